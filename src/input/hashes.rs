//! Whether `#` starts a comment or a name, such as a hashtag or `#12`.

/// Whether the line starts with `#` and a word right after it.
pub(super) fn could_be_name(line: &str) -> bool {
    line.trim_start().strip_prefix('#').is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
}

fn words(line: &str) -> impl DoubleEndedIterator<Item = &str> {
    line.split([' ', '\t', ',', ';', '|']).filter(|word| !word.is_empty())
}

/// Whether such lines are rows: their first word is some row's second, or is a whole line that comes again.
pub(super) fn start_names(lines: &[(u64, &str)]) -> bool {
    let lines = || lines.iter().map(|(_, line)| line.trim());
    lines().filter(|line| could_be_name(line)).any(|line| {
        let name = words(line).next();
        let is_repeated_id = name == Some(line) && lines().filter(|other| *other == line).count() > 1;
        is_repeated_id || lines().any(|other| words(other).nth(1) == name)
    })
}

/// Whether most rows have one such word, at their end.
pub(super) fn end_rows(lines: &[(u64, &str)]) -> bool {
    let ends_in_name = |line: &str| words(line).next_back().is_some_and(could_be_name);
    2 * lines.iter().filter(|(_, line)| ends_in_name(line)).count() > lines.len()
}
