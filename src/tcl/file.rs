//! Files, as Tcl sees them: in a starkit or a zip archive too.

use std::ffi::CStr;
use std::ptr::{null, null_mut};

use super::sys::{BREAK, CONTINUE, ERROR, OK, Size, Tcl_Channel};
use super::{Error, Interp, Obj, Result};

/// The bytes of a text file, or `None` if it cannot be read. A virtual file system may run a script.
pub fn read_file(_: &mut Interp, path: &[u8]) -> Result<Option<Vec<u8>>> {
    let path = Obj::string(path);
    // SAFETY: the interpreters are optional. If `stdin` has been closed, Tcl makes this channel the new `stdin`, and
    // takes a reference to it. So the channel is closed by giving up a reference, and not by `Tcl_Close`.
    unsafe {
        let channel = stub!(tcl_FSOpenFileChannel(null_mut(), path.as_ptr(), c"r".as_ptr(), 0));
        if channel.is_null() {
            return Ok(None);
        }
        stub!(tcl_RegisterChannel(null_mut(), channel));
        let text = read_to_end(channel);
        stub!(tcl_UnregisterChannel(null_mut(), channel));
        text.map(Some)
    }
}

/// # Safety
/// The channel is open.
unsafe fn read_to_end(channel: Tcl_Channel) -> Result<Vec<u8>> {
    let mut text = Vec::new();
    let mut block = [0_u8; 4096];
    // SAFETY: the caller's promise, and Tcl fills no more than the block.
    while let count @ 1.. = unsafe { stub!(tcl_Read(channel, block.as_mut_ptr().cast(), block.len() as Size)) } {
        text.try_reserve(count as usize)?;
        text.extend_from_slice(&block[..count as usize]);
    }
    Ok(text)
}

impl Interp {
    /// Evaluates a file one command at a time, as `Tcl_Main` does. A `break`, a `continue` or any other unusual code
    /// that comes out of it is an error.
    pub fn run_file(&mut self, path: &Obj, encoding: Option<&CStr>) -> Result<Obj> {
        let encoding = encoding.map_or(null(), CStr::as_ptr);
        // SAFETY: all are live, and the encoding is optional.
        let status = unsafe { stub!(tcl_FSEvalFileEx(self.for_script(), path.as_ptr(), encoding)) };
        let message = match status {
            OK => return Ok(Obj::empty()),
            ERROR => return Err(Error::Raised),
            BREAK => "invoked \"break\" outside of a loop".into(),
            CONTINUE => "invoked \"continue\" outside of a loop".into(),
            _ => format!("command returned bad code: {status}"),
        };
        Err(Error::new(message, &["TCL", "UNEXPECTED_RESULT_CODE", &status.to_string()]))
    }
}
