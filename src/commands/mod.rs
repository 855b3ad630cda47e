//! One file per command: arguments in, a result out.

pub mod ledit;
pub mod lindex;
pub mod lpop;
pub mod lremove;
pub mod lset;
pub mod set;
pub mod tipx;
