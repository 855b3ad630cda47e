//! An escape that only looks, and always goes on with the next instruction.

use super::guard_or;
use super::table::{Beneath, Branch, Hook, Site};
use crate::bytecode::emitter::Emitter;
use crate::tcl::private::Checked;
use crate::tcl::private::engine::Running;
use crate::tcl::{Converter, Interp, Obj};

/// It can run no script, which would overwrite the stack.
pub trait Note: 'static {
    fn run(&self, checked: Checked, interp: &mut Converter, operands: &[Obj]);
}

/// Shows the note so many values from the top of the stack. Within the words of a command with `{*}` there can be none.
pub fn note<N: Note>(code: &mut Emitter, note: N, operands: usize) {
    let beneath = if operands == 0 { None } else { Some(Beneath { used: operands, uncertain: 0 }) };
    Site::emit(code, beneath, Entry { note, operands }, |_| {});
}

struct Entry<N> {
    note: N,
    operands: usize,
}

impl<N: Note> Hook for Entry<N> {
    #[inline]
    unsafe fn run(site: &Site<Self>) -> Branch {
        let Entry { ref note, operands: count } = site.hook;
        // SAFETY: the caller's promise. The operands are counted references, which stay as they are meanwhile.
        guard_or((), || unsafe {
            let operands =
                if count == 0 { &[] } else { Obj::slice(site.top(Running::of(site.interp)).sub(count), count) };
            Interp::from_raw(site.interp).without_scripts(|interp| note.run(site.checked, interp, operands));
        });
        Branch::Next
    }
}
