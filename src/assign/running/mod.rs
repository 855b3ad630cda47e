//! What runs in the place of an assignment's inner command.

mod call;
pub mod concat;
pub mod dicts;
pub mod lists;
pub mod operation;
pub mod texts;
