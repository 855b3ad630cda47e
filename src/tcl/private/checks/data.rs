//! Checking values and variables.

use std::ptr;

use crate::tcl::private::layout::{Interp, NS_DYING, VarInHash};
use crate::tcl::private::probe::Probe;
use crate::tcl::private::values::{self, ByteArray, Dict, internal_rep};
use crate::tcl::private::variable::{self, Variable};
use crate::tcl::private::version;
use crate::tcl::sys::Tcl_Obj;

pub unsafe fn lists(probe: &Probe) -> Option<()> {
    // Whether the script's result is found to be exclusive, with the elements that the public API reports.
    let is_exclusive = |script| {
        let list = probe.eval(script)?;
        let (mut len, mut start) = (0, ptr::null_mut());
        // SAFETY: the result is a stored list, and only its header is read.
        unsafe {
            stub!(tcl_ListObjGetElements(ptr::null_mut(), list, &mut len, &mut start));
            let Some(found) = version::exclusive_elements(list) else { return Some(false) };
            ptr::eq(found.as_ptr(), ptr::slice_from_raw_parts(start, len as usize)).then_some(true)
        }
    };
    // It has room to spare, so that its length cannot be mistaken for its capacity.
    require!(is_exclusive(c"lappend row a b c; lappend row d")?);
    // SAFETY: the duplicate shares the result's storage, and then belongs to a variable.
    unsafe {
        let duplicate = stub!(tcl_DuplicateObj(stub!(tcl_GetObjResult(probe.interp))));
        stub!(tcl_SetVar2Ex(probe.interp, c"twin".as_ptr(), ptr::null(), duplicate, 0));
    }
    require!(!is_exclusive(c"set row")?);
    if cfg!(tcl9) {
        // Only a long list gets a span: first over all that is in use, and then over a part.
        require!(is_exclusive(c"set row [split [string repeat a 120] {}]; ledit row 0 2")?);
        require!(!is_exclusive(c"set twin [lrange $row 0 end-1]; unset row; set twin")?);
    }
    // SAFETY: each result is a stored list that shares nothing, and only the header of its storage is read.
    unsafe {
        let storage = |script| version::unshared_storage(probe.eval(script)?);
        let (exact, grown) = (storage(c"set row [list a b c]")?, storage(c"lappend row d")?);
        require!(
            (exact.len, exact.gap, exact.capacity) == (3, 0, 3),
            grown.len == 4,
            (5..99).contains(&grown.capacity)
        );
        require!(version::is_canonical(probe.eval(c"set row [list $row b]; append text $row; set row")?));
        require!(!version::is_canonical(probe.eval(c"set row [format {a  b}]; llength $row; set row")?));
        if cfg!(tcl9) {
            let span = storage(c"set row [lassign [split [string repeat ab 60] {}] one]")?;
            require!(span.len == 119, span.gap == 1, span.capacity >= 120);
            require!(span.start.read() == probe.eval(c"lindex $row 0")?);
        }
    }
    Some(())
}

pub unsafe fn strings(probe: &Probe) -> Option<()> {
    // SAFETY: each value has just been given its type, and only numbers are read from the start of that.
    unsafe {
        let text = probe.eval(c"format %s%s abc def")?;
        stub!(tcl_AppendToObj(text, c"g".as_ptr(), 1));
        let held = internal_rep::<values::String>(text);
        require!(held.num_chars == -1, (7..99).contains(&held.allocated), held.max_chars == 0);
        stub!(tcl_GetUnicodeFromObj(text, ptr::null_mut()));
        let held = internal_rep::<values::String>(text);
        require!(held.num_chars == 7, (7..99).contains(&held.max_chars));

        let bytes = stub!(tcl_NewByteArrayObj(c"abcde".as_ptr().cast(), 5));
        stub!(tcl_SetByteArrayLength(bytes, 3));
        stub!(tcl_SetObjResult(probe.interp, bytes));
        matches!(internal_rep(bytes), ByteArray { used: 3, allocated: 5, .. }).then_some(())
    }
}

pub unsafe fn dictionaries(probe: &Probe) -> Option<()> {
    let dict = probe.eval(c"dict set table a 1; dict set table b 2; dict set table c 3")?;
    let counts = || {
        // SAFETY: the result is a dictionary, and only numbers are read.
        let held = unsafe { internal_rep::<Dict>(dict) };
        (held.table.numEntries, held.table.numBuckets, held.ref_count)
    };
    // SAFETY: the search is ended before anything else is done with the dictionary.
    unsafe {
        let (mut search, none) = (std::mem::zeroed(), ptr::null_mut());
        stub!(tcl_DictObjFirst(ptr::null_mut(), dict, &mut search, none, none, &mut 0));
        let searched = counts();
        stub!(tcl_DictObjDone(&mut search));
        ([searched, counts()] == [(3, 4, 2), (3, 4, 1)]).then_some(())
    }
}

pub unsafe fn variables(probe: &Probe) -> Option<()> {
    let value = probe.eval(c"set a(k) 1; set a(gone) 1; upvar 0 a(gone) alias; set plain 2")?;
    let (plain, array, element) = (probe.variable(c"plain")?, probe.variable(c"a")?, probe.variable(c"a(k)")?);
    // SAFETY: the variables are live. A table is searched only once its element has been found to point back at it.
    unsafe {
        let has = |variable: Variable, flag| variable::has(variable.own.as_ptr(), flag);
        require!(plain.plain_value()?.read() == value, has(array, variable::ARRAY), !has(element, variable::ARRAY));
        require!(has(element, variable::ELEMENT), !has(plain, variable::ELEMENT), !has(plain, variable::LINK));

        let table = array.own.as_ref().value.tablePtr;
        require!(element.own.cast::<VarInHash>().as_ref().entry.tablePtr == &raw mut (*table).table);
        require!(
            array.element(probe.eval(c"format k")?)? == element,
            array.element(probe.eval(c"format z")?).is_none()
        );

        require!(cfg!(not(tcl9)) || version::array_behind_link(element.own.as_ptr()) == array.own.as_ptr());

        probe.eval(c"trace add variable plain read list; trace add variable a write list")?;
        require!(plain.plain_value().is_none(), element.plain_value().is_none());
        probe.eval(c"unset a")?;
        require!(has(probe.variable(c"alias")?, variable::DEAD));
    }
    if cfg!(tcl9) {
        probe.eval(c"const fixed 1")?;
        require!(probe.variable(c"fixed")?.is_constant(), !plain.is_constant());
    }
    Some(())
}

pub unsafe fn frames(probe: &Probe) -> Option<()> {
    unsafe fn look(probe: &Probe, _: &[*mut Tcl_Obj]) -> Option<()> {
        let (first, second) = (probe.variable(c"x")?, probe.variable(c"y")?);
        // SAFETY: the frame is live. A link is followed only once it has been compared with its target.
        unsafe {
            let frame = &*(*probe.interp.cast::<Interp>()).varFramePtr;
            let slot = |number| frame.compiledLocals.wrapping_add(number);
            require!(frame.numCompiledLocals == 3, slot(0) == first.own.as_ptr(), slot(1) == second.own.as_ptr());
            require!(frame.nsPtr.cast() == stub!(tcl_GetCurrentNamespace(probe.interp)));
            require!((*frame.nsPtr).flags as u32 & NS_DYING as u32 != 0, (*frame.procPtr).iPtr.cast() == probe.interp);
            require!(variable::has(slot(2), variable::LINK), (*slot(2)).value.linkPtr == slot(1));
            (Variable::local(probe.interp, 2)? == second).then_some(())
        }
    }
    probe.while_running(
        c"namespace eval dying {}; apply {{x y} {upvar 0 y z; set z 0; namespace delete ::dying; probe} dying} 1 2",
        look,
    )
}
