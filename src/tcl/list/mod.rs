//! Lists: reading them, and editing them in place. The rest of the wrapper does not depend on this folder.

mod abstract_list;
mod edit;
mod read;
#[cfg(private_headers)]
mod sole;
mod subject;
mod update;

pub use edit::{ExclusiveList, ListMut};
pub use read::Elements;
#[cfg(private_headers)]
pub use sole::SoleList;
pub use subject::Subject;
