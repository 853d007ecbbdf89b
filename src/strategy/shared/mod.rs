//! Pieces that several strategies use.
