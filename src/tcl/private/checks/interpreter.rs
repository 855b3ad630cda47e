//! Checking interpreters and their commands.

use std::ptr;

use crate::tcl::private::command::path_length;
use crate::tcl::private::layout::Interp;
use crate::tcl::private::probe::Probe;
use crate::tcl::private::version;
use crate::tcl::sys::{TCL_LIMIT_TIME, Tcl_Obj};

pub unsafe fn interpreters(probe: &Probe) -> Option<()> {
    let (interp, fields) = (probe.interp, probe.interp.cast::<Interp>());
    // SAFETY: these fields lie well inside the structure. The frame and the engine are between the first two.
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

        let epoch = (*fields).compileEpoch;
        probe.eval(c"rename lindex aside; rename aside lindex")?;
        ((*fields).compileEpoch == epoch.wrapping_add(2)).then_some(())
    }
}

pub unsafe fn counters(probe: &Probe) -> Option<()> {
    unsafe fn is_stepping(probe: &Probe, words: &[*mut Tcl_Obj]) -> Option<()> {
        // SAFETY: the fields lie before those that have been checked.
        let fields = unsafe { &*probe.interp.cast::<Interp>() };
        (fields.tracePtr.is_null() == (words.len() == 1) && fields.numLevels as usize == words.len()).then_some(())
    }
    probe.while_running(c"probe", is_stepping)?;
    probe.while_running(c"proc p {} {probe a}; trace add execution p leavestep list; p", is_stepping)?;
    // SAFETY: as above.
    unsafe {
        let (fields, mut count) = (probe.interp.cast::<Interp>(), 0);
        stub!(tcl_GetWideIntFromObj(ptr::null_mut(), probe.eval(c"info cmdcount")?, &mut count));
        let limit = stub!(tcl_SetRecursionLimit(probe.interp, 0));
        ((*fields).cmdCount as u64 == count as u64 && (*fields).maxNestingDepth == limit).then_some(())
    }
}

pub unsafe fn commands(probe: &Probe) -> Option<()> {
    let (set, puts) = (probe.command(c"set")?, probe.command(c"puts")?);
    // SAFETY: the commands are live. An import's data is followed once the fields around it have matched.
    unsafe {
        let mut info = std::mem::zeroed();
        stub!(tcl_GetCommandInfoFromToken(set.token(), &mut info));
        require!(
            set.namespace() == info.namespacePtr,
            set.fields().clientData == info.clientData,
            set.fields().compileProc.is_some() && puts.fields().compileProc.is_none(),
            set.fields().importRefPtr.is_null() && set.procedure() != puts.procedure(),
            probe.command(c"list")?.compilation().takes_expansions && !puts.compilation().takes_expansions,
        );

        probe.eval(c"namespace export set; namespace eval inner {namespace import ::set}")?;
        let import = probe.command(c"inner::set")?;
        require!(import.compilation().has_procedure_of(set.compilation()), !import.is_traced());
        probe.eval(c"namespace eval inner {namespace path {:: ::tcl}}")?;
        require!(path_length(import.namespace()) == 2, path_length(set.namespace()) == 0);
        probe.eval(c"trace add execution inner::set enter list")?;
        stub!(tcl_GetCommandInfoFromToken(import.token(), &mut info));
        require!(import.is_traced(), version::client_data(import.fields()) == info.deleteData);

        let (link, data) = (set.fields().importRefPtr.as_ref()?, import.import_data());
        require!(link.importedCmdPtr == import.0.as_ptr(), link.nextPtr.is_null(), data.realCmdPtr == set.0.as_ptr());
        (import.origin() == set).then_some(())
    }
}
