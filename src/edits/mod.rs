//! The new lists of `lset`, `lpop`, `ledit` and `lremove`, for the called and the compiled forms alike.
//!
//! Nothing is changed until every index has been checked. Each edit begins with the usual case in a loop, an
//! exclusive list and indices that need no new string form; if that gives up, nothing has changed.

mod access;
mod pop;
mod remove;
mod replace;
mod route;
mod store;

pub use pop::{pop, pop_directly};
pub use remove::remove;
pub use replace::{replace, replace_directly};
pub use store::{overwrite, store, store_directly};
