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

/// `; did you mean "x"?` for the candidate nearest to `given`, or nothing if there is none.
pub(crate) fn suggestion<'a>(given: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    let given: String = given.chars().take(64).flat_map(char::to_lowercase).collect();
    let likeness = |candidate: &str| (strsim::jaro_winkler(&given, &candidate.to_lowercase()) * -1e6) as i64;
    let nearest = candidates.into_iter().min_by_key(|&candidate| (likeness(candidate), candidate));
    nearest.map_or_else(String::new, |name| format!("; did you mean \"{name}\"?"))
}
