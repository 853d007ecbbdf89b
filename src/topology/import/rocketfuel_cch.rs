//! Rocketfuel's router maps: `uid @place [+] [bb] (degree) [&externals] -> <uid> {-uid} =name[!] rN`.

use super::draft::Draft;
use super::measures::Measures;
use crate::Result;
use crate::input::number::is_digits;
use crate::input::{counted, fault, quoted};
use crate::topology::Role;

/// A router's line, or an external one such as `-7 =address r1`.
pub(super) fn is_map_line(line: &str) -> bool {
    let is_external =
        |(uid, rest): (&str, &str)| uid.strip_prefix('-').is_some_and(is_digits) && rest.trim_start().starts_with('=');
    is_router_line(line) || line.split_once(char::is_whitespace).is_some_and(is_external)
}

fn is_router_line(line: &str) -> bool {
    let mut words = line.split_whitespace();
    words.next().is_some_and(is_digits)
        && words.next().is_some_and(|place| place.starts_with('@'))
        && line.contains("->")
}

fn ndnsim_can_read(line: &str) -> bool {
    let place = line.split_whitespace().nth(1).unwrap_or_default();
    place.bytes().skip(1).all(|byte| byte.is_ascii_alphanumeric() || b"?,+".contains(&byte))
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    // Routers first, so that they keep the file's order.
    draft.each_line(text, &mut read_router)?;
    let listed = draft.nodes.len();
    let mut skipped = 0;
    draft.each_line(text, &mut |draft, line| {
        if draft.skips_as_ndnsim && is_router_line(line) && !ndnsim_can_read(line) {
            skipped += 1;
            return Ok(());
        }
        read_links(draft, line)
    })?;
    if skipped > 0 {
        let lines = counted(skipped, "line");
        draft.note(&format!("Passed over {lines} with a mark such as a hyphen in the place, as ndnSIM does."));
    }
    if draft.nodes.len() > listed {
        let (count, first) = (draft.nodes.len() - listed, quoted(&draft.nodes[listed].name));
        draft.note(&format!("Links name routers with no line of their own ({count}, first {first}); they were added."));
    }
    Ok(())
}

fn read_router(draft: &mut Draft, line: &str) -> Result<()> {
    let mut words = line.split_whitespace();
    let uid = words.next().unwrap_or_default();
    if uid.strip_prefix('-').is_some_and(is_digits) {
        draft.external_nodes += 1;
        return Ok(());
    }
    if !is_router_line(line) {
        return Err(fault(format!(
            "expected a router, as in \"1 @Place (2) -> <2> <3> =name r0\", not {}",
            quoted(line)
        )));
    }
    let id = draft.declare(uid)?;
    let node = &mut draft.nodes[id as usize];
    let place = words.next().unwrap_or_default().trim_start_matches('@');
    // "?" and "T" stand for a place that is not known.
    node.label = (place.len() > 1).then(|| place.replace('+', " "));
    if words.take_while(|word| !word.starts_with("->")).any(|word| word.eq_ignore_ascii_case("bb")) {
        node.roles.push(Role::Backbone);
    }
    Ok(())
}

fn read_links(draft: &mut Draft, line: &str) -> Result<()> {
    let Some((router, rest)) = line.split_once("->").filter(|_| !line.starts_with('-')) else { return Ok(()) };
    let uid = router.split_whitespace().next().unwrap_or_default();
    let neighbours = rest.split('=').next().unwrap_or_default().split_inclusive(['>', '}']).map(str::trim);
    for word in neighbours.filter(|word| !word.is_empty() && !word.starts_with('{')) {
        let neighbour = word.strip_prefix('<').and_then(|word| word.strip_suffix('>')).filter(|word| is_digits(word));
        let neighbour =
            neighbour.ok_or_else(|| fault(format!("expected a neighbour such as <2>, not {}", quoted(word))))?;
        draft.link_names(uid, neighbour, Measures::default())?;
    }
    Ok(())
}
