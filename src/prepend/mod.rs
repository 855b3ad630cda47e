//! Mending the fault in Tcl 9's prepend, in `linsert`, `lreplace` and `ledit`.
//!
//! Case 2b of `Tcl_ListObjReplace` prepends into the free slots before a list, even in shared storage. If that uses the
//! last free slot, and the list's `ListSpan` is shared, it drops the span. The result is then all that the storage
//! holds, including any elements that had been cut from the list's end. docs/caveats.md has an example.
//!
//! So tipx looks at the list just before Tcl edits it. If this very edit would go wrong, tipx puts a value into the
//! free slot before the list. Tcl then finds no room there, and makes a copy.

mod called;
mod compiled;
mod insertion;

use std::sync::OnceLock;

use crate::bytecode::around::Wrapped;
use crate::bytecode::host::Host;
use crate::tcl::{Converter, Core, Interp, Obj, Operand, Result, SPAN_THRESHOLD, Subject};

static COMMANDS: [Wrapped; 3] = [Wrapped::new(Core::Linsert), Wrapped::new(Core::Lreplace), Wrapped::new(Core::Ledit)];

/// Mends the three commands of this interpreter, if the running Tcl has the fault.
pub fn mend(host: &Host, interp: &mut Interp) {
    static HAS_FAULT: OnceLock<bool> = OnceLock::new();
    if !*HAS_FAULT.get_or_init(|| !prepends_rightly(interp).unwrap_or(false)) {
        return;
    }
    for command in Wrapped::surround::<compiled::Insertions>(&COMMANDS, host.checked, interp) {
        called::intercept(command);
    }
    // Code that was compiled before this has Tcl's own insertions in it.
    host.checked.recompile_before_next_run(interp, |code| compiled::has_insertion(&host.opcodes, code));
}

/// Tries a prepend that meets the fault. Distributions backport changes, so the patch level does not tell.
fn prepends_rightly(interp: &mut Converter) -> Result<bool> {
    const LEN: usize = SPAN_THRESHOLD + 2;
    let mut edited =
        |mut list: Obj, range, new: &[Obj]| Subject::new(Operand::own(&mut list)).splice_as_core(interp, range, new);
    let with_free_slot = edited(Obj::list(&vec![Obj::empty(); LEN]), 0..1, &[])?;
    let cut_short = edited(with_free_slot.clone(), LEN - 2..LEN - 1, &[])?;
    let prepended = edited(cut_short.clone(), 0..0, &[Obj::empty()])?;
    Ok(prepended.list_len(interp)? == LEN - 1)
}
