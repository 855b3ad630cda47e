//! One file per command: arguments in, a result out.

mod exports;
mod ledit;
mod lindex;
mod lpop;
mod lremove;
mod lset;
mod set;
mod tipx;
mod tipxsh;

pub use exports::EXPORTS;
pub use tipx::{SUBCOMMANDS, VERSION};
pub use tipxsh::{EXEC, RUN};
