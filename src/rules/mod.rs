//! Users' own rules, written in JavaScript. Every build knows them, so that there is one schema; only the wasm, with
//! the library's Worker around it, can run them.

#[cfg(target_arch = "wasm32")]
mod decision;
#[cfg(target_arch = "wasm32")]
mod script;
#[cfg(target_arch = "wasm32")]
mod strategy;

use crate::cache::{Decision, DecisionPart};
use crate::part::{Kind, kinds};
use crate::strategy::{Strategy, StrategyPart};
use crate::{Error, Part, Result, Setup};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub(crate) fn strategy_kinds() -> Vec<Kind<dyn StrategyPart>> {
    kinds![OwnStrategy]
}

pub(crate) fn decision_kinds() -> Vec<Kind<dyn DecisionPart>> {
    kinds![OwnDecision]
}

/// A forwarding strategy of your own, in a few lines of JavaScript. It runs on the page and in Node.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Own strategy")]
struct OwnStrategy {
    /// Defines `onInterest(router, interest)`, and any of the other hooks.
    #[schemars(extend("x-code" = true))]
    code: String,
}

/// A cache decision of your own, in a few lines of JavaScript. It runs on the page and in Node.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Own decision")]
struct OwnDecision {
    /// Defines `shouldStore(router, data)`, and perhaps `onMiss(router, interest)`.
    #[schemars(extend("x-code" = true))]
    code: String,
}

impl Default for OwnStrategy {
    fn default() -> Self {
        Self { code: include_str!("starters/shortest-path.js").into() }
    }
}

impl Default for OwnDecision {
    fn default() -> Self {
        Self { code: include_str!("starters/leave-a-copy-down.js").into() }
    }
}

impl Part for OwnStrategy {
    const NAME: &'static str = "javascript";
}

impl Part for OwnDecision {
    const NAME: &'static str = "javascript";
}

impl StrategyPart for OwnStrategy {
    fn build(&self, setup: &Setup) -> Result<Box<dyn Strategy>> {
        strategy::build(&self.code, setup)
    }
}

impl DecisionPart for OwnDecision {
    fn build(&self, setup: &Setup) -> Result<Box<dyn Decision>> {
        decision::build(&self.code, setup)
    }
}

fn needs_javascript() -> Error {
    let message = "a rule in JavaScript needs Node or the page: open this scenario on the page, or give it to `run` \
                   of the npm package with `allowCode: true`";
    Error::new("code", message)
}

#[cfg(not(target_arch = "wasm32"))]
use {refusal as decision, refusal as strategy};

#[cfg(not(target_arch = "wasm32"))]
mod refusal {
    pub(super) fn build<T>(_code: &str, _: &crate::Setup) -> crate::Result<T> {
        Err(super::needs_javascript())
    }
}
