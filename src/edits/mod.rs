//! What `lset`, `lpop`, `ledit` and `lremove` do to a list, whether the command is called or compiled.
//!
//! Nothing is changed until every index has been checked. Each edit first tries the case that is usual in a loop: the
//! list is exclusive, and each index is an integer or has a string form. If that gives up, it has changed nothing, and
//! the general code runs.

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
