//! Checking interpreters and their commands.

use std::ffi::CStr;
use std::ptr;

use super::{Mismatch, Probe, Verdict};
use crate::tcl::private::command::path_length;
use crate::tcl::private::hash_tables::{entries, find_name, is_provided};
use crate::tcl::private::layout::Interp;
use crate::tcl::sys::{OK, TCL_LIMIT_TIME, Tcl_Obj};

pub(super) unsafe fn interpreters(probe: &Probe) -> Verdict {
    let interp = probe.interp();
    let fields = interp.cast::<Interp>();
    // SAFETY: these fields lie well inside the structure. `execEnvPtr` is followed only once `globalNsPtr` before it
    // and `objResultPtr` after it have matched.
    unsafe {
        require!(
            (*fields).globalNsPtr.cast() == stub!(tcl_GetGlobalNamespace(interp)),
            (*fields).objResultPtr == stub!(tcl_GetObjResult(interp)),
            (*fields).varFramePtr == (*fields).rootFramePtr,
            (*(*fields).execEnvPtr).interp == interp,
        );
        let code = stub!(tcl_NewObj());
        stub!(tcl_SetObjErrorCode(interp, code));
        require!((*fields).errorCode == code, (*fields).limit.active == 0);
        stub!(tcl_LimitTypeSet(interp, TCL_LIMIT_TIME as _));
        let active = (*fields).limit.active;
        stub!(tcl_LimitTypeReset(interp, TCL_LIMIT_TIME as _));
        require!(active as u32 == TCL_LIMIT_TIME as u32);

        require!(probe.eval(c"info script probe.tcl")? == (*fields).scriptFile);

        let epoch = (*fields).compileEpoch;
        probe.eval(c"rename lindex aside; rename aside lindex")?;
        require!((*fields).compileEpoch == epoch.wrapping_add(2));
    }
    Ok(())
}

pub(super) unsafe fn counters(probe: &Probe) -> Verdict {
    // The first script calls `probe` with one word, at level 1, with no trace. The second calls it with two words, at
    // level 2, under a step trace.
    unsafe fn look(probe: &Probe, words: &[*mut Tcl_Obj]) -> Verdict {
        let fields = probe.interp().cast::<Interp>();
        // SAFETY: the fields lie before those that have been checked.
        unsafe {
            require!((*fields).tracePtr.is_null() == (words.len() == 1), (*fields).numLevels as usize == words.len());
        }
        Ok(())
    }
    let fields = probe.interp().cast::<Interp>();
    let mut count = 0;
    // SAFETY: as above.
    unsafe {
        probe.while_running(c"probe", look)?;
        probe.while_running(c"proc p {} {probe a}; trace add execution p leavestep list; p", look)?;
        stub!(tcl_GetWideIntFromObj(ptr::null_mut(), probe.eval(c"info cmdcount")?, &mut count));
        require!((*fields).cmdCount as u64 == count as u64);
        require!((*fields).maxNestingDepth == stub!(tcl_SetRecursionLimit(probe.interp(), 0)));
    }
    Ok(())
}

pub(super) unsafe fn tables(probe: &Probe) -> Verdict {
    let interp = probe.interp();
    let fields = interp.cast::<Interp>();
    // SAFETY: both tables lie before fields that have been checked. The first is searched once its count has matched.
    unsafe {
        let earlier = (*fields).packageTable.numEntries;
        probe.eval(c"package provide loaded 1; package ifneeded offered 1 {}")?;
        require!((*fields).packageTable.numEntries == earlier.wrapping_add(2));
        require!(is_provided(interp, c"loaded"), !is_provided(interp, c"offered"));

        stub!(tcl_SetAssocData(interp, c"probe".as_ptr(), None, ptr::null_mut()));
        require!(!(*fields).assocData.is_null(), find_name((*fields).assocData, c"probe").is_some());
        for table in [&raw mut (*fields).packageTable, (*fields).assocData] {
            for entry in entries(table) {
                require!(find_name(table, CStr::from_ptr((&raw const (*entry).key).cast())) == Some(entry));
            }
        }
    }
    Ok(())
}

pub(super) unsafe fn commands(probe: &Probe) -> Verdict {
    // SAFETY: the commands are live. An import's data is followed once the fields around it have matched.
    unsafe {
        let set = probe.command(c"set")?;
        let puts = probe.command(c"puts")?;
        let fields = set.0.as_ptr();
        let mut info = std::mem::zeroed();
        stub!(tcl_GetCommandInfoFromToken(set.token(), &mut info));
        require!(
            set.namespace() == info.namespacePtr,
            (*fields).clientData == info.clientData,
            set.compilation().compile_proc.is_some() && puts.compilation().compile_proc.is_none(),
            (*fields).importRefPtr.is_null() && set.obj_proc_address() != puts.obj_proc_address(),
            probe.command(c"list")?.compilation().takes_expansions && !puts.compilation().takes_expansions,
            (*puts.0.as_ptr()).refCount == 1,
            (*(*fields).hPtr).clientData == fields.cast(),
        );

        probe.eval(c"namespace export set; namespace eval inner {namespace import ::set}")?;
        let import = probe.command(c"inner::set")?;
        require!(import.compilation().has_compile_proc_of(set.compilation()), !import.is_traced());
        probe.eval(c"namespace eval inner {namespace path {:: ::tcl}}")?;
        require!(path_length(import.namespace()) == 2, path_length(set.namespace()) == 0);
        probe.eval(c"trace add execution inner::set enter list")?;
        stub!(tcl_GetCommandInfoFromToken(import.token(), &mut info));
        require!(import.is_traced(), import.import_data().cast() == info.deleteData);

        let link = (*fields).importRefPtr;
        require!(!link.is_null(), (*link).importedCmdPtr == import.0.as_ptr(), (*link).nextPtr.is_null());
        require!((*import.import_data()).realCmdPtr == fields, import.origin() == set);

        require!((*import.0.as_ptr()).nreProc.is_some(), (*fields).nreProc.is_none());
        require!(stub!(tcl_HideCommand(probe.interp(), c"puts".as_ptr(), c"puts".as_ptr())) == OK);
        let mut hidden = entries((*probe.interp().cast::<Interp>()).hiddenCmdTablePtr);
        require!(hidden.any(|entry| (*entry).clientData == puts.token().cast()));
    }
    Ok(())
}
