//! A run that JavaScript advances step by step.

use super::files::HostFiles;
use super::runs::SLICE_EVENTS;
use super::{object, scenario};
use crate::events::Detail;
use crate::units::{from_ms, to_ms};
use crate::{Error, Result, Simulation};
use js_sys::{Array, Reflect};
use serde_json::json;
use wasm_bindgen::prelude::*;

/// More than a page can use, and few enough to hand over.
const MAX_EVENTS_IN_STEP: u32 = 2_000_000;

#[wasm_bindgen]
pub struct Stepper(Simulation);

#[wasm_bindgen]
impl Stepper {
    #[wasm_bindgen(constructor)]
    pub fn new(json: &str) -> Result<Self> {
        Ok(Self(Simulation::new(&scenario(json)?, &HostFiles)?))
    }

    pub fn outline(&self) -> JsValue {
        let (warmup, measured) = self.0.request_counts();
        object(&json!({ "network": self.0.network().view(), "warmup_requests": warmup, "requests": measured }))
    }

    pub fn listen(&mut self, detail: Option<String>) -> Result<()> {
        self.0.listen(match detail.as_deref() {
            None => Detail::Nothing,
            Some("outcomes") => Detail::Outcomes,
            Some("packets") => Detail::Packets,
            Some("words") => Detail::Words,
            Some(_) => return Err(Error::new("detail", "must be outcomes, packets, words or null")),
        });
        Ok(())
    }

    pub fn advance(&mut self, max_events: f64) -> Result<JsValue> {
        let mut left = not_negative("maxEvents", max_events)? as u64;
        self.step(&mut |simulation| {
            let slice = left.min(SLICE_EVENTS);
            left -= slice;
            Ok(simulation.advance(slice)? || left == 0)
        })
    }

    #[wasm_bindgen(js_name = advanceToTime)]
    pub fn advance_to_time(&mut self, time_ms: f64) -> Result<JsValue> {
        let time = from_ms(not_negative("timeMs", time_ms)?);
        self.step(&mut |simulation| simulation.advance_to_time(time, SLICE_EVENTS))
    }

    #[wasm_bindgen(js_name = advanceToRequest)]
    pub fn advance_to_request(&mut self, request: f64) -> Result<JsValue> {
        let request = not_negative("request", request)? as u64;
        self.step(&mut |simulation| simulation.advance_to_request(request, SLICE_EVENTS))
    }

    #[wasm_bindgen(js_name = routerState)]
    pub fn router_state(&mut self, node: f64) -> Result<JsValue> {
        let last = self.0.network().node_count() - 1;
        Ok(object(&self.0.router_state(whole("node", node, 0, last)?).into()))
    }

    pub fn holders(&self, content: f64) -> Result<JsValue> {
        Ok(object(&self.0.holders(whole("content", content, 1, u32::MAX)?).into()))
    }

    pub fn report(&self) -> String {
        self.0.report().as_value().to_string()
    }
}

impl Stepper {
    /// Calls `slice` until it says that it is there, and gathers the events.
    fn step(&mut self, slice: &mut dyn FnMut(&mut Simulation) -> Result<bool>) -> Result<JsValue> {
        let (simulation, events) = (&mut self.0, Array::new());
        loop {
            let is_there = slice(simulation)?;
            for event in simulation.take_events() {
                events.push(&object(&event.to_value()));
            }
            if events.length() > MAX_EVENTS_IN_STEP {
                return Err(Error::new(
                    "",
                    "this step holds over two million events; take shorter ones, or listen less",
                ));
            }
            if is_there {
                break;
            }
        }
        let step = object(&json!({
            "time_ms": to_ms(simulation.now()),
            "next_ms": simulation.next_time().map(to_ms),
            "progress": simulation.progress(),
            "finished": simulation.is_finished(),
        }));
        Reflect::set(&step, &"events".into(), &events).unwrap_throw();
        Ok(step)
    }
}

fn not_negative(argument: &str, number: f64) -> Result<f64> {
    if number >= 0.0 { Ok(number) } else { Err(Error::new(argument, "must be a number, 0 or more")) }
}

fn whole(argument: &str, number: f64, least: u32, most: u32) -> Result<u32> {
    let whole = (number as u32).clamp(least, most);
    let refusal = || Error::new(argument, format!("must be a whole number from {least} to {most}"));
    if f64::from(whole) == number { Ok(whole) } else { Err(refusal()) }
}
