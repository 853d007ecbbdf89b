//! A compiled rule in the Worker. Only numbers cross over for each packet; `www/lib/worker/rules/` makes the objects
//! that the user's code sees, and checks what it asks for.

use crate::host::{self, object};
use crate::{NodeId, Result, Setup};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

/// The functions that a rule may define.
#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum Hook {
    OnInterest,
    OnArrival,
    OnResume,
    OnAnswer,
    OnData,
    OnOutcome,
    OnDownload,
    LongestDetour,
    OnStart,
    OnTimer,
    OnMessage,
    OnMiss,
    ShouldStore,
}

/// What a rule may ask of its router while a hook runs.
#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum Ask {
    /// Hands over the hook's result.
    Answer,
    Random,
    Now,
    IsMeasured,
    Neighbour,
    NextHop,
    HopsTo,
    DelayTo,
    HopsVia,
    DelayVia,
    LinkDelay,
    Holds,
    PitEntries,
    Forward,
    SendCopy,
    SendProbe,
    Defer,
    Abandon,
    SendMessage,
    SendSearch,
    SetTimer,
    Begin,
    Explain,
}

/// The numbers that go with an [`Ask`].
pub(super) type Numbers = [f64; 5];

/// Stands for no node, no route or no answer.
pub(super) const NONE: f64 = f64::NAN;

#[wasm_bindgen]
extern "C" {
    type RuleHost;

    #[wasm_bindgen(method, catch, js_name = compileRule)]
    fn compile_rule(this: &RuleHost, part: &str, code: &str, nodes: JsValue) -> Result<Rule, JsValue>;

    pub(super) type Rule;

    #[wasm_bindgen(method)]
    fn defines(this: &Rule, hook: Hook) -> bool;

    #[wasm_bindgen(method, catch)]
    fn fire(
        this: &Rule,
        hook: Hook,
        node: NodeId,
        fields: &[f64],
        ask: &mut dyn FnMut(Ask, f64, f64, f64, f64, f64) -> f64,
    ) -> Result<(), JsValue>;

    /// The text that goes with [`Ask::Explain`].
    #[wasm_bindgen(method)]
    pub(super) fn explanation(this: &Rule) -> String;

    #[wasm_bindgen(method, js_name = tableSize)]
    pub(super) fn table_size(this: &Rule, node: NodeId) -> usize;

    /// The keys and values of the table's first rows, in turn.
    #[wasm_bindgen(method, js_name = tableCells)]
    pub(super) fn table_cells(this: &Rule, node: NodeId) -> Vec<String>;
}

pub(super) struct Script {
    pub rule: Rule,
    /// By hook. The others cost nothing, and after an exception none is called.
    is_defined: [bool; HOOKS.len()],
}

const HOOKS: [Hook; 13] = {
    use Hook::*;
    [
        OnInterest,
        OnArrival,
        OnResume,
        OnAnswer,
        OnData,
        OnOutcome,
        OnDownload,
        LongestDetour,
        OnStart,
        OnTimer,
        OnMessage,
        OnMiss,
        ShouldStore,
    ]
};

impl Script {
    /// `part` is "strategy" or "decision".
    pub fn compile(part: &str, code: &str, setup: &Setup) -> Result<Self> {
        let host: RuleHost = host::get().ok_or_else(super::needs_javascript)?.unchecked_into();
        let nodes = (0..setup.node_count() as NodeId).map(|node| {
            let degree = setup.routes.faces.range(node).len();
            json!({ "name": setup.network.name(node), "capacity": setup.cache_capacity(node), "degree": degree })
        });
        let compiled = host.compile_rule(part, code, object(&Value::from_iter(nodes)));
        let rule = compiled.map_err(|thrown| host::error("code", &thrown))?;
        Ok(Self { is_defined: HOOKS.map(|hook| rule.defines(hook)), rule })
    }

    pub fn defines(&self, hook: Hook) -> bool {
        self.is_defined[hook as usize]
    }

    /// Calls a hook if the rule has it, and gives its answer if it has one.
    pub fn fire(
        &mut self,
        hook: Hook,
        node: NodeId,
        fields: &[f64],
        serve: &mut dyn FnMut(&Rule, Ask, Numbers) -> f64,
    ) -> Result<Option<Numbers>> {
        let mut answer = None;
        if self.defines(hook) {
            let fired = self.rule.fire(hook, node, fields, &mut |ask, a, b, c, d, e| match ask {
                Ask::Answer => answer.insert([a, b, c, d, e])[0],
                _ => serve(&self.rule, ask, [a, b, c, d, e]),
            });
            if let Err(thrown) = fired {
                self.is_defined.fill(false);
                return Err(host::error("code", &thrown));
            }
        }
        Ok(answer)
    }
}
