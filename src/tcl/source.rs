//! Where a command was written.

use std::ffi::{CStr, CString};

use super::private::Checked;
use super::{Builtin, Interp, Obj};

pub struct Source {
    pub origin: Origin,
    pub line: Option<i64>,
}

/// What the lines are counted in.
pub enum Origin {
    File(Obj),
    Procedure(Obj),
    MethodOrLambda,
    Script,
}

impl Interp {
    /// Where the command that is running was written.
    ///
    /// Only the private structures give the line. `info frame` follows `Proc.cmdPtr`, which can dangle once a method or a
    /// lambda has been entered twice, and after `uplevel` nothing public tells whether it would.
    pub fn running_source(&mut self) -> Source {
        if let Some((source, _)) = Checked::get().and_then(|checked| checked.running_command(self)) {
            return source;
        }
        Source { origin: self.running_origin().unwrap_or(Origin::Script), line: None }
    }

    /// The procedure whose variables are in use, or else the file that is being read.
    fn running_origin(&mut self) -> Option<Origin> {
        if self.builtin(Builtin::InfoLevel, &[]).ok()?.cached_int()? == 0 {
            return self
                .builtin(Builtin::InfoScript, &[])
                .ok()
                .filter(|file| !file.is_empty_string())
                .map(Origin::File);
        }
        let called =
            self.builtin(Builtin::InfoLevel, &[Obj::int(0)]).ok()?.list_element(self, 0).ok()?.cached_text()?;
        // SAFETY: the frame keeps its namespace alive. One that a script has made has no client data.
        let namespace = unsafe {
            let namespace = &*stub!(tcl_GetCurrentNamespace(self.as_ptr()));
            if !namespace.clientData.is_null() {
                return Some(Origin::MethodOrLambda);
            }
            CStr::from_ptr(namespace.fullName).to_bytes()
        };
        let tail = called.windows(2).rposition(|pair| pair == b"::").map_or(0, |position| position + 2);
        let name = [namespace.strip_suffix(b"::").unwrap_or(namespace), b"::", &called[tail..]].concat();
        let is_procedure = !self.find_command(&CString::new(&*name).ok()?)?.is_plain_c();
        Some(if is_procedure { Origin::Procedure(Obj::string(name)) } else { Origin::MethodOrLambda })
    }
}
