//! The functions that JavaScript calls.
