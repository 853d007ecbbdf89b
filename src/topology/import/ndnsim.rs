//! ndnSIM's annotated topologies: `router`, then `name comment y x`; `link`, then `a b bandwidth metric delay queue loss`.

use super::draft::Draft;
use super::measures::{Field, Measures};
use super::node_facts::NodeFacts;
use super::positions::Positions;
use super::quantity::{PACKET_BYTES, Quantity};
use crate::Result;
use crate::input::number::starts_with_number;
use crate::input::{counted, fault, is_one_of, quoted};

/// The format does not say whether positions are degrees, so the writer says it in this comment.
pub(super) const DEGREES_COMMENT: &str = "# Positions are latitude and longitude in degrees.";

enum Section {
    Preamble,
    Routers,
    Links,
}

/// Any text may stand above the line `router`. Far down it takes the line `link` too, as a trace's id could be "router".
pub(super) fn is_annotated(head: &str) -> bool {
    let mut lines = head.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let Some(above) = lines.position(|line| is_one_of(line, "router")) else { return false };
    above < 10
        || lines.skip_while(|line| !is_one_of(line, "link")).nth(1).is_some_and(|link| link.contains([' ', '\t']))
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let is_in_degrees =
        draft.positions == Positions::Degrees || text.lines().take(10).any(|line| line.trim() == DEGREES_COMMENT);
    let (mut section, mut links) = (Section::Preamble, Links::default());
    draft.each_line(text, &mut |draft, line| {
        // ndnSIM knows a comment only at the start of a line, so the first two words are never one.
        let is_name = |&(index, word): &(usize, &str)| !word.starts_with('#') || (index < 2 && word.len() > 1);
        let words: Vec<&str> = line.split_whitespace().enumerate().take_while(is_name).map(|(_, word)| word).collect();
        match (&section, &words[..]) {
            (Section::Preamble, [word]) if is_one_of(word, "router") => section = Section::Routers,
            (Section::Routers, [word]) if is_one_of(word, "link") => section = Section::Links,
            (Section::Routers, [name, rest @ ..]) => read_router(name, rest, is_in_degrees, draft)?,
            (Section::Links, [a, b, rest @ ..]) => links.read(a, b, rest, draft)?,
            (Section::Links, _) => return Err(fault(format!("a link needs two nodes, not {}", quoted(line)))),
            _ => {}
        }
        Ok(())
    })?;
    links.note(draft);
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
        facts.turn_upright();
    }
    let id = draft.declare(name)?;
    draft.describe(id, &facts);
    Ok(())
}

/// ndnSIM sets up every link with the same helper, which keeps a setting until another link changes it.
#[derive(Default)]
struct Links {
    last: Measures,
    inheriting: u64,
    overruled: u64,
}

impl Links {
    fn read(&mut self, a: &str, b: &str, rest: &[&str], draft: &mut Draft) -> Result<()> {
        let own = read_measures(rest, draft)?;
        let (a, b) = (draft.node(a)?, draft.node(b)?);
        let inherited = |index: usize, last: Option<f64>| last.filter(|_| rest.len() <= index);
        let measures = Measures {
            bandwidth_mbps: own.bandwidth_mbps.or(inherited(0, self.last.bandwidth_mbps)),
            delay_ms: own.delay_ms.or(inherited(2, self.last.delay_ms).filter(|_| draft.default_delay_ms.is_none())),
            queue_packets: own.queue_packets.or(inherited(3, self.last.queue_packets)),
            ..own
        };
        if let Some(index) = draft.link_between(a, b) {
            let (from, _, first) = draft.links[index];
            self.overruled += u64::from({ first }.merge(own));
            // It passes over a reverse link, but sets up a repeated one.
            if from == a {
                self.last = measures;
            }
            return draft.link(a, b, first);
        }
        self.inheriting += u64::from(measures != own);
        self.last = measures;
        draft.link(a, b, measures)
    }

    fn note(&self, draft: &mut Draft) {
        if self.inheriting > 0 {
            let links = counted(self.inheriting, "link");
            draft.note(&format!(
                "Gave {links} the last bandwidth, delay or queue above, for lack of one, as ndnSIM does."
            ));
        }
        if self.overruled > 0 {
            let links = counted(self.overruled, "repeated or reverse link");
            draft.note(&format!("Found other values on {links}, and kept those of the first."));
        }
    }
}

fn read_measures(rest: &[&str], draft: &mut Draft) -> Result<Measures> {
    let mut measures = Measures::default();
    // These are the units that ns-3 gives to a bare number.
    let fields = [(Quantity::Bandwidth, "bps"), (Quantity::Weight, ""), (Quantity::Delay, "s"), (Quantity::Queue, "p")];
    for ((quantity, unit), &word) in fields.into_iter().zip(rest) {
        let value = match quantity {
            Quantity::Queue if word.contains("::") => setting(word, "MaxPackets MaxSize").unwrap_or_default(),
            _ => word,
        };
        let remedy = match quantity {
            Quantity::Bandwidth => Some("the format abilene takes kbit/s"),
            Quantity::Delay if draft.delay_unit.is_none() => Some("delay_unit sets another"),
            _ => None,
        };
        if let Some(remedy) = remedy.filter(|_| draft.decimals.number(value).is_ok_and(|number| number > 0.0)) {
            draft.note(&format!("A {} with no unit was taken to be in {unit}, as in ns-3; {remedy}.", quantity.noun()));
        }
        draft.measure(&mut measures, &Field::new(quantity, unit), value)?;
    }
    if let Some(model) = rest.get(fields.len()) {
        read_loss(model, &mut measures, draft)?;
    }
    Ok(measures)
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
