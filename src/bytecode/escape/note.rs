//! A note: an escape that only looks, and always goes on with the next instruction.

use super::guard_or;
use super::site::{Branch, Hook, Site};
use crate::bytecode::emitter::Emitter;
use crate::tcl::private::Checked;
use crate::tcl::private::engine::Running;
use crate::tcl::{Converter, Interp, Obj};

/// Emits code that calls `look` with the top `operands` values of the stack. Within the words of a command that has
/// `{*}`, `operands` must be zero, since the top cannot be found there. `look` can run no script, which would overwrite
/// the stack.
pub fn note(code: &mut Emitter, operands: usize, look: impl Fn(Checked, &mut Converter, &[Obj]) + 'static) {
    Site::emit(code, operands, 0, Note(operands, look), |_| {});
}

struct Note<F>(usize, F);

impl<F: Fn(Checked, &mut Converter, &[Obj]) + 'static> Hook for Note<F> {
    #[inline]
    unsafe fn decide(site: &Site<Self>) -> Branch {
        let Note(count, ref look) = site.hook;
        // SAFETY: the caller's promise. The operands are counted references, which stay as they are meanwhile.
        guard_or((), || unsafe {
            let operands =
                if count == 0 { &[] } else { Obj::slice(site.top(Running::of(site.interp)).sub(count), count) };
            Interp::from_raw(site.interp).without_scripts(|interp| look(site.checked, interp, operands));
        });
        Branch::Next
    }
}
