//! Checking the engine that runs bytecode, and the compiler that writes it.

use std::ffi::CStr;
use std::{ptr, slice};

use crate::tcl::private::engine::{self, Running};
use crate::tcl::private::layout::{CompileEnv, JumptableInfo, LOOP_EXCEPTION_RANGE};
use crate::tcl::private::probe::Probe;
use crate::tcl::sys::{Tcl_Obj, Tcl_Parse};

pub unsafe fn stacks(probe: &Probe) -> Option<()> {
    // The words of a command are on the stack. Beneath them is nothing, or the words that an expansion has added.
    unsafe fn look(probe: &Probe, words: &[*mut Tcl_Obj]) -> Option<()> {
        // SAFETY: the record is read only once it has been found between the marker and the words, and its code only
        // once that has been found to be the script's.
        unsafe {
            let stack = engine::stack(probe.interp);
            require!(engine::is_top_operand(probe.interp, words.last()?));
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
            ((*record).expansion_base().map(|base| base.read()) == is_in_expansion.then_some(2)).then_some(())
        }
    }
    probe.while_running(c"if 1 [set script {probe a}]", look)?;
    probe.while_running(c"if 1 [set script {catch {catch {catch {probe a b}}}}]", look)?;
    probe.while_running(c"set row {a b c}; if 1 [set script {join {} [lsearch {*}$row [probe]]}]", look)
}

pub unsafe fn environments(probe: &Probe) -> Option<()> {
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
                env.literalArrayPtr == env.staticLiteralSpace.as_mut_ptr(),
                (1..9).contains(&env.literalArrayNext),
                env.cmdMapPtr == env.staticCmdMapSpace.as_mut_ptr(),
                env.auxDataArrayPtr == env.staticAuxDataArraySpace.as_mut_ptr(),
                (env.auxDataArrayNext, env.auxDataArrayEnd as usize) == (1, env.staticAuxDataArraySpace.len()),
                env.mallocedAuxDataArray as u8 == 0,
                (env.numCommands, env.currStackDepth, env.maxStackDepth) == (4, 2, 5),
                (env.line, env.atCmdStart, env.expandCount) == (2, 1, 1),
            );

            require!((*env.staticLiteralSpace[0].objPtr).length < 9);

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
            let table = &raw const (*item.clientData.cast::<JumptableInfo>()).hashTable;
            (ptr::eq(table.cast(), item.clientData) && (*table).numEntries == 1).then_some(())
        }
    }
    let script = c"apply {{one y} {switch -- $y {a {list $y $y $y $y $y}}\n$y {*}$y [probe {\n} b]}} 0 0";
    // SAFETY: commands were checked earlier.
    unsafe { probe.while_compiling(script, look) }
}

pub unsafe fn ranges(probe: &Probe) -> Option<()> {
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
