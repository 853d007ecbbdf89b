//! A run that JavaScript advances step by step.

use super::files::HostFiles;
use super::{object, value};
use crate::Result;
use crate::api::{self, Goal};
use js_sys::{Array, Reflect};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Stepper(api::Stepper);

#[wasm_bindgen]
impl Stepper {
    #[wasm_bindgen(constructor)]
    pub fn new(scenario: &str) -> Result<Self> {
        Ok(Self(api::Stepper::new(value(scenario)?, &HostFiles)?))
    }

    pub fn network(&self) -> String {
        self.0.network().to_string()
    }

    pub fn counts(&self) -> JsValue {
        object(&self.0.counts())
    }

    pub fn listen(&mut self, detail: Option<String>) -> Result<()> {
        self.0.listen(detail.as_deref())
    }

    pub fn advance(&mut self, max_events: f64) -> Result<JsValue> {
        self.step(Goal::Events(max_events))
    }

    #[wasm_bindgen(js_name = advanceToTime)]
    pub fn advance_to_time(&mut self, time_ms: f64) -> Result<JsValue> {
        self.step(Goal::TimeMs(time_ms))
    }

    #[wasm_bindgen(js_name = advanceToRequest)]
    pub fn advance_to_request(&mut self, request: f64) -> Result<JsValue> {
        self.step(Goal::Request(request))
    }

    #[wasm_bindgen(js_name = routerState)]
    pub fn router_state(&mut self, node: f64, content: Option<f64>) -> Result<JsValue> {
        Ok(object(&self.0.router_state(node, content)?))
    }

    pub fn holders(&self, content: f64) -> Result<JsValue> {
        Ok(object(&self.0.holders(content)?))
    }

    pub fn report(&self) -> String {
        super::runs::text(&self.0.report())
    }
}

impl Stepper {
    fn step(&mut self, goal: Goal) -> Result<JsValue> {
        let events = Array::new();
        let step = self.0.advance(goal, &mut |event| {
            events.push(&object(&event));
        });
        let step = object(&step?);
        Reflect::set(&step, &"events".into(), &events).unwrap_throw();
        Ok(step)
    }
}
