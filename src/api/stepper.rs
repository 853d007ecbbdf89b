//! A run that its caller advances step by step.

use super::documents::checked;
use super::runs::SLICE_EVENTS;
use crate::events::{Detail, Event};
use crate::units::{from_ms, to_ms};
use crate::{Error, Files, Report, Result, Simulation};
use serde_json::{Value, json};

/// More than a page can use, and few enough to hand over.
const MAX_EVENTS_IN_STEP: usize = 2_000_000;

/// Where a step ends. The numbers are as JavaScript has them, and not yet checked.
pub(crate) enum Goal {
    Events(f64),
    TimeMs(f64),
    Request(f64),
}

pub(crate) struct Stepper(Simulation);

impl Stepper {
    pub fn new(scenario: Value, files: &dyn Files) -> Result<Self> {
        Ok(Self(Simulation::new(&checked(scenario)?, files)?))
    }

    pub fn network(&self) -> Value {
        self.0.network().view()
    }

    pub fn counts(&self) -> Value {
        let (warmup, measured) = self.0.request_counts();
        json!({ "warmup_requests": warmup, "requests": measured })
    }

    pub fn listen(&mut self, detail: Option<&str>) -> Result<()> {
        self.0.listen(match detail {
            None => Detail::Nothing,
            Some("outcomes") => Detail::Outcomes,
            Some("packets") => Detail::Packets,
            Some("words") => Detail::Words,
            Some(_) => return Err(Error::new("detail", "must be outcomes, packets, words or null")),
        });
        Ok(())
    }

    /// Hands each event on the way to `take`, and says where the run then stands.
    pub fn advance(&mut self, goal: Goal, take: &mut dyn FnMut(Value)) -> Result<Value> {
        match goal {
            Goal::Events(most) => {
                let mut left = not_negative("maxEvents", most)? as u64;
                self.step(take, &mut |simulation| {
                    let slice = left.min(SLICE_EVENTS);
                    left -= slice;
                    Ok(simulation.advance(slice)? || left == 0)
                })
            }
            Goal::TimeMs(time_ms) => {
                let time = from_ms(not_negative("timeMs", time_ms)?);
                self.step(take, &mut |simulation| simulation.advance_to_time(time, SLICE_EVENTS))
            }
            Goal::Request(request) => {
                let request = not_negative("request", request)? as u64;
                self.step(take, &mut |simulation| simulation.advance_to_request(request, SLICE_EVENTS))
            }
        }
    }

    /// What concerns the `followed` content comes first in each table.
    pub fn router_state(&mut self, node: f64, followed: Option<f64>) -> Result<Value> {
        let node = whole("node", node, 0, self.0.network().node_count() - 1)?;
        Ok(self.0.router_state(node, followed.map(content).transpose()?.unwrap_or(0)).into())
    }

    pub fn holders(&self, number: f64) -> Result<Value> {
        Ok(self.0.holders(content(number)?).into())
    }

    pub fn report(&self) -> Report {
        self.0.report()
    }

    /// Calls `slice` until it says that it is there.
    fn step(
        &mut self,
        take: &mut dyn FnMut(Value),
        slice: &mut dyn FnMut(&mut Simulation) -> Result<bool>,
    ) -> Result<Value> {
        let (simulation, mut count, mut is_there) = (&mut self.0, 0, false);
        while !is_there {
            is_there = slice(simulation)?;
            for event in simulation.take_events().iter().filter_map(Event::to_value) {
                take(event);
                count += 1;
            }
            if count > MAX_EVENTS_IN_STEP {
                let message = "this step holds over two million events; take shorter ones, or listen less";
                return Err(Error::new("", message));
            }
        }
        Ok(json!({
            "time_ms": to_ms(simulation.now()),
            "next_ms": simulation.next_time().map(to_ms),
            "progress": simulation.progress(),
            "finished": simulation.is_finished(),
        }))
    }
}

fn not_negative(argument: &str, number: f64) -> Result<f64> {
    if number >= 0.0 { Ok(number) } else { Err(Error::new(argument, "must be a number, 0 or more")) }
}

fn content(number: f64) -> Result<u32> {
    whole("content", number, 1, u32::MAX)
}

fn whole(argument: &str, number: f64, least: u32, most: u32) -> Result<u32> {
    let whole = (number as u32).clamp(least, most);
    let refusal = || Error::new(argument, format!("must be a whole number from {least} to {most}"));
    if f64::from(whole) == number { Ok(whole) } else { Err(refusal()) }
}
