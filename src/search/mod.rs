//! Which scheme is best for a scenario, and how good any could be.
