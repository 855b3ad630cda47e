//! The new lists of `lset`, `lpop`, `ledit` and `lremove`, whether the command is called or compiled.
//!
//! Nothing is changed until every index has been checked. Each edit begins with the usual case in a loop, an
//! exclusive list and indices that need no new string form; if that gives up, nothing has changed.

mod access;
mod ledit;
mod lpop;
mod lremove;
mod lset;
mod route;
mod update;

pub use ledit::Ledit;
pub use lpop::Lpop;
pub use lremove::remove;
pub use lset::Lset;
pub use update::Update;
