//! The one error type: what is wrong, and where.

use std::fmt;

/// Bad input, with its cause and its place: a field's path, or a file and line.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Error {
    place: String,
    message: String,
}

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// An error at `place`, which may be empty when the caller knows it better.
    pub fn new(place: impl Into<String>, message: impl Into<String>) -> Self {
        Self { place: place.into(), message: message.into() }
    }

    /// A field's path, such as `workload.alpha`, or a file and line.
    pub fn place(&self) -> &str {
        &self.place
    }

    /// What is wrong there.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Prefixes the path with the field that holds it, so a part need only name its own parameter.
    pub(crate) fn within(self, parent: &str) -> Self {
        let place = match self.place.as_str() {
            "" => parent.to_owned(),
            place if parent.is_empty() || place.starts_with('[') => format!("{parent}{place}"),
            place => format!("{parent}.{place}"),
        };
        Self { place, ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.place.is_empty() { f.write_str(&self.message) } else { write!(f, "{}: {}", self.place, self.message) }
    }
}

impl std::error::Error for Error {}

/// `; did you mean "x"?` for the candidate nearest to `given`, or nothing if none is near.
pub(crate) fn suggestion<'a>(given: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    let lowered = |text: &str| text.chars().take(64).flat_map(char::to_lowercase).collect::<String>();
    let given = lowered(given);
    let near = candidates.into_iter().filter_map(|candidate| {
        let known = lowered(candidate);
        let (likeness, shorter) = (strsim::jaro_winkler(&given, &known), given.len().min(known.len()));
        let is_part = shorter >= 3 && (known.contains(&given) || given.contains(&known));
        let is_near = likeness >= 0.8 || is_part || 3 * strsim::osa_distance(&given, &known) <= shorter;
        is_near.then_some(((likeness * -1e6) as i64, candidate))
    });
    near.min().map_or_else(String::new, |(_, name)| format!("; did you mean \"{name}\"?"))
}
