//! Analytical models, which answer at once and need no simulation.

pub(crate) mod che;
pub(crate) mod nrs;
