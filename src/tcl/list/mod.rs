//! Lists: reading them, and editing them through Tcl's own functions or element by element.

mod abstract_list;
mod exclusive;
mod in_variable;
mod list_mut;
pub(super) mod positions;
mod read;
mod subject;

pub use exclusive::ExclusiveList;
pub use in_variable::Outcome;
pub use read::Elements;
pub use subject::Subject;

/// `LIST_SPAN_THRESHOLD`: Tcl 9 copies a shorter range of a list, and makes a longer one a span of the same storage.
pub const SPAN_THRESHOLD: usize = 101;
