//! Lists: reading them, and editing them in place. The rest of the wrapper does not depend on this folder.

mod abstract_list;
mod edit;
mod read;
mod subject;
mod update;

pub use edit::{ExclusiveList, ListMut};
pub use read::Elements;
pub use subject::Subject;
