//! ndnSIM's annotated topologies: `router`, then `name comment y x`; `link`, then `a b bandwidth metric delay queue loss`.

use super::draft::Draft;
use super::measures::{Field, Measures};
use super::node_facts::NodeFacts;
use super::quantity::{PACKET_BYTES, Quantity};
use crate::Result;
use crate::input::number::starts_with_number;
use crate::input::{fault, is_one_of, quoted};

/// The format does not say whether positions are degrees, so the writer says it in this comment.
pub(super) const DEGREES_COMMENT: &str = "# Positions are latitude and longitude in degrees.";

enum Section {
    Preamble,
    Routers,
    Links,
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let is_in_degrees = text.lines().take(10).any(|line| line.trim() == DEGREES_COMMENT);
    let mut section = Section::Preamble;
    draft.each_line(text, &mut |draft, line| {
        let words: Vec<&str> = line.split_whitespace().take_while(|word| !word.starts_with('#')).collect();
        match (&section, &words[..]) {
            (Section::Preamble, [word]) if is_one_of(word, "router") => section = Section::Routers,
            (Section::Routers, [word]) if is_one_of(word, "link") => section = Section::Links,
            (Section::Routers, [name, rest @ ..]) => read_router(name, rest, is_in_degrees, draft)?,
            (Section::Links, [a, b, rest @ ..]) => read_link(a, b, rest, draft)?,
            (Section::Links, _) => return Err(fault(format!("a link needs two nodes, not {}", quoted(line)))),
            _ => {}
        }
        Ok(())
    })?;
    match section {
        Section::Preamble => Err(fault("has no line \"router\" to start its nodes")),
        Section::Routers => Err(fault("has no line \"link\" to start its links")),
        Section::Links => draft.require_declared_nodes(),
    }
}

fn read_router(name: &str, rest: &[&str], is_in_degrees: bool, draft: &mut Draft) -> Result<()> {
    let mut facts = NodeFacts::default();
    // The converter of Rocketfuel maps marks tiers by these prefixes.
    if let Some((prefix, _)) = name.split_once('-').filter(|(prefix, _)| is_one_of(prefix, "bb gw leaf")) {
        facts.set("role", prefix)?;
    }
    facts.set("role", rest.first().unwrap_or(&""))?;
    // A position of 0 0 means that there is none.
    if let [_, y, x, ..] = rest
        && [y, x].iter().any(|value| draft.decimals.number(value) != Ok(0.0))
    {
        facts.set(if is_in_degrees { "latitude" } else { "y" }, y)?;
        facts.set(if is_in_degrees { "longitude" } else { "x" }, x)?;
        // ndnSIM's y grows upward, and a drawing's downward.
        facts.y = facts.y.map(|y| 0.0 - y);
    }
    let id = draft.declare(name)?;
    draft.describe(id, &facts);
    Ok(())
}

fn read_link(a: &str, b: &str, rest: &[&str], draft: &mut Draft) -> Result<()> {
    let mut measures = Measures::default();
    // These are the units that ns-3 gives to a bare number.
    let fields = [(Quantity::Bandwidth, "bps"), (Quantity::Weight, ""), (Quantity::Delay, "s"), (Quantity::Queue, "p")];
    for ((quantity, unit), &word) in fields.into_iter().zip(rest) {
        let value = match quantity {
            Quantity::Queue if word.contains("::") => setting(word, "MaxPackets MaxSize").unwrap_or_default(),
            _ => word,
        };
        if matches!(quantity, Quantity::Bandwidth | Quantity::Delay)
            && draft.decimals.number(value).is_ok_and(|n| n > 0.0)
        {
            draft.note(&format!("A {} with no unit was taken to be in {unit}, as in ns-3.", quantity.noun()));
        }
        draft.measure(&mut measures, &Field::new(quantity, unit), value)?;
    }
    if let Some(model) = rest.get(fields.len()) {
        read_loss(model, &mut measures, draft)?;
    }
    draft.link_names(a, b, measures)
}

/// A value from a list such as `ns3::RateErrorModel,ErrorRate=0.1`.
fn setting<'a>(list: &'a str, names: &str) -> Option<&'a str> {
    list.split(',').filter_map(|item| item.split_once('=')).find(|(name, _)| is_one_of(name, names)).map(|pair| pair.1)
}

fn read_loss(model: &str, measures: &mut Measures, draft: &mut Draft) -> Result<()> {
    if model.split(',').any(starts_with_number) {
        return Err(fault(format!(
            "expected a loss model such as ns3::RateErrorModel,ErrorRate=0.1, not {}",
            quoted(model)
        )));
    }
    let is_rate_model = model.split(',').next().is_some_and(|class| is_one_of(class, "ns3::RateErrorModel"));
    let Some(rate) = setting(model, "ErrorRate").filter(|_| is_rate_model) else {
        draft.note("Left out loss models other than ns3::RateErrorModel with an ErrorRate.");
        return Ok(());
    };
    draft.measure(measures, &Field::new(Quantity::Loss, "probability"), rate)?;
    let chances = match setting(model, "ErrorUnit").unwrap_or_default() {
        unit if is_one_of(unit, "ERROR_UNIT_PACKET") => return Ok(()),
        unit if is_one_of(unit, "ERROR_UNIT_BIT") => 8.0 * PACKET_BYTES,
        _ => PACKET_BYTES,
    };
    draft.note(&format!("Turned error rates by the byte or the bit into a loss for packets of {PACKET_BYTES} bytes."));
    measures.loss = measures.loss.map(|rate| 1.0 - libm::pow(1.0 - rate, chances));
    Ok(())
}
