//! `lset listVar ?index ...? value` (TIP 45, TIP 566)

use crate::edits;
use crate::report::{self, Report};
use crate::tcl::{Args, Definition, Error, Interp, Obj, Result, Variable, usage};

pub static LSET: Definition = Definition { name: c"lset", usage: usage::LSET, run };

fn run(interp: &mut Interp, args: Args) -> Result<Obj> {
    let [name, words @ .., value] = &*args else { return Err(Error::Usage) };
    if Report::get().is_some() {
        return report::called_lset(interp, name, words, value);
    }
    let (list, _) = interp.update_var(
        &Variable::called(interp, name),
        name,
        #[inline(always)]
        |interp, list| Ok((edits::store(interp, list, words, value)?, None)),
    )?;
    Ok(list)
}
