//! Checking the engine that runs bytecode, and the compiler that writes it.

use std::ffi::CStr;
use std::{ptr, slice};

use super::{Mismatch, Probe, Verdict};
use crate::tcl::private::engine::{self, Running};
use crate::tcl::private::frame::running_command;
use crate::tcl::private::hash_tables::entries;
use crate::tcl::private::layout::{
    AFTER_START_COMMAND, CompileEnv, Interp, JumptableInfo, LOOP_EXCEPTION_RANGE, TCL_LOCATION_BC, TCL_LOCATION_PROC,
};
use crate::tcl::sys::{Size, Tcl_Obj, Tcl_Parse};

/// A bound that each count in these short scripts stays below. A field that is out of place would mostly show a
/// pointer, or zero.
const FEW: Size = 9;

pub(super) unsafe fn stacks(probe: &Probe) -> Verdict {
    const IN_EXPANSION: &CStr = c"set row {a b c}; if 1 [set script {join {} [lsearch {*}$row [probe]]}]";
    const BENEATH_EXPANSION: usize = ["join", "{}"].len();
    const BENEATH_PROBE: usize = BENEATH_EXPANSION + ["lsearch", "a", "b", "c"].len();

    // The words of `probe` are on the stack. Beneath them is either nothing, or the words of the commands around it in
    // `IN_EXPANSION`.
    unsafe fn look(probe: &Probe, words: &[*mut Tcl_Obj]) -> Verdict {
        let interp = probe.interp();
        // SAFETY: the record is read only once it has been found to lie between the stack's marker and the words. Its
        // `ByteCode` is read only once that has been found to be the script's.
        unsafe {
            let stack = engine::stack(interp);
            require!(engine::is_top_operand(interp, words.last().ok_or(Mismatch)?));
            let beneath_words = (&raw const (*stack).stackWords).cast()..words.as_ptr();
            require!(beneath_words.contains(&(*stack).markerPtr.cast_const()));

            let script = stub!(tcl_GetVar2Ex(interp, c"script".as_ptr(), ptr::null(), 0));
            let record = Running::of(interp);
            require!(!script.is_null(), (*record).code.cast() == (*script).internalRep.twoPtrValue.ptr1);
            let code = &*(*record).code;
            require!((code.maxExceptDepth as usize) < FEW as usize, code.source == (*script).bytes);
            require!(code.compileEpoch == (*interp.cast::<Interp>()).compileEpoch, code.flags == 0);
            require!(code.numSrcBytes == (*script).length, code.procPtr.is_null());
            require!(code.codeStart.addr().wrapping_add(code.numCodeBytes as usize) <= code.objArrayPtr.addr());
            let mut all = entries((*interp.cast::<Interp>()).lineBCPtr);
            require!(all.any(|entry| ptr::eq((*entry).key.oneWordValue.cast(), code)));

            let is_in_expansion = words.len() == 1;
            let (depth, base) = if is_in_expansion { (BENEATH_PROBE, Some(BENEATH_EXPANSION)) } else { (0, None) };
            require!(ptr::eq(Running::bottom(record).wrapping_add(depth), words.as_ptr()));
            require!(Running::expansion_base(record).map(|base| base.read()) == base);
        }
        Ok(())
    }
    // SAFETY: bytecode calls `probe` in each.
    unsafe {
        probe.while_running(c"if 1 [set script {probe a}]", look)?;
        probe.while_running(c"if 1 [set script {catch {catch {catch {probe a b}}}}]", look)?;
        probe.while_running(IN_EXPANSION, look)
    }
}

pub(super) unsafe fn sources(probe: &Probe) -> Verdict {
    unsafe fn look(probe: &Probe, _: &[*mut Tcl_Obj]) -> Verdict {
        // SAFETY: the frames were found earlier. Their pointers are followed once the counts beside them have matched.
        unsafe {
            let interp = probe.interp().cast::<Interp>();
            let (command, call) = (&*(*interp).cmdFramePtr, &*(*interp).varFramePtr);
            require!(command.type_ as u32 == TCL_LOCATION_BC as u32, ptr::eq(command.framePtr, call), call.objc == 2);
            let code = &*(*Running::of(probe.interp())).code;
            require!(code.procPtr == call.procPtr, code.localCachePtr == call.localCachePtr);
            let (source, text) = running_command(probe.interp()).ok_or(Mismatch)?;
            require!(source.line == Some(2), text == b"probe $x");
        }
        Ok(())
    }
    // SAFETY: stacks were checked earlier.
    unsafe { probe.while_running(c"proc lines x {\nprobe $x}; lines 1", look) }
}

pub(super) unsafe fn environments(probe: &Probe) -> Verdict {
    const SCRIPT: &CStr = c"apply {{one y} {switch -- $y {a {list $y $y $y $y $y}}\n$y {*}$y [probe {\n} b]}} 0 0";
    const SWITCH: &str = "switch -- $y {a {list $y $y $y $y $y}}";
    const COMMANDS: Size = ["switch", "list", "$y", "probe"].len() as Size;
    /// The words of `list`.
    const GREATEST_DEPTH: Size = 5;
    /// `$y` and `{*}$y`.
    const DEPTH_AT_PROBE: Size = 2;
    const LINES_OF_PROBE: [Size; 3] = [2, 2, 3];
    const SIZE_OF_START_COMMAND: isize = 9;

    unsafe fn look(probe: &Probe, parse: *const Tcl_Parse, env: *const CompileEnv) -> Verdict {
        // SAFETY: in a short script each array is still the one inside the structure. That shows that the fields and
        // the sizes of the items are as expected, before the pointers among them are followed. Nothing is written.
        unsafe {
            let env = &*env;
            require!(
                env.iPtr.cast() == probe.interp(),
                ptr::eq(env.codeStart, env.staticCodeSpace.as_ptr()),
                ptr::eq(env.codeEnd, env.staticCodeSpace.as_ptr_range().end),
                (env.codeStart..env.codeEnd).contains(&env.codeNext),
                ptr::eq(env.literalArrayPtr, env.staticLiteralSpace.as_ptr()),
                (1..FEW).contains(&env.literalArrayNext),
                ptr::eq(env.cmdMapPtr, env.staticCmdMapSpace.as_ptr()),
                ptr::eq(env.auxDataArrayPtr, env.staticAuxDataArraySpace.as_ptr()),
                env.auxDataArrayNext == 1,
                env.auxDataArrayEnd as usize == env.staticAuxDataArraySpace.len(),
                env.mallocedAuxDataArray as u8 == 0,
                env.numCommands == COMMANDS,
                env.currStackDepth == DEPTH_AT_PROBE,
                env.maxStackDepth == GREATEST_DEPTH,
                env.line as Size == LINES_OF_PROBE[0],
                env.atCmdStart == AFTER_START_COMMAND,
                env.expandCount == 1,
            );

            require!((*env.staticLiteralSpace[0].objPtr).length < FEW);

            let map = &*env.extCmdMapPtr;
            require!(map.type_ as u32 == TCL_LOCATION_PROC as u32, map.path.is_null());
            require!(map.nuloc == COMMANDS, (COMMANDS..FEW * FEW).contains(&map.nloc));
            let lines = &*map.loc.add(COMMANDS as usize - 1);
            require!(env.source.wrapping_add(lines.srcOffset as usize) == (*parse).commandStart);
            require!(lines.nline as usize == LINES_OF_PROBE.len());
            let numbers = slice::from_raw_parts(lines.line, LINES_OF_PROBE.len());
            require!(numbers.iter().map(|&line| line as Size).eq(LINES_OF_PROBE), lines.next.read().is_null());

            let switch = &env.staticCmdMapSpace[0];
            let own = &env.staticCmdMapSpace[COMMANDS as usize - 1];
            require!(switch.numSrcBytes as usize == SWITCH.len(), own.srcOffset == lines.srcOffset);
            require!(own.codeOffset as isize == env.codeNext.offset_from(env.codeStart) - SIZE_OF_START_COMMAND);

            let procedure = &*env.procPtr;
            require!(procedure.iPtr == env.iPtr, procedure.numArgs == 2, procedure.numCompiledLocals == 2);
            require!(!procedure.cmdPtr.is_null(), (*procedure.cmdPtr).hPtr.is_null());
            let first = procedure.firstLocalPtr;
            require!((*first).nextPtr == procedure.lastLocalPtr, (*first).nameLength as usize == "one".len());
            require!(CStr::from_ptr((&raw const (*first).name).cast()) == c"one");

            // The first item is the jump table of the `switch`, whose type has a function for each purpose.
            let kind = internal!(tclGetAuxDataType(c"JumptableInfo".as_ptr()));
            let item = &env.staticAuxDataArraySpace[0];
            require!(ptr::eq(item.type_.cast(), kind), (*item.type_).disassembleProc.is_some());
            require!(CStr::from_ptr((*item.type_).name) == c"JumptableInfo");
            let table = &raw const (*item.clientData.cast::<JumptableInfo>()).hashTable;
            require!(ptr::eq(table.cast(), item.clientData), (*table).numEntries == 1);
        }
        Ok(())
    }
    // SAFETY: commands were checked earlier.
    unsafe { probe.while_compiling(SCRIPT, look) }
}

pub(super) unsafe fn ranges(probe: &Probe) -> Verdict {
    // The `while` loop is still being compiled. Inside it, `TclEmitInvoke` has put a range around the call `[$y]`. That
    // range leads to one jump for `break`, and one for `continue`.
    unsafe fn look(_: &Probe, _: *const Tcl_Parse, env: *const CompileEnv) -> Verdict {
        // SAFETY: as in `environments`. The jumps are looked at once the counts beside them have matched.
        unsafe {
            let env = &*env;
            require!(ptr::eq(env.exceptArrayPtr, env.staticExceptArraySpace.as_ptr()), env.exceptArrayNext == 2);
            require!(ptr::eq(env.exceptAuxArrayPtr, env.staticExAuxArraySpace.as_ptr()));
            let [outer, call, ..] = &env.staticExceptArraySpace;
            require!(outer.numCodeBytes == -1, outer.type_ == LOOP_EXCEPTION_RANGE, outer.codeOffset < call.codeOffset);
            require!(call.codeOffset + call.numCodeBytes < call.breakOffset, call.breakOffset < call.continueOffset);

            let aux = &env.staticExAuxArraySpace[0];
            require!(aux.supportsContinue as u8 == 1, env.exceptDepth == 1);
            require!(aux.numBreakTargets == 1, aux.numContinueTargets == 1);
            // Each jump comes after one `pop`.
            require!(aux.breakTargets.read() as usize == call.breakOffset as usize + 1);
            require!(aux.continueTargets.read() as usize == call.continueOffset as usize + 1);
        }
        Ok(())
    }
    // SAFETY: commands were checked earlier.
    unsafe { probe.while_compiling(c"apply {y {$y [while {$y} {list $y [$y]; probe}]}} 0", look) }
}
