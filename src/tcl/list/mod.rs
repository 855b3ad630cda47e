//! Lists: reading them, and editing them in place.

mod abstract_list;
mod edit;
mod read;
mod subject;

pub use edit::{ExclusiveList, ListMut};
pub use read::Elements;
pub use subject::{Holder, Subject};
