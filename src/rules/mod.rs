//! Users' own rules, written in JavaScript.
