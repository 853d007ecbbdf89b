//! Tells a table of requests from a table of links. Rows of two to four numbers can be either.

use super::edge_list::{field_by_unit, has_link_header, is_adjacency_list};
use crate::input::is_one_of;
use crate::input::number::is_missing;
use crate::input::requests::logs::Log;
use crate::input::requests::names;
use crate::input::requests::shapes::{Shape, Sizes, column_of_addresses};
use crate::input::requests::stamps::{self, Numbers};
use crate::input::row::{Row, Separator};
use crate::input::table::{Choices, Table};
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

/// Each but the first has what speaks for requests.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum TableKind {
    Links,
    ProbablyLinks(&'static str),
    ProbablyRequests(&'static str),
    Requests(&'static str),
}

impl TableKind {
    /// For a file that is in none of the graph formats.
    pub fn of(head: &str, path: &str, choices: Choices) -> Self {
        if Log::of(head).is_some() {
            return Self::Requests("it is a server's log");
        }
        if has_link_header(head, choices) {
            return Self::Links;
        }
        let table = Table::of(head, choices, &names::count_known);
        if table.width == 1 && table.sample.len() > 1 {
            return Self::Requests("its lines have one cell each");
        }
        if table.header.is_none() && has_marks_of_links(&table) {
            return Self::Links;
        }
        let rows = rows(head, &table);
        let graph = AsGraph::of(&rows);
        let by_values = by_values(&table, &rows, &graph);
        let file_name = path.rsplit(['/', '\\']).next().unwrap_or(path).to_ascii_lowercase();
        match by_header(&table, &graph) {
            _ if matches!(by_values, Self::Requests(_)) => by_values,
            Some(kind) => kind,
            None if table.sample.is_empty() || table.width == 1 => {
                Self::ProbablyRequests("it has no two cells in a row")
            }
            None if graph.shares_names || matches!(by_values, Self::ProbablyRequests(_)) => by_values,
            None if file_name.contains("trace") => Self::ProbablyRequests("its name says so"),
            None if table.width > 4 || is_ragged(&table) => {
                Self::ProbablyRequests("its first two columns share no names")
            }
            None => by_values,
        }
    }
}

/// NetworkX's dictionaries, a third cell such as `10Mbps` after two names, or a node's neighbours in each row.
fn has_marks_of_links(table: &Table) -> bool {
    let has_dictionary = |cells: &Vec<String>| cells.iter().skip(2).any(|cell| cell == "{}" || cell.starts_with("{'"));
    let has_unit = field_by_unit(table, 2).is_some()
        && column_of_addresses(table).is_none()
        && stamps::likelihood(table, 0).is_none();
    table.sample.first().is_some_and(has_dictionary) || has_unit || is_adjacency_list(table)
}

fn is_ragged(table: &Table) -> bool {
    let regular_rows = table.sample.iter().filter(|cells| cells.len() == table.width).count();
    table.separator == Separator::Blanks && table.header.is_none() && 3 * regular_rows <= 2 * table.sample.len()
}

/// The first three cells of all the rows in the head, which are many more than the table's sample.
fn rows(head: &str, table: &Table) -> Vec<Vec<String>> {
    let mut row = Row::new(table.separator);
    let lines = head.lines().skip(table.first_line as usize - 1).filter(|line| !table.is_comment(line));
    let cells =
        |line| (row.read(line) == Ok(true) && row.width() > 1).then(|| row.cells().take(3).map(String::from).collect());
    lines.filter_map(cells).collect()
}

fn by_header(table: &Table, graph: &AsGraph) -> Option<TableKind> {
    const WHY: &str = "its header names the columns of requests";
    let header = table.header.as_deref().filter(|header| names::count_known(header) > 0)?;
    let is_telling = |name: &String| {
        let is_in = |list| name.len() > 1 && is_one_of(&names::bare(name), list);
        is_in(names::TIME) || (is_in(names::CONTENT) && !is_in(names::VAGUE_CONTENT))
    };
    Some(match header.iter().position(is_telling) {
        // The first two columns would be a link's ends.
        Some(0 | 1) => TableKind::Requests(WHY),
        _ if graph.shares_names && graph.is_connected => TableKind::ProbablyLinks(WHY),
        _ => TableKind::ProbablyRequests(WHY),
    })
}

fn by_values(table: &Table, rows: &[Vec<String>], graph: &AsGraph) -> TableKind {
    const SIZES: &str = "its first column rises like times, and its third follows the second like sizes";
    const PAIRS: &str = "the same first two cells come again and again";
    const REPEATS: &str = "its first column rises like times, and its second repeats like contents";
    let has_times =
        |column: usize| stamps::likelihood(table, column).is_some_and(|likelihood| likelihood > 2 || column == 0);
    if !graph.shares_names {
        if (has_times(0) || has_times(1)) && table.sample.len() > 1 {
            return TableKind::Requests("it starts with a column of times");
        }
        if column_of_addresses(table).is_some() {
            return if has_times(0) || table.sample.len() > 1 {
                TableKind::Requests("it has a column of URLs")
            } else {
                TableKind::ProbablyRequests("it has a URL")
            };
        }
    }
    if Shape::of(table).is_some_and(|shape| shape.is_telling) {
        return TableKind::Requests("its columns are in an order that traces have");
    }
    if has_times(0) && !graph.shares_names {
        return TableKind::ProbablyRequests("it starts with a time");
    }
    let is_name = |cell: &str| cell.starts_with(char::is_alphabetic) && !is_missing(cell);
    let rises = Numbers::of(table, 0).is_some_and(|numbers| numbers.mostly_rise());
    if rises && table.holds_for_most(2, &is_name) && !(graph.is_connected && graph.shares_names) {
        return TableKind::ProbablyRequests("its first column rises like times, and its third has names");
    }
    // Parallel links come in twos or fours.
    let by_repeats = match graph.most_repeats {
        20.. if !graph.shares_names => TableKind::Requests(PAIRS),
        5.. if !graph.shares_names || graph.has_loops => TableKind::ProbablyRequests(PAIRS),
        _ => TableKind::Links,
    };
    if !rises || matches!(by_repeats, TableKind::Requests(_)) {
        return by_repeats;
    }
    let sizes = Sizes::in_rows(rows);
    let is_unlike_links = !graph.is_connected || graph.has_loops;
    let are_large =
        table.holds_for_most(2, &|cell| cell.parse::<u64>().is_ok_and(|size| size > 255 && size % 100 != 0));
    match sizes.confirmed {
        8.. if sizes.follow_ids() && (!graph.shares_names || (graph.repeats_second && graph.has_cycle)) => {
            TableKind::Requests(SIZES)
        }
        3.. if sizes.follow_ids() && (is_unlike_links || !graph.shares_names) => TableKind::ProbablyRequests(SIZES),
        3.. if sizes.follow_ids() => TableKind::ProbablyLinks(SIZES),
        _ if sizes.follow_ids() && are_large && !graph.shares_names && rows.len() >= 10 => {
            TableKind::ProbablyRequests(SIZES)
        }
        _ if graph.repeats_second && is_unlike_links && rows.len() >= 6 => TableKind::ProbablyRequests(REPEATS),
        _ => by_repeats,
    }
}

/// What the first two columns would be as links.
struct AsGraph {
    /// Whether the second column names many of the nodes that the first does.
    shares_names: bool,
    is_connected: bool,
    has_loops: bool,
    has_cycle: bool,
    /// How often the most frequent pair comes.
    most_repeats: u32,
    /// Whether names come again in the second column, and hardly in the first.
    repeats_second: bool,
}

impl AsGraph {
    fn of(rows: &[Vec<String>]) -> Self {
        let [firsts, seconds] =
            [0, 1].map(|end| rows.iter().map(|cells| cells[end].as_str()).collect::<FxHashSet<_>>());
        let ids: FxHashMap<&str, u32> = firsts.union(&seconds).copied().zip(0..).collect();
        let mut pieces = UnionFind::new(ids.len());
        let joins = rows.iter().filter(|cells| pieces.union(ids[cells[0].as_str()], ids[cells[1].as_str()])).count();
        let mut pairs = FxHashMap::<_, u32>::default();
        rows.iter().for_each(|cells| *pairs.entry(&cells[..2]).or_default() += 1);
        let shared = firsts.len() + seconds.len() - ids.len();
        Self {
            shares_names: shared > 0 && 4 * shared >= firsts.len().min(seconds.len()),
            is_connected: ids.len() - joins <= 2,
            has_loops: rows.iter().any(|cells| cells[0] == cells[1]),
            has_cycle: joins < rows.len(),
            most_repeats: pairs.into_values().max().unwrap_or(0),
            repeats_second: 5 * seconds.len() <= 4 * rows.len() && 5 * firsts.len() >= 4 * rows.len(),
        }
    }
}
