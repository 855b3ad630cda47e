//! One file per command: arguments in, a result out.

mod ledit;
mod lindex;
mod lpop;
mod lremove;
mod lset;
mod run;
mod set;
mod table;
mod tipx;

pub use run::{ENTER, RUN};
pub use table::EXPORTS;
pub use tipx::{SUBCOMMANDS, VERSION};
