//! What a program that embeds Tcl does, for the tests. `Tcl_Finalize` ends Tcl for a whole process, so each file of
//! tests has just one.

use std::ffi::{CStr, CString, c_int, c_void};
use std::marker::PhantomData;
use std::{env, ptr};

use tcl_sys::{TCL_GLOBAL_ONLY, TCL_OK, Tcl_Interp};

/// Starts Tcl, lends it to `body`, and finalizes it.
pub fn with_tcl(body: impl FnOnce(&Tcl)) {
    // SAFETY: the program's name is optional.
    unsafe { tcl_sys::Tcl_FindExecutable(ptr::null()) };
    body(&Tcl(()));
    // SAFETY: every interpreter borrowed from `body`'s argument, and so is not used again.
    unsafe { tcl_sys::Tcl_Finalize() }
}

pub struct Tcl(());

impl Tcl {
    /// A new interpreter, with the library that `TIPX_LIBRARY` names loaded into it.
    pub fn interp(&self) -> Interp<'_> {
        let library = CString::new(env::var("TIPX_LIBRARY").expect("make capi sets it")).unwrap();
        // SAFETY: Tcl has been started, and copies both strings.
        let raw = unsafe {
            let raw = tcl_sys::Tcl_CreateInterp();
            tcl_sys::Tcl_SetVar(raw, c"library".as_ptr(), library.as_ptr(), TCL_GLOBAL_ONLY as c_int);
            raw
        };
        let interp = Interp { raw, tcl: PhantomData };
        interp.eval("load $library Tipx").unwrap();
        interp
    }

    /// Runs `body` in this many threads at once, and returns their results.
    pub fn in_threads<T: Send>(&self, count: usize, body: impl Fn(usize) -> T + Sync) -> Vec<T> {
        let run = |number| {
            let result = body(number);
            // SAFETY: an interpreter cannot be sent, so this thread has none left.
            unsafe { tcl_sys::Tcl_FinalizeThread() };
            result
        };
        std::thread::scope(|scope| {
            let threads: Vec<_> = (0..count).map(|number| scope.spawn(move || run(number))).collect();
            threads.into_iter().map(|thread| thread.join().unwrap()).collect()
        })
    }
}

pub struct Interp<'a> {
    raw: *mut Tcl_Interp,
    tcl: PhantomData<&'a Tcl>,
}

impl Interp<'_> {
    /// The script's result, or its error message.
    pub fn eval(&self, script: &str) -> Result<String, String> {
        let script = CString::new(script).unwrap();
        // SAFETY: the interpreter is live, and its result is copied before anything else runs.
        let (status, result) = unsafe {
            let status = tcl_sys::Tcl_EvalEx(self.raw, script.as_ptr(), -1, 0);
            (status, CStr::from_ptr(tcl_sys::Tcl_GetStringResult(self.raw)).to_string_lossy().into_owned())
        };
        if status == TCL_OK as c_int { Ok(result) } else { Err(result) }
    }

    /// Has an exit handler run `last` and then delete the interpreter. A panic there aborts the test.
    pub fn keep_until_finalized(self, last: fn(&Interp)) {
        unsafe extern "C" fn handler(data: *mut c_void) {
            // SAFETY: Tcl passes the box once, before it has taken anything down.
            let (interp, last) = *unsafe { Box::from_raw(data.cast::<(Interp, fn(&Interp))>()) };
            last(&interp);
        }
        // SAFETY: the data is what the handler expects.
        unsafe { tcl_sys::Tcl_CreateExitHandler(Some(handler), Box::into_raw(Box::new((self, last))).cast()) }
    }

    /// Overrides every command, and returns the sum of the even numbers up to `last` from a procedure that uses each.
    /// That stays compiled, and a coroutine stays inside it, until the interpreter is deleted.
    pub fn sum_of_evens(&self, last: usize) -> usize {
        const SCRIPT: &str = "
            tipx override
            proc sum {last} {
                set row {} total 0
                for {set n 1} {$n <= $last} {incr n} {lset row end+9 $n}
                while {[llength $row] > 1} {
                    incr total [lindex $row 1]
                    set row [lremove $row 0]
                    ledit row 0 0 x y
                    lpop row 0
                    set row [lrange $row 1 end]
                }
                yield $total
            }";
        self.eval(SCRIPT).unwrap();
        self.eval(&format!("coroutine waiting sum {last}")).unwrap().parse().unwrap()
    }
}

impl Drop for Interp<'_> {
    fn drop(&mut self) {
        // SAFETY: the interpreter is live, and is not used again.
        unsafe { tcl_sys::Tcl_DeleteInterp(self.raw) }
    }
}
