//! Where a command was written, as `info frame` has it.

use super::private::Checked;
use super::sys::OK;
use super::{Interp, Obj};

pub struct Source {
    pub origin: Origin,
    pub line: i64,
}

/// What the lines are counted in.
pub enum Origin {
    File(Obj),
    Procedure(Obj),
    MethodOrLambda,
    Script,
}

impl Interp {
    /// Where the command that is running was written. This leaves the interpreter as it is.
    pub fn running_source(&mut self) -> Source {
        let source = match Checked::get() {
            Some(checked) => checked.running_command(self).map(|(source, _)| source),
            None => self.caller_frame().and_then(|frame| self.source_in(&frame)),
        };
        source.unwrap_or(Source { origin: Origin::Script, line: 1 })
    }

    /// It takes a script, since `InfoFrameCmd` crashes if no command has a frame, as after `Tcl_EvalObjv` from C.
    fn caller_frame(&mut self) -> Option<Obj> {
        const NAME: &std::ffi::CStr = c"tcl::info::frame";
        if !self.find_command(NAME)?.is_core(NAME) {
            return None;
        }
        // SAFETY: a length of -1 means up to the NUL, and the state is restored once.
        unsafe {
            let state = stub!(tcl_SaveInterpState(self.as_ptr(), OK));
            let status = stub!(tcl_EvalEx(self.for_script(), c"::tcl::info::frame -1".as_ptr(), -1, 0));
            let frame = self.result();
            stub!(tcl_RestoreInterpState(self.for_script(), state));
            if status == OK { Some(frame) } else { None }
        }
    }

    fn source_in(&mut self, frame: &Obj) -> Option<Source> {
        let words = frame.list_elements(self).ok()?;
        let get = |key: &str| {
            let is_key = |word: &Obj| word.cached_text().is_some_and(|text| *text == *key.as_bytes());
            words.as_chunks().0.iter().find(|[word, _]| is_key(word)).map(|[_, value]| value.clone())
        };
        let origin = match (get("file"), get("proc"), get("method").or(get("lambda"))) {
            (Some(file), ..) => Origin::File(file),
            (_, Some(name), _) => Origin::Procedure(name),
            (.., Some(_)) => Origin::MethodOrLambda,
            _ => Origin::Script,
        };
        Some(Source { origin, line: get("line")?.cached_int()? })
    }
}
