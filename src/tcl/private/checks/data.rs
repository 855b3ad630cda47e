//! Checking values and variables.

use std::ffi::CStr;
use std::ops::Range;
use std::ptr;

use super::{Mismatch, Probe, Verdict};
use crate::tcl::private::layout::{Interp, NS_DYING, VarInHash};
use crate::tcl::private::storage::Storage;
use crate::tcl::private::values::{self, ByteArray, Dict, internal_rep};
use crate::tcl::private::{Var, variable, version};
use crate::tcl::sys::{Size, Tcl_Obj};

/// The room that a short value may have. A field that is out of place would show a pointer, or too little.
fn room_for(len: usize) -> Range<usize> {
    len..99
}

/// Whether the script's result is found to be exclusive, with the elements that the public API gives.
unsafe fn is_exclusive(probe: &Probe, script: &CStr) -> Verdict<bool> {
    let mut len = 0;
    let mut start = ptr::null_mut();
    // SAFETY: the result is a stored list, and only its header is read.
    unsafe {
        let list = probe.eval(script)?;
        stub!(tcl_ListObjGetElements(ptr::null_mut(), list, &mut len, &mut start));
        let Some(found) = version::exclusive_elements(list) else { return Ok(false) };
        require!(ptr::eq(found.as_ptr(), ptr::slice_from_raw_parts(start, len as usize)));
    }
    Ok(true)
}

unsafe fn storage(probe: &Probe, script: &CStr) -> Verdict<Storage> {
    // SAFETY: the result is a stored list, and only the header of its storage is read.
    unsafe { version::unshared_storage(probe.eval(script)?) }.ok_or(Mismatch)
}

pub(super) unsafe fn lists(probe: &Probe) -> Verdict {
    // SAFETY: each result is a stored list. The duplicate shares the first one's storage, and belongs to a variable.
    unsafe {
        // This list has room to spare, so that its length cannot be mistaken for its capacity.
        require!(is_exclusive(probe, c"lappend row a b c; lappend row d")?);
        let duplicate = stub!(tcl_DuplicateObj(stub!(tcl_GetObjResult(probe.interp()))));
        stub!(tcl_SetVar2Ex(probe.interp(), c"twin".as_ptr(), ptr::null(), duplicate, 0));
        require!(!is_exclusive(probe, c"set row")?);
        if cfg!(tcl9) {
            // Only a long list gets a span. The first span here covers all the slots in use, and the second only some
            // of them.
            require!(is_exclusive(probe, c"set row [split [string repeat a 120] {}]; ledit row 0 2")?);
            require!(!is_exclusive(probe, c"set twin [lrange $row 0 end-1]; unset row; set twin")?);
        }

        let exact = storage(probe, c"set row [list a b c]")?;
        require!(exact.len == 3, exact.gap == 0, exact.capacity == 3);
        let grown = storage(probe, c"lappend row d")?;
        require!(grown.len == 4, room_for(5).contains(&grown.capacity));
        require!(version::is_canonical(probe.eval(c"set row [list $row b]; append text $row; set row")?));
        require!(!version::is_canonical(probe.eval(c"set row [format {a  b}]; llength $row; set row")?));
        if cfg!(tcl9) {
            let span = storage(probe, c"set row [lassign [split [string repeat ab 60] {}] one]")?;
            require!(span.len == 119, span.gap == 1, span.capacity >= 120);
            require!(span.start.read() == probe.eval(c"lindex $row 0")?);
        }
    }
    Ok(())
}

pub(super) unsafe fn strings(probe: &Probe) -> Verdict {
    const LEN: usize = "abcdefg".len();
    // SAFETY: each value has just been given its type, and only numbers are read from the start of that.
    unsafe {
        let text = probe.eval(c"format %s%s abc def")?;
        stub!(tcl_AppendToObj(text, c"g".as_ptr(), 1));
        let held = internal_rep::<values::String>(text).read();
        require!(held.num_chars == -1, room_for(LEN).contains(&(held.allocated as usize)), held.max_chars == 0);
        stub!(tcl_GetUnicodeFromObj(text, ptr::null_mut()));
        let held = internal_rep::<values::String>(text).read();
        require!(held.num_chars == LEN as Size, room_for(LEN).contains(&(held.max_chars as usize)));

        let bytes = stub!(tcl_NewByteArrayObj(c"abcde".as_ptr().cast(), 5));
        stub!(tcl_SetByteArrayLength(bytes, 3));
        stub!(tcl_SetObjResult(probe.interp(), bytes));
        let held = internal_rep::<ByteArray>(bytes).read();
        require!(held.used == 3, held.allocated == 5);
    }
    Ok(())
}

pub(super) unsafe fn dictionaries(probe: &Probe) -> Verdict {
    /// `TCL_SMALL_HASH_TABLE`
    const FIRST_BUCKETS: Size = 4;
    // SAFETY: the result is a dictionary, and only numbers are read. The search is ended before anything else is done.
    unsafe {
        let dict = probe.eval(c"dict set table a 1; dict set table b 2; dict set table c 3")?;
        let held = internal_rep::<Dict>(dict);
        let mut search = std::mem::zeroed();
        stub!(tcl_DictObjFirst(ptr::null_mut(), dict, &mut search, ptr::null_mut(), ptr::null_mut(), &mut 0));
        let while_searched = (*held).ref_count;
        stub!(tcl_DictObjDone(&mut search));
        require!((*held).table.numEntries == 3, (*held).table.numBuckets == FIRST_BUCKETS);
        require!(while_searched == 2, (*held).ref_count == 1);
    }
    Ok(())
}

pub(super) unsafe fn variables(probe: &Probe) -> Verdict {
    // SAFETY: the variables are live. A table is searched only once its element has been found to point back at it.
    unsafe {
        let value = probe.eval(c"set a(k) 1; set a(gone) 1; upvar 0 a(gone) alias; set plain 2")?;
        let plain = probe.variable(c"plain")?;
        let array = probe.variable(c"a")?;
        let element = probe.variable(c"a(k)")?;
        require!((*plain.own.as_ptr()).value.objPtr == value, plain.is_plain());
        require!(array.has(variable::ARRAY), !element.has(variable::ARRAY));
        require!(element.has(variable::ELEMENT), !plain.has(variable::ELEMENT), !plain.has(variable::LINK));

        let table = (*array.own.as_ptr()).value.tablePtr;
        require!((*element.own.cast::<VarInHash>().as_ptr()).entry.tablePtr == &raw mut (*table).table);
        require!(array.element(probe.eval(c"format k")?) == Some(element));
        require!(array.element(probe.eval(c"format z")?).is_none());
        require!(cfg!(not(tcl9)) || version::array_behind_link(element.own.as_ptr()) == array.own.as_ptr());

        probe.eval(c"trace add variable plain read list; trace add variable a write list")?;
        require!(!plain.is_plain(), !element.is_plain());
        probe.eval(c"unset a")?;
        require!(probe.variable(c"alias")?.has(variable::DEAD));
        if cfg!(tcl9) {
            probe.eval(c"const fixed 1")?;
            require!(probe.variable(c"fixed")?.is_constant(), !plain.is_constant());
        }
    }
    Ok(())
}

pub(super) unsafe fn frames(probe: &Probe) -> Verdict {
    const SCRIPT: &CStr =
        c"namespace eval dying {}; apply {{x y} {upvar 0 y z; set z 0; namespace delete ::dying; probe} dying} 1 2";

    unsafe fn look(probe: &Probe, _: &[*mut Tcl_Obj]) -> Verdict {
        // SAFETY: the frame is live. A link is followed only once it has been compared with its target.
        unsafe {
            let frame = (*probe.interp().cast::<Interp>()).varFramePtr;
            let [x, y, z] = [0, 1, 2].map(|slot| (*frame).compiledLocals.wrapping_add(slot));
            let named_y = probe.variable(c"y")?;
            require!(
                (*frame).numCompiledLocals == 3,
                x == probe.variable(c"x")?.own.as_ptr(),
                y == named_y.own.as_ptr()
            );
            require!(variable::has(z, variable::LINK), (*z).value.linkPtr == y);
            require!(Var::local(probe.interp(), 2) == Some(named_y));

            require!((*frame).nsPtr.cast() == stub!(tcl_GetCurrentNamespace(probe.interp())));
            require!((*(*frame).nsPtr).flags as u32 & NS_DYING as u32 != 0);

            // In the frame of a lambda, the fields on both sides of `localCachePtr` are null. A name is followed only
            // once the count of names has matched.
            let cache = (*frame).localCachePtr;
            require!(!cache.is_null(), (*frame).tailcallPtr.is_null(), (*frame).clientData.is_null());
            require!((*cache).refCount == 2, (*cache).numVars == 3);
            let names = variable::local_names(frame).iter().map(|&name| CStr::from_ptr((*name).bytes));
            require!(names.eq([c"x", c"y", c"z"]));
        }
        Ok(())
    }
    // SAFETY: variables were checked earlier.
    unsafe { probe.while_running(SCRIPT, look) }
}
