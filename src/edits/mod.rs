//! The new lists of `lset`, `lpop`, `ledit` and `lremove`, for the called and the compiled forms alike.
//!
//! Nothing is changed until every index has been checked. Each edit begins with the usual case in a loop, an
//! exclusive list and indices that need no new string form; if that gives up, nothing has changed.

mod access;
mod ledit;
mod lpop;
mod lremove;
mod lset;
mod route;

pub use ledit::{replace, replace_directly};
pub use lpop::{pop, pop_directly};
pub use lremove::remove;
pub use lset::{overwrite, store, store_directly};
