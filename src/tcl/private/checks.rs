//! Is the host the Tcl that the private headers describe?
//!
//! Each field that tipx uses is compared with what the public API says, or with what a script has just done to it.
//! A pointer is followed only once its neighbours have shown that it is in the right place, so the order matters.

use std::ffi::CStr;
use std::{ptr, slice};

use super::command::has_path;
use super::engine::{self, Running};
use super::layout::{CompileEnv, Interp, LOOP_EXCEPTION_RANGE, VarInHash};
use super::opcode::Opcodes;
use super::probe::Probe;
use super::variable::{self, Variable};
use super::version;
use crate::tcl::sys::{Tcl_Interp, Tcl_Obj, Tcl_Parse, is_version_of_headers};

macro_rules! require {
    ($($condition:expr),+ $(,)?) => {
        if !($($condition)&&+) {
            return None;
        }
    };
}

macro_rules! unlike {
    ($what:literal) => {
        concat!("this Tcl's ", $what, " are not as the library's headers describe; build it for this Tcl")
    };
}

type Check = unsafe fn(&Probe) -> Option<()>;

const CHECKS: [(Check, &str); 10] = [
    (interpreters, unlike!("interpreters")),
    (counters, unlike!("interpreters")),
    (commands, unlike!("commands")),
    (lists, unlike!("lists")),
    (storage, unlike!("lists")),
    (variables, unlike!("variables")),
    (frames, unlike!("call frames")),
    (stacks, unlike!("bytecode stacks")),
    (environments, unlike!("compile environments")),
    (ranges, unlike!("compile environments")),
];

/// Returns the host's instruction set, or the reason why its private structures must be left alone.
///
/// # Safety
/// `scratch` is a live interpreter that no program has touched.
pub unsafe fn examine(scratch: *mut Tcl_Interp) -> Result<Opcodes, &'static str> {
    // SAFETY: the caller's promise. Each check relies only on those before it.
    unsafe {
        if !is_version_of_headers() {
            return Err(concat!("the library was built for Tcl ", env!("TIPX_TCL_VERSION"), "; build it for this Tcl"));
        }
        Probe::with(scratch, |probe| CHECKS.iter().try_for_each(|&(check, reason)| check(probe).ok_or(reason)))?;
        Opcodes::of_host().ok_or("this Tcl's bytecode instructions are not those that tipx knows")
    }
}

unsafe fn interpreters(probe: &Probe) -> Option<()> {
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
        require!((*fields).errorCode == code);

        let epoch = (*fields).compileEpoch;
        probe.eval(c"rename lindex aside; rename aside lindex")?;
        ((*fields).compileEpoch == epoch.wrapping_add(2)).then_some(())
    }
}

unsafe fn counters(probe: &Probe) -> Option<()> {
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

unsafe fn commands(probe: &Probe) -> Option<()> {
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
        require!(!has_path(import.namespace()), probe.eval(c"namespace eval inner {namespace path ::}").is_some());
        require!(has_path(import.namespace()));
        probe.eval(c"trace add execution inner::set enter list")?;
        stub!(tcl_GetCommandInfoFromToken(import.token(), &mut info));
        require!(import.is_traced(), version::client_data(import.fields()) == info.deleteData);

        let (link, data) = (set.fields().importRefPtr.as_ref()?, import.import_data());
        require!(link.importedCmdPtr == import.0.as_ptr(), link.nextPtr.is_null(), data.realCmdPtr == set.0.as_ptr());
        (import.origin() == set).then_some(())
    }
}

unsafe fn lists(probe: &Probe) -> Option<()> {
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
    Some(())
}

unsafe fn storage(probe: &Probe) -> Option<()> {
    // SAFETY: each result is a stored list that shares nothing, and only the header of its storage is read.
    unsafe {
        let claim = |script| version::claim_storage(probe.eval(script)?);
        let (exact, grown) = (claim(c"set row [list a b c]")?, claim(c"lappend row d")?);
        require!((exact.len, exact.room, exact.capacity) == (3, 0, 3), grown.len == 4, (1..99).contains(&grown.room));
        require!(version::is_canonical(probe.eval(c"set row [list $row b]; append text $row; set row")?));
        require!(!version::is_canonical(probe.eval(c"set row [format {a  b}]; llength $row; set row")?));
        if cfg!(tcl9) {
            let span = claim(c"set row [lassign [split [string repeat ab 60] {}] one]")?;
            require!(span.len == 119, span.stale <= 1, span.capacity >= span.room + 120);
            require!(span.start.read() == probe.eval(c"lindex $row 0")?);
        }
    }
    Some(())
}

unsafe fn variables(probe: &Probe) -> Option<()> {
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

unsafe fn frames(probe: &Probe) -> Option<()> {
    unsafe fn look(probe: &Probe, _: &[*mut Tcl_Obj]) -> Option<()> {
        let (first, second) = (probe.variable(c"x")?, probe.variable(c"y")?);
        // SAFETY: the frame is live. A link is followed only once it has been compared with its target.
        unsafe {
            let frame = &*(*probe.interp.cast::<Interp>()).varFramePtr;
            let slot = |number| frame.compiledLocals.wrapping_add(number);
            require!(frame.numCompiledLocals == 3, slot(0) == first.own.as_ptr(), slot(1) == second.own.as_ptr());
            require!(variable::has(slot(2), variable::LINK), (*slot(2)).value.linkPtr == slot(1));
            (Variable::local(probe.interp, 2)? == second).then_some(())
        }
    }
    probe.while_running(c"apply {{x y} {upvar 0 y z; set z 0; probe}} 1 2", look)
}

unsafe fn stacks(probe: &Probe) -> Option<()> {
    // The words of a command are on the stack. Beneath them is nothing, or the words that an expansion has added.
    unsafe fn look(probe: &Probe, words: &[*mut Tcl_Obj]) -> Option<()> {
        // SAFETY: the record is read only once it has been found between the marker and the words, and its code only
        // once that has been found to be the script's.
        unsafe {
            let stack = engine::stack(probe.interp);
            require!(ptr::eq(stack.tosPtr, words.last()?));
            require!(((&raw const stack.stackWords).cast()..words.as_ptr()).contains(&stack.markerPtr.cast_const()));
            let script = stub!(tcl_GetVar2Ex(probe.interp, c"script".as_ptr(), ptr::null(), 0)).as_ref()?;
            let record = Running::of(probe.interp);
            require!((*record).code.cast() == script.internalRep.twoPtrValue.ptr1);
            require!(((*(*record).code).maxExceptDepth as usize) < 9);
            let is_in_expansion = words.len() == 1;
            require!(ptr::eq(
                Running::bottom(record).wrapping_add(if is_in_expansion { 6 } else { 0 }),
                words.as_ptr()
            ));
            require!((*record).gained(1) == if is_in_expansion { 2 } else { 0 });
            (!is_in_expansion || *(*record).expansion_base() == 2).then_some(())
        }
    }
    probe.while_running(c"if 1 [set script {probe a}]", look)?;
    probe.while_running(c"if 1 [set script {catch {catch {catch {probe a b}}}}]", look)?;
    probe.while_running(c"set row {a b c}; if 1 [set script {join {} [lsearch {*}$row [probe]]}]", look)
}

unsafe fn environments(probe: &Probe) -> Option<()> {
    unsafe fn look(probe: &Probe, parse: &Tcl_Parse, env: *mut CompileEnv) -> Option<()> {
        // SAFETY: in a short script each array is still the one inside the structure. That shows that the fields and
        // the sizes of the items are as expected, before the pointers among them are followed.
        unsafe {
            let env = &mut *env;
            require!(
                env.iPtr.cast() == probe.interp,
                env.codeStart == env.staticCodeSpace.as_mut_ptr(),
                env.codeEnd == env.staticCodeSpace.as_mut_ptr_range().end,
                (env.codeStart..env.codeEnd).contains(&env.codeNext),
                env.cmdMapPtr == env.staticCmdMapSpace.as_mut_ptr(),
                env.auxDataArrayPtr == env.staticAuxDataArraySpace.as_mut_ptr(),
                (env.auxDataArrayNext, env.auxDataArrayEnd as usize) == (1, env.staticAuxDataArraySpace.len()),
                env.mallocedAuxDataArray as u8 == 0,
                (env.numCommands, env.currStackDepth, env.maxStackDepth) == (4, 2, 5),
                (env.line, env.atCmdStart, env.expandCount) == (2, 1, 1),
            );

            let map = &*env.extCmdMapPtr;
            require!(map.nuloc == 4, (4..100).contains(&map.nloc));
            let lines = &*map.loc.add(3);
            require!(env.source.wrapping_add(lines.srcOffset as usize) == parse.commandStart, lines.nline == 3);
            require!(slice::from_raw_parts(lines.line, 3) == [2, 2, 3], lines.next.read().is_null());

            let [switch, _, _, own] = &env.staticCmdMapSpace[..4] else { return None };
            let offset = env.codeNext.offset_from(env.codeStart);
            require!(switch.numSrcBytes == 38, own.srcOffset == lines.srcOffset, own.codeOffset as isize == offset - 9);

            let procedure = &*env.procPtr;
            require!(procedure.iPtr == env.iPtr, (procedure.numArgs, procedure.numCompiledLocals) == (2, 2));
            let (first, last) = (&*procedure.firstLocalPtr, procedure.lastLocalPtr);
            require!(first.nextPtr == last, first.nameLength == 3, CStr::from_ptr(first.name.as_ptr()) == c"one");

            // The first item is the jump table of the `switch`, whose type has a function for each purpose.
            let kind = internal!(tclGetAuxDataType(c"JumptableInfo".as_ptr()));
            let item = &env.staticAuxDataArraySpace[0];
            require!(ptr::eq(item.type_.cast(), kind), (*item.type_).disassembleProc.is_some());
            require!(CStr::from_ptr((*item.type_).name) == c"JumptableInfo");
            let table = &raw const (*item.clientData.cast::<super::layout::JumptableInfo>()).hashTable;
            (ptr::eq(table.cast(), item.clientData) && (*table).numEntries == 1).then_some(())
        }
    }
    let script = c"apply {{one y} {switch -- $y {a {list $y $y $y $y $y}}\n$y {*}$y [probe {\n} b]}} 0 0";
    // SAFETY: commands were checked earlier.
    unsafe { probe.while_compiling(script, look) }
}

unsafe fn ranges(probe: &Probe) -> Option<()> {
    // The loop is still open. Inside it is the range of a call, which leads to one jump out and one back.
    unsafe fn look(_: &Probe, _: &Tcl_Parse, env: *mut CompileEnv) -> Option<()> {
        // SAFETY: as in `environments`. The jumps are looked at once the counts beside them have matched.
        unsafe {
            let env = &mut *env;
            require!(env.exceptArrayPtr == env.staticExceptArraySpace.as_mut_ptr(), env.exceptArrayNext == 2);
            require!(env.exceptAuxArrayPtr == env.staticExAuxArraySpace.as_mut_ptr());
            let ([outer, call, ..], aux) = (&env.staticExceptArraySpace, &env.staticExAuxArraySpace[0]);
            require!(outer.numCodeBytes == -1, outer.type_ == LOOP_EXCEPTION_RANGE, outer.codeOffset < call.codeOffset);
            require!(call.codeOffset + call.numCodeBytes < call.breakOffset, call.breakOffset < call.continueOffset);
            require!(aux.supportsContinue as u8 == 1, env.exceptDepth == 1);
            require!((aux.numBreakTargets, aux.numContinueTargets) == (1, 1));
            let jumps = [aux.breakTargets.read() as usize, aux.continueTargets.read() as usize];
            (jumps == [call.breakOffset, call.continueOffset].map(|offset| offset as usize + 1)).then_some(())
        }
    }
    // SAFETY: commands were checked earlier.
    unsafe { probe.while_compiling(c"apply {y {$y [while {$y} {list $y [$y]; probe}]}} 0", look) }
}
