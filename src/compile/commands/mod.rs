//! One file per compiled command, and what those that edit a variable share.

pub mod ledit;
pub mod lpop;
pub mod lremove;
pub mod lset;
pub mod set;
mod update;
