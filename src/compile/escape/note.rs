//! An escape that only looks, and always goes on with the next instruction.

use std::marker::PhantomData;

use super::guard_or;
use super::table::{Beneath, Hook, Site, Way};
use crate::compile::emitter::Emitter;
use crate::tcl::private::Checked;
use crate::tcl::private::engine::Running;
use crate::tcl::{Interp, Obj};

/// # Safety
/// `run` runs no script, which would overwrite the stack.
pub unsafe trait Note: Copy + 'static {
    /// # Safety
    /// The code that the note was emitted in is running.
    unsafe fn run(&self, checked: Checked, interp: &mut Interp, operands: &[Obj]);
}

/// Shows the note so many values from the top of the stack. Within the words of a command with `{*}` there can be none.
pub fn note<N: Note>(code: &mut Emitter, note: N, operands: usize) {
    let beneath = if operands == 0 { None } else { Some(Beneath { used: operands, uncertain: 0 }) };
    Site::<Entry<N>>::emit(code, beneath, (note, operands), |_| {});
}

struct Entry<N>(PhantomData<N>);

impl<N: Note> Hook for Entry<N> {
    type Data = (N, usize);

    unsafe fn run(site: &Site<Self>) -> Way {
        let (note, count) = site.data;
        // SAFETY: the caller's promise. The operands are counted references, which stay as they are meanwhile.
        guard_or((), || unsafe {
            let operands =
                if count == 0 { &[] } else { Obj::slice(site.top(Running::of(site.interp)).sub(count), count) };
            note.run(site.checked, &mut Interp::from_raw(site.interp), operands);
        });
        Way::Next
    }
}
