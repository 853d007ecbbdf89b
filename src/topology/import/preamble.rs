//! What programs write above a list of links, and what would pass for links itself: counts, and lists of nodes.

use crate::Result;
use crate::input::fault;
use crate::input::number::is_digits;
use crate::input::table::{Table, is_comment};
use rustc_hash::FxHashSet;

/// How many lines come before the links, and a note that says what they are.
pub(super) fn of(text: &str) -> Result<Option<(usize, String)>> {
    let is_problem_line =
        |line: &str| matches!(words(line)[..], ["p", _, nodes, links] if is_digits(nodes) && is_digits(links));
    if rows(text).map(|(_, line)| line).find(|line| !line.starts_with('c')).is_some_and(is_problem_line) {
        return Err(fault("is in the format of DIMACS; keep only its links, without the letter in front of each"));
    }
    let found = |lines: Option<usize>, note: &str| lines.map(|lines| (lines, note.to_owned()));
    let is_matrix_market = text.starts_with("%%MatrixMarket matrix coordinate");
    let sizes_line = rows(text).find(|(_, line)| !line.starts_with('%')).map(|(number, _)| number);
    Ok(found(sizes_line.filter(|_| is_matrix_market), "Read as a file of the Matrix Market, below its sizes.")
        .or_else(|| found(inet(text), "Read as a file of the Inet generator, and left out its positions."))
        .or_else(|| found(trivial_graph(text), "Read as the Trivial Graph Format, and left out the nodes' labels."))
        .or_else(|| {
            found(
                counts_and_list(text),
                "Took the first two rows as counts and a list of nodes; if they are links, set header to none.",
            )
        }))
}

fn rows(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty() && !is_comment(line))
}

fn words(line: &str) -> Vec<&str> {
    line.split_whitespace().collect()
}

/// The two counts, then `id x y` for each node.
fn inet(text: &str) -> Option<usize> {
    let mut rows = rows(text);
    let [nodes, links] = words(rows.next()?.1)[..] else { return None };
    let (nodes, links): (usize, usize) = (nodes.parse().ok()?, links.parse().ok()?);
    let is_node =
        |(id, (_, line)): &(usize, (usize, &str))| matches!(words(line)[..], [first, _, _] if first == id.to_string());
    let (last_id, (last_line, _)) = rows.by_ref().take(nodes).enumerate().take_while(is_node).last()?;
    (nodes > 1 && last_id + 1 == nodes && rows.count() == links).then_some(last_line)
}

/// `id label` for each node, then a lone `#`.
fn trivial_graph(text: &str) -> Option<usize> {
    let mut ids = FxHashSet::default();
    let mut lines = text.lines().map(str::trim).enumerate();
    let mut is_new_node = |line| {
        let mut words = str::split_whitespace(line);
        words.next().is_some_and(|id| is_digits(id) && ids.insert(id)) && !words.next().is_some_and(is_digits)
    };
    let (above, line) = lines.find(|&(_, line)| !is_new_node(line))?;
    let is_link = |(_, line): (usize, &str)| line.split_whitespace().take(2).all(|id| ids.contains(id));
    (line == "#" && above > 1 && lines.all(is_link)).then_some(above + 1)
}

/// A row that starts with the number of nodes, and has the length of the second row and the number of links after it.
fn counts_and_list(text: &str) -> Option<usize> {
    let mut rows = rows(text);
    let counts: Vec<usize> = rows.next()?.1.split_whitespace().map_while(|word| word.parse().ok()).collect();
    let (last_line, list) = rows.next()?;
    let is_node = |word: &&str| word.parse::<usize>().is_ok_and(|node| node < counts[0]);
    let list = Some(words(list)).filter(|list| counts.len() > 2 && list.iter().all(is_node))?;
    let links = rows.try_fold(0, |links, (_, line)| {
        line.split_whitespace().take(2).all(|end| is_node(&end)).then_some(links + 1)
    })?;
    (counts[1..].ends_with(&[links]) && counts[1..counts.len() - 1].contains(&list.len()) && links > 2)
        .then_some(last_line)
}

/// Leaves out a first row that is the number of nodes and the number of rows below it, and so no link.
pub(super) fn skip_counts(table: &mut Table, text: &str) {
    let number = |cell: &String| cell.parse::<usize>().ok();
    let Some([nodes, links]) = table.sample.first().map(Vec::as_slice) else { return };
    let (Some(nodes), Some(links)) = (number(nodes), number(links)) else { return };
    let is_node = |cell: &String| number(cell).is_some_and(|node| node <= nodes);
    let lines =
        text.lines().skip(table.first_line as usize).filter(|line| !line.trim().is_empty() && !is_comment(line));
    if table.header.is_none()
        && links > 1
        && table.sample[1..].iter().all(|cells| cells.iter().take(2).all(is_node))
        && lines.count() == links
    {
        let line = table.first_line;
        table
            .notes
            .push(format!("Took line {line} as the counts of nodes and links. If it is a link, set header to none."));
        table.first_line += 1;
        table.sample.remove(0);
    }
}

/// Whether the first row has only whole numbers, and another number of cells than all the rows from the third on.
pub(super) fn could_be_counts(table: &Table) -> bool {
    let [first, _, rest @ ..] = &table.sample[..] else { return false };
    let is_unlike = |cells: &Vec<String>| cells.len() == table.width && cells.len() != first.len();
    table.header.is_none() && first.iter().all(|cell| is_digits(cell)) && rest.len() > 1 && rest.iter().all(is_unlike)
}
