//! macOS stores "é" as "e" and an accent. Both spellings must be the same node or content.

use std::borrow::Cow;

/// An accent, the letters of European languages that take it, and what they become.
const ACCENTS: [(char, &str, &str); 14] = [
    ('\u{300}', "AEIOUaeiou", "ÀÈÌÒÙàèìòù"),
    ('\u{301}', "ACEILNORSUYZaceilnorsuyz", "ÁĆÉÍĹŃÓŔŚÚÝŹáćéíĺńóŕśúýź"),
    ('\u{302}', "ACEGHIJOSUWYaceghijosuwy", "ÂĈÊĜĤÎĴÔŜÛŴŶâĉêĝĥîĵôŝûŵŷ"),
    ('\u{303}', "AINOUainou", "ÃĨÑÕŨãĩñõũ"),
    ('\u{304}', "AEIOUaeiou", "ĀĒĪŌŪāēīōū"),
    ('\u{306}', "AEGIOUaegiouИи", "ĂĔĞĬŎŬăĕğĭŏŭЙй"),
    ('\u{307}', "CEGIZcegz", "ĊĖĠİŻċėġż"),
    ('\u{308}', "AEIOUYaeiouyЕе", "ÄËÏÖÜŸäëïöüÿЁё"),
    ('\u{30a}', "AUau", "ÅŮåů"),
    ('\u{30b}', "OUou", "ŐŰőű"),
    ('\u{30c}', "CDELNRSTZcdelnrstz", "ČĎĚĽŇŘŠŤŽčďěľňřšťž"),
    ('\u{326}', "STst", "ȘȚșț"),
    ('\u{327}', "CGKLNRSTcgklnrst", "ÇĢĶĻŅŖŞŢçģķļņŗşţ"),
    ('\u{328}', "AEIUaeiu", "ĄĘĮŲąęįų"),
];

/// The name with each separate accent joined to its letter.
#[inline]
pub(crate) fn with_joined_accents(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        return name.into();
    }
    let mut joined = String::with_capacity(name.len());
    for character in name.chars() {
        let accented = ACCENTS.iter().find(|row| row.0 == character).and_then(|(_, plain, accented)| {
            plain.chars().zip(accented.chars()).find(|&(letter, _)| joined.ends_with(letter))
        });
        if accented.is_some() {
            joined.pop();
        }
        joined.push(accented.map_or(character, |(_, letter)| letter));
    }
    joined.into()
}
