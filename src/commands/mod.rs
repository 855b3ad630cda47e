//! One file per command: arguments in, a result out.

mod ledit;
mod lindex;
mod lpop;
mod lremove;
mod lset;
mod set;
mod table;
mod tipx;
mod tipxsh;

pub use table::EXPORTS;
pub use tipx::{SUBCOMMANDS, VERSION};
pub use tipxsh::{EXEC, RUN};
