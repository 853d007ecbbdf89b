//! The topologies of the RDMA simulators built on ns-3: the counts of nodes, switches and links; the switches'
//! numbers; and a line `a b rate delay error_rate` for each link.

use super::draft::Draft;
use super::measures::{Field, Measures};
use super::quantity::Quantity;
use crate::Result;
use crate::input::number::{is_digits, starts_with_number};
use crate::input::{fault, quoted};
use crate::topology::Role;

/// How many switches and links the first line announces.
fn counts(line: &str) -> Option<(usize, u64)> {
    let [nodes, switches, links] = line.split_whitespace().collect::<Vec<_>>()[..] else { return None };
    switches.parse().ok().zip(links.parse().ok()).filter(|_| is_digits(nodes))
}

pub(super) fn is_ns3_rdma(lines: &[&str]) -> bool {
    let [first, second, third, ..] = lines else { return false };
    counts(first)
        .is_some_and(|(switches, _)| second.split_whitespace().filter(|word| is_digits(word)).count() == switches)
        && second.split_whitespace().all(is_digits)
        && third
            .split_whitespace()
            .nth(2)
            .is_some_and(|rate| starts_with_number(rate) && !is_digits(rate) && third.split_whitespace().count() == 5)
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let (mut announced, mut switches, mut links_read) = (None, None::<Vec<String>>, 0);
    draft.each_line(text, &mut |draft, line| {
        let words: Vec<&str> = line.split_whitespace().collect();
        match (announced, &switches, &words[..]) {
            (None, ..) => {
                announced =
                    Some(counts(line).ok_or_else(|| fault("expected the counts of nodes, switches and links"))?.1)
            }
            (_, None, _) => switches = Some(words.into_iter().map(String::from).collect()),
            // The simulator reads no further, and its samples explain themselves there.
            (Some(links), ..) if links_read == links => {
                draft.note(&format!("Read only the {links} links that line 1 announces."))
            }
            (.., [a, b, values @ ..]) if values.len() == 3 => {
                let mut measures = Measures::default();
                let fields = [(Quantity::Bandwidth, "bps"), (Quantity::Delay, "s"), (Quantity::Loss, "probability")];
                for ((quantity, unit), value) in fields.into_iter().zip(values) {
                    draft.measure(&mut measures, &Field::new(quantity, unit), value)?;
                }
                measures.loss = measures.loss.filter(|&loss| loss > 0.0);
                links_read += 1;
                draft.link_names(a, b, measures)?;
            }
            _ => return Err(fault(format!("expected \"a b rate delay error_rate\", not {}", quoted(line)))),
        }
        Ok(())
    })?;
    draft.note_other_counts(None, announced, links_read);
    // These switches are the network's routers, and so may have caches.
    let switches: rustc_hash::FxHashSet<String> = switches.into_iter().flatten().collect();
    draft.nodes.iter_mut().filter(|node| !switches.contains(&node.name)).for_each(|host| host.roles.push(Role::Edge));
    Ok(())
}
