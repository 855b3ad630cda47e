//! Lists: reading them, and editing them in place. The rest of the wrapper does not depend on this folder.

mod abstract_list;
#[path = "list_mut.rs"]
mod edit;
mod read;
mod subject;
#[cfg(private_headers)]
#[path = "../in_place/list.rs"]
mod unshared;
mod update;

pub use edit::{ExclusiveList, ListMut};
pub use read::Elements;
pub use subject::Subject;
#[cfg(private_headers)]
pub use unshared::UnsharedList;
