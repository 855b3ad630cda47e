//! Files, as Tcl sees them: in a starkit or a zip archive too.

use std::ffi::CStr;
use std::ptr::{null, null_mut};

use super::sys::Size;
use super::{Interp, Obj, Result};

/// The bytes of a text file, or `None` if it cannot be read.
pub fn read_file(path: &[u8]) -> Result<Option<Vec<u8>>> {
    let (path, mut text, mut block) = (Obj::string(path), Vec::new(), [0_u8; 4096]);
    let mut reserved = Ok(());
    // SAFETY: the interpreters are optional, and Tcl fills no more than the block. The channel is closed by giving up
    // a reference, because Tcl takes one too if it puts the channel in the place of a closed `stdin`.
    unsafe {
        let channel = stub!(tcl_FSOpenFileChannel(null_mut(), path.as_ptr(), c"r".as_ptr(), 0));
        if channel.is_null() {
            return Ok(None);
        }
        stub!(tcl_RegisterChannel(null_mut(), channel));
        while let count @ 1.. = stub!(tcl_Read(channel, block.as_mut_ptr().cast(), block.len() as Size)) {
            reserved = text.try_reserve(count as usize);
            if reserved.is_err() {
                break;
            }
            text.extend_from_slice(&block[..count as usize]);
        }
        stub!(tcl_UnregisterChannel(null_mut(), channel));
    }
    reserved?;
    Ok(Some(text))
}

impl Interp {
    /// Evaluates a file one command at a time, and returns the options that it ended with, as `catch` gives them.
    pub fn run_file(&mut self, path: &Obj, encoding: Option<&CStr>) -> Obj {
        // SAFETY: all are live, and the encoding is optional. The options are a new value.
        unsafe {
            let status = stub!(tcl_FSEvalFileEx(self.as_ptr(), path.as_ptr(), encoding.map_or(null(), CStr::as_ptr)));
            Obj::retain(stub!(tcl_GetReturnOptions(self.as_ptr(), status)))
        }
    }
}
