//! The five papers' experiments and claims.
