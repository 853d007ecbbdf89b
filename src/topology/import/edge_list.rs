//! Edge lists and CSV: a row for each link, with its two nodes and any values, under a header or not.

use super::draft::Draft;
use super::file::ThirdColumn;
use super::measures::{Field, Measures};
use super::preamble;
use super::quantity::Quantity;
use crate::Result;
use crate::input::limits::MAX_LINE_BYTES;
use crate::input::number::plain_number;
use crate::input::number::{is_digits, is_missing, starts_with_number};
use crate::input::row::{Row, Separator};
use crate::input::table::{Choices, HeaderChoice, Table, plain_name};
use crate::input::{counted, fault, is_one_of, line_too_long, quoted};

/// What headers call a link's two ends, with "node", "id" and the like left off.
const END_NAMES: [&str; 2] =
    ["source src from start origin u a 1 i tail", "target dst dest destination to end v b 2 j head"];

const UNEXPLAINED_THIRD_COLUMN: &str = "The file does not say what its third column means, so it is not used. Set \
    third_column to delay-ms, length-km, bandwidth-mbps or weight.";

/// Which columns hold what.
struct Columns {
    ends: [usize; 2],
    fields: Vec<(usize, Field)>,
    /// With no header, nothing vouches for a further column, so it must at least be a number.
    unnamed_third: Option<usize>,
    /// A third column whose numbers, if it has any, mean something unknown.
    unexplained: Option<usize>,
}

fn named_ends(header: &[String]) -> Option<[usize; 2]> {
    let find = |names: &str| {
        header.iter().position(|name| {
            let core = ["node", "router", "vertex", "name", "id"]
                .iter()
                .fold(plain_name(name), |name, word| name.replace(word, ""));
            is_one_of(&core, names)
        })
    };
    let ends = [find(END_NAMES[0])?, find(END_NAMES[1])?];
    // Alone, "a b" is more likely a link than a header.
    let is_spelled_out = ends.iter().all(|&end| header[end].len() > 1 && !header[end].ends_with(['1', '2']));
    let is_numbered_pair = ends.iter().all(|&end| is_one_of(&plain_name(&header[end]), "node1 node2 id1 id2"));
    (is_spelled_out || is_numbered_pair || header.iter().any(|name| Field::named(name).is_some())).then_some(ends)
}

fn table(text: &str, choices: Choices) -> Table {
    Table::of(text, choices, &|row| usize::from(named_ends(row).is_some()))
}

/// Whether a header says that this table lists links, and not requests.
pub(super) fn has_link_header(head: &str, choices: Choices) -> bool {
    let header = table(head, choices).header.unwrap_or_default();
    named_ends(&header).is_some() && !header.iter().any(|name| is_one_of(&plain_name(name), "url uri content object"))
}

/// The field that the user's `third_column` stands for.
pub(super) fn third_field(meaning: ThirdColumn, draft: &mut Draft) -> Option<Field> {
    match meaning {
        ThirdColumn::DelayMs => Some(Field::new(Quantity::Delay, "ms")),
        ThirdColumn::LengthKm => Some(Field::new(Quantity::Length, "km")),
        ThirdColumn::BandwidthMbps => Some(Field::new(Quantity::Bandwidth, "Mbps")),
        ThirdColumn::Weight => Some(Field::new(Quantity::Weight, "")),
        ThirdColumn::Ignore => None,
        ThirdColumn::Auto => {
            draft.note(UNEXPLAINED_THIRD_COLUMN);
            None
        }
    }
}

pub(super) fn read(text: &str, third_column: ThirdColumn, choices: Choices, draft: &mut Draft) -> Result<()> {
    let preamble = if choices.header == HeaderChoice::Auto { preamble::of(text)? } else { None };
    let (skipped, note) = preamble.unwrap_or_default();
    let start = text.split_inclusive('\n').take(skipped).map(str::len).sum::<usize>();
    let mut table = table(&text[start..], choices);
    table.first_line += skipped as u64;
    if skipped > 0 {
        table.notes.push(note);
    } else if choices.header == HeaderChoice::Auto {
        preamble::skip_counts(&mut table, text);
    }
    if is_matrix(&table) {
        return Err(fault("is an adjacency matrix; write a row for each link, with its two nodes"));
    }
    if third_column == ThirdColumn::Auto && is_adjacency_list(&table) {
        return Err(fault("seems to be an adjacency list; set format to adjacency-list, or else set third_column"));
    }
    if choices.header == HeaderChoice::Auto && preamble::could_be_counts(&table) {
        let line = table.first_line;
        draft.note(&format!(
            "Line {line} is unlike the others, and was read as a link. If it holds counts, put # before it."
        ));
    }
    table.notes.iter().for_each(|note| draft.note(note));
    let columns = columns(&table, third_column, draft);
    let mut end_names = columns.ends.iter().filter_map(|&end| table.header.as_ref()?.get(end));
    if let Some(name) = end_names.find(|name| Field::named(name).is_some()) {
        return Err(fault(format!(
            "the column {} cannot hold nodes; call their two columns source and target",
            quoted(name)
        )));
    }
    draft.decimals = table.decimals(&columns.fields.iter().map(|(index, _)| *index).collect::<Vec<_>>());
    let (mut row, mut hidden) = (Row::new(table.separator), (0, String::new()));
    for (number, line) in (1..).zip(text.lines()) {
        if !row.is_open() {
            draft.line = number;
        }
        if line.len() > MAX_LINE_BYTES {
            return Err(fault(line_too_long()));
        }
        let is_comment = !row.is_open() && table.is_comment(line);
        if is_comment && table.could_be_row(line) {
            hidden = (hidden.0 + 1, if hidden.0 == 0 { format!("line {number}, {}", quoted(line)) } else { hidden.1 });
        }
        if is_comment || number < table.first_line {
            continue;
        }
        let (line, dictionary) = split_off_dictionary(line, table.separator);
        if row.read(line)? && row.width() > 0 {
            row.cut_comment(2);
            if row.spans_lines() {
                draft.note(&format!("Quotes make one row of lines {} to {number}.", draft.line));
            }
            let mut measures = read_values(&row, &table, &columns, draft)?;
            for (name, value) in dictionary.split(',').filter_map(|entry| entry.split_once(':')) {
                draft.link_attribute(&mut measures, name, value.trim().trim_matches(['\'', '"']))?;
            }
            let [a, b] = columns.ends.map(|end| row.cell(end));
            if a.is_empty() || b.is_empty() {
                let hint =
                    if row.width() == 1 { "; for a node and its neighbours, set format to adjacency-list" } else { "" };
                return Err(fault(format!("expected the two nodes of a link, not {}{hint}", quoted(line))));
            }
            draft.link_names(a, b, measures)?;
        }
    }
    row.end()?;
    if let (count @ 1.., first) = hidden {
        let lines = counted(count, "line");
        draft.note(&format!(
            "Took {lines} with # in front as comments (first {first}); a name with # there needs quotes."
        ));
    }
    draft.note_lookalikes();
    Ok(())
}

/// Whether the table is square, with zeros on its diagonal or with the same names along its top and its side.
fn is_matrix(table: &Table) -> bool {
    let rows = || table.sample.iter().enumerate();
    let has_zeros = rows().all(|(index, cells)| cells.get(index).is_some_and(|cell| plain_number(cell) == Some(0.0)));
    let has_names = rows().skip(1).all(|(index, cells)| table.sample[0].get(index) == cells.first());
    let has_corner = table.sample.first().is_some_and(|top| top[0].is_empty());
    table.width > 2 && table.sample.len() >= table.width.min(10) && (has_zeros || (has_names && has_corner))
}

/// Whether each row is another node with its neighbours. Names that are not numbers are refused line by line.
pub(super) fn is_adjacency_list(table: &Table) -> bool {
    let rows = &table.sample;
    let is_first = |index: usize, same: &dyn Fn(&[String]) -> bool| !rows[..index].iter().any(|cells| same(cells));
    let widths = (0..rows.len()).filter(|&index| is_first(index, &|cells| cells.len() == rows[index].len())).count();
    table.header.is_none()
        && widths > 2
        && rows.iter().flatten().all(|cell| is_digits(cell))
        && (0..rows.len()).all(|index| is_first(index, &|cells| cells[0] == rows[index][0]))
}

/// Splits off the dictionary that NetworkX writes: `a b {'weight': 3}`.
fn split_off_dictionary(line: &str, separator: Separator) -> (&str, &str) {
    let ends_a_cell = |(before, _): &(&str, &str)| match separator {
        Separator::DoubleColon => before.ends_with("::"),
        Separator::Blanks => before.ends_with(char::is_whitespace),
        Separator::Character(character) => before.ends_with(char::from(character)),
    };
    line.trim_end().strip_suffix('}').and_then(|rest| rest.split_once('{')).filter(ends_a_cell).unwrap_or((line, ""))
}

fn columns(table: &Table, third_column: ThirdColumn, draft: &mut Draft) -> Columns {
    let header = table.header.as_deref().unwrap_or_default();
    let width = table.sample.iter().map(Vec::len).max().unwrap_or(0).max(header.len());
    // A column of NetworkX's dictionaries is not split into cells, and neither are those after it.
    let width =
        (0..width).find(|&index| table.column(index).any(|cell| cell.starts_with('{')) && index > 1).unwrap_or(width);
    let is_used =
        |&index: &usize| table.column(index).next().is_some() || header.get(index).is_some_and(|name| !name.is_empty());
    let mut others: Vec<usize> = (0..width).filter(is_used).collect();
    let ends =
        named_ends(header).unwrap_or([others.first().copied().unwrap_or(0), others.get(1).copied().unwrap_or(1)]);
    others.retain(|index| !ends.contains(index));
    // A column before the nodes is a row's number, as pandas and R write it.
    let after_ends = ends[0].max(ends[1]) + 1;
    let third = others.iter().copied().find(|&index| index > ends[0].min(ends[1])).unwrap_or(after_ends);
    let unexplained = (third_column == ThirdColumn::Auto && others.is_empty()).then_some(third);
    let mut columns =
        Columns { ends, fields: Vec::new(), unnamed_third: header.is_empty().then_some(third), unexplained };
    if third_column != ThirdColumn::Auto {
        others.retain(|&index| index != third);
        columns.fields.extend(third_field(third_column, draft).map(|field| (third, field)));
    }
    let mut unused = Vec::new();
    for index in others {
        let field = header.get(index).and_then(|name| Field::named(name)).or_else(|| field_by_unit(table, index));
        match field.filter(|field| columns.fields.iter().all(|(_, taken)| taken.quantity != field.quantity)) {
            Some(field) => columns.fields.push((index, field)),
            None if index == third && table.column(index).all(starts_with_number) => columns.unexplained = Some(third),
            None => unused.push(header.get(index).map_or_else(|| (index + 1).to_string(), |name| quoted(name))),
        }
    }
    if !unused.is_empty() {
        unused.truncate(20);
        draft.note(&format!("These columns are not used: {}.", unused.join(", ")));
    }
    columns
}

/// The field of a column whose cells carry a unit, such as "10ms".
pub(super) fn field_by_unit(table: &Table, index: usize) -> Option<Field> {
    let (_, unit) = table.decimals(&[index]).quantity(table.column(index).next()?).ok()?;
    let has_unit = |quantity: &Quantity| unit.len() > 1 && quantity.unit(unit).is_some();
    [Quantity::Delay, Quantity::Length, Quantity::Bandwidth]
        .into_iter()
        .find(has_unit)
        .map(|quantity| Field::new(quantity, ""))
}

fn read_values(row: &Row, table: &Table, columns: &Columns, draft: &mut Draft) -> Result<Measures> {
    if let Some(header) = table.header.as_ref().filter(|header| row.width() > header.len()) {
        let (cells, names) = (row.width(), header.len());
        return Err(fault(format!(
            "has {cells} cells, but the header has {names}; put quotes around a name or number with a separator in it"
        )));
    }
    if let Some(cell) = columns.unnamed_third.map(|third| row.cell(third))
        && !is_missing(cell)
        && !starts_with_number(cell)
    {
        let cause = format!(
            "expected a number after the two nodes, not {}; put quotes around a name with a space in it",
            quoted(cell)
        );
        return Err(fault(cause));
    }
    if columns.unexplained.is_some_and(|third| !row.cell(third).is_empty()) {
        draft.note(UNEXPLAINED_THIRD_COLUMN);
    }
    let mut measures = Measures::default();
    for (index, field) in &columns.fields {
        draft.measure(&mut measures, field, row.cell(*index))?;
    }
    Ok(measures)
}
