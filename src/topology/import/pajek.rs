//! Pajek: `*Vertices n` with `number "label" x y`, then `*Edges` or `*Arcs` with `from to value`, or the same links as
//! `*Edgeslist`, `*Arcslist` or `*Matrix`.

use super::draft::Draft;
use super::edge_list::third_field;
use super::file::ThirdColumn;
use super::measures::{Field, Measures};
use super::node_facts::NodeFacts;
use crate::input::number::starts_with_number;
use crate::input::row::{Row, Separator};
use crate::input::{fault, quoted, strip_prefix_any_case};
use crate::{NodeId, Result};

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Vertices,
    Pairs,
    Lists,
    /// With the number of rows so far.
    Matrix(NodeId),
    Other,
    /// A project file goes on with partitions, vectors and further networks.
    Done,
}

pub(super) fn is_vertices_line(line: &str) -> bool {
    strip_prefix_any_case(line, "*vertices").is_some()
}

struct Pajek {
    section: Section,
    value: Option<Field>,
    /// In a network of two modes, how many vertices the first has. They are a matrix's rows, and the others its columns.
    first_mode: NodeId,
    /// No file can link more vertices than it has bytes.
    most_vertices: u64,
}

pub(super) fn read(text: &str, third_column: ThirdColumn, draft: &mut Draft) -> Result<()> {
    let value = third_field(if third_column == ThirdColumn::Auto { ThirdColumn::Weight } else { third_column }, draft);
    let mut pajek = Pajek { section: Section::Other, value, first_mode: 0, most_vertices: 1000 + text.len() as u64 };
    draft.each_line(text, &mut |draft, line| {
        if line.starts_with('%') || pajek.section == Section::Done {
            return Ok(());
        }
        let words = Row::split(line, Separator::Blanks);
        if line.starts_with('*') { pajek.begin(&words, draft) } else { pajek.read_entry(&words, line, draft) }
    })?;
    draft.drop_positions_if_all_alike();
    Ok(())
}

impl Pajek {
    fn begin(&mut self, words: &[String], draft: &mut Draft) -> Result<()> {
        let number = |index: usize| words.get(index).and_then(|word| word.parse::<u64>().ok());
        self.section = match words[0].to_ascii_lowercase().as_str() {
            "*vertices" if draft.nodes.is_empty() => {
                let count = number(1).ok_or_else(|| fault("expected the number of vertices after *Vertices"))?;
                Draft::allow(count, 0)?;
                if count > self.most_vertices {
                    return Err(fault(format!(
                        "announces {count} vertices, but is too short for them; is it cut short?"
                    )));
                }
                (1..=count).try_for_each(|vertex| draft.declare(&vertex.to_string()).map(drop))?;
                self.first_mode = number(2).unwrap_or(0).min(count) as NodeId;
                Section::Vertices
            }
            "*edges" | "*arcs" => Section::Pairs,
            "*edgeslist" | "*arcslist" => Section::Lists,
            "*matrix" => Section::Matrix(0),
            "*network" if draft.nodes.is_empty() => Section::Other,
            _ if draft.nodes.is_empty() => return Err(fault(format!("expected *Vertices, not {}", quoted(&words[0])))),
            _ => {
                draft.note(&format!(
                    "Read only the first network, up to {} on line {}.",
                    quoted(&words[0]),
                    draft.line
                ));
                Section::Done
            }
        };
        Ok(())
    }

    fn read_entry(&mut self, words: &[String], line: &str, draft: &mut Draft) -> Result<()> {
        let count = draft.nodes.len();
        let vertex = |word: &String| {
            let number = word.parse::<usize>().ok().filter(|number| (1..=count).contains(number));
            number
                .map(|number| number as NodeId - 1)
                .ok_or_else(|| fault(format!("{} is not the number of a vertex, from 1 to {count}", quoted(word))))
        };
        match (self.section, words) {
            (Section::Vertices, [number, rest @ ..]) => draft.describe(vertex(number)?, &vertex_facts(rest)?),
            (Section::Pairs, [a, b, rest @ ..]) => {
                let (value, attributes) =
                    rest.split_at(usize::from(rest.first().is_some_and(|word| starts_with_number(word))));
                let mut measures = self.measures(value.first(), draft)?;
                for pair in attributes.chunks_exact(2) {
                    draft.link_attribute(
                        &mut measures,
                        if pair[0].eq_ignore_ascii_case("l") { "label" } else { &pair[0] },
                        &pair[1],
                    )?;
                }
                draft.link(vertex(a)?, vertex(b)?, measures)?;
            }
            (Section::Lists, [a, others @ ..]) => {
                others.iter().try_for_each(|b| draft.link(vertex(a)?, vertex(b)?, Measures::default()))?;
            }
            (Section::Matrix(row), _) if (row as usize) < count && words.len() + self.first_mode as usize == count => {
                for (word, column) in words.iter().zip(self.first_mode..) {
                    if draft.decimals.number(word)? != 0.0 {
                        let measures = self.measures(Some(word), draft)?;
                        draft.link(row, column, measures)?;
                    }
                }
                self.section = Section::Matrix(row + 1);
            }
            (Section::Matrix(_), _) => return Err(fault(format!("the matrix does not fit the {count} vertices"))),
            (Section::Pairs, _) => return Err(fault(format!("a link needs two vertices, not {}", quoted(line)))),
            _ => return Err(fault(format!("expected *Vertices, not {}", quoted(line)))),
        }
        Ok(())
    }

    fn measures(&self, value: Option<&String>, draft: &mut Draft) -> Result<Measures> {
        let mut measures = Measures::default();
        if let Some((field, value)) = self.value.as_ref().zip(value) {
            draft.measure(&mut measures, field, value)?;
        }
        Ok(measures)
    }
}

/// The label, up to three coordinates, perhaps a shape, and pairs of a name and a value.
fn vertex_facts(words: &[String]) -> Result<NodeFacts> {
    let mut facts = NodeFacts::default();
    let Some((label, rest)) = words.split_first() else { return Ok(facts) };
    facts.set("label", label)?;
    let (coordinates, rest) = rest.split_at(rest.iter().take_while(|word| starts_with_number(word)).count());
    ["x", "y"].into_iter().zip(coordinates).try_for_each(|(axis, value)| facts.set(axis, value))?;
    rest[rest.len() % 2..].chunks_exact(2).try_for_each(|pair| facts.set(&pair[0], &pair[1]))?;
    Ok(facts)
}
