//! The two tables that come with the Abilene traffic matrices. One has `router`, then `name city latitude longitude`,
//! and `link`, then `a b kbit/s weight`. The other has `a,b index type`, with `*` for the world outside.

use super::draft::Draft;
use super::measures::{Field, Measures};
use super::node_facts::NodeFacts;
use super::quantity::Quantity;
use crate::Result;
use crate::input::number::is_digits;
use crate::input::{fault, is_one_of, quoted};

/// ndnSIM's format grew from the first table. Only a comment tells that a bare capacity is not in bit/s.
pub(super) fn is_abilene(head: &str) -> bool {
    let says = |word: &str| head.lines().any(|line| line.starts_with('#') && line.to_ascii_lowercase().contains(word));
    let rows = || head.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let first_link = rows().skip_while(|line| !is_one_of(line, "link")).nth(1).map(words);
    let is_link_table = || rows().take(50).all(|line| indexed_link(&words(line)).is_some());
    first_link.is_some_and(|link| link.len() == 4 && is_digits(link[2])) && says("kbps")
        || (says("link_index") || rows().any(|line| line.starts_with("*,")))
            && rows().next().is_some()
            && is_link_table()
}

fn words(line: &str) -> Vec<&str> {
    line.split_whitespace().take_while(|word| !word.starts_with('#')).collect()
}

fn indexed_link<'a>(words: &[&'a str]) -> Option<(&'a str, &'a str)> {
    let [ends, index, "0" | "1" | "2"] = words else { return None };
    ends.split_once(',').filter(|_| is_digits(index))
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let (mut in_routers, mut in_links) = (false, false);
    draft.each_line(text, &mut |draft, line| {
        let words = words(line);
        match (indexed_link(&words).filter(|_| !in_routers && !in_links), &words[..]) {
            (Some(("*", _) | (_, "*")), _) => draft.note("Left out the links to and from other networks (*)."),
            (Some((a, b)), _) => draft.link_names(a, b, Measures::default())?,
            (_, [word]) if is_one_of(word, "router link") => {
                (in_routers, in_links) = (is_one_of(word, "router"), is_one_of(word, "link"))
            }
            (_, [name, city @ .., latitude, longitude]) if in_routers => {
                let mut facts = NodeFacts::default();
                facts.set("label", &city.join(" "))?;
                facts.set("latitude", latitude)?;
                facts.set("longitude", longitude)?;
                let id = draft.declare(name)?;
                draft.describe(id, &facts);
            }
            (_, [a, b, capacity, weight]) if in_links => {
                let mut measures = Measures::default();
                draft.measure(&mut measures, &Field::new(Quantity::Bandwidth, "kbps"), capacity)?;
                draft.measure(&mut measures, &Field::new(Quantity::Weight, ""), weight)?;
                draft.link_names(a, b, measures)?;
            }
            _ => {
                let wanted = if in_links {
                    "a b capacity weight"
                } else if in_routers {
                    "name city latitude longitude"
                } else {
                    "router"
                };
                return Err(fault(format!("expected \"{wanted}\", not {}", quoted(line))));
            }
        }
        Ok(())
    })?;
    if in_links { draft.require_declared_nodes() } else { Ok(()) }
}
