//! The engine's events as a [`Stepper`](super::Stepper) gives them.

use crate::events::{Event, EventKind, NackReason, PacketKind, Subject};
use crate::units::to_ms;
use serde_json::{Value, json};

impl Event {
    /// None for an event that only the logs need.
    pub(super) fn to_value(&self) -> Option<Value> {
        let (kind, details): (&str, Vec<(&str, Value)>) = match &self.kind {
            EventKind::Held => return None,
            EventKind::Start => ("start", vec![]),
            EventKind::Done(delivery) => (
                "done",
                vec![
                    ("served_by", delivery.served_by.into()),
                    ("hops", delivery.hops.into()),
                    ("latency_ms", to_ms(self.time - delivery.started).into()),
                    ("tries", delivery.tries.into()),
                    ("from_cache", delivery.from_cache.into()),
                    ("off_path", delivery.off_path.into()),
                ],
            ),
            EventKind::Failed { tries, .. } => ("failed", vec![("tries", (*tries).into())]),
            EventKind::Retry => ("retry", vec![]),
            EventKind::Nacked { reason } => ("nacked", vec![reason_of(*reason)]),
            EventKind::Send { to, packet, arrives, lost } => {
                let mut details = vec![
                    ("to", (*to).into()),
                    ("packet", name_of(*packet).into()),
                    ("arrives_ms", to_ms(*arrives).into()),
                    ("lost", (*lost).into()),
                ];
                if let PacketKind::Nack(reason) = packet {
                    details.push(reason_of(*reason));
                }
                ("send", details)
            }
            EventKind::Lookup { hit } => ("lookup", vec![("hit", (*hit).into())]),
            EventKind::Store => ("store", vec![]),
            EventKind::Expire => ("expire", vec![]),
            EventKind::Link { to, up } => ("link", vec![("to", (*to).into()), ("up", (*up).into())]),
            EventKind::Node { up } => ("node", vec![("up", (*up).into())]),
            EventKind::Moved { to, is_producer } => {
                let application = if *is_producer { "producer" } else { "consumer" };
                ("moved", vec![("to", (*to).into()), ("application", application.into())])
            }
            EventKind::Note { text } => ("note", vec![("text", text.as_str().into())]),
        };
        let Subject { node, request, name, measured } = self.subject;
        let mut value = json!({
            "time_ms": to_ms(self.time),
            "type": kind,
            "node": node,
            "request": request,
            "content": name.content(),
            "chunk": name.chunk(),
            "measured": measured,
        });
        details.into_iter().for_each(|(key, detail)| value[key] = detail);
        Some(value)
    }
}

fn name_of(packet: PacketKind) -> &'static str {
    match packet {
        PacketKind::Interest => "interest",
        PacketKind::Probe => "probe",
        PacketKind::Search => "search",
        PacketKind::Data => "data",
        PacketKind::Control => "control",
        PacketKind::Nack(_) => "nack",
    }
}

fn reason_of(reason: NackReason) -> (&'static str, Value) {
    ("reason", reason.name().replace(' ', "-").into())
}
