//! Reaching Rust from Tcl 8.6's bytecode without the cost of a command.
//!
//! `jumpTable` looks its key up through the `findProc` of a hash table, and the escape's table has one of ours. That
//! does the work on the operands beneath the key, and chooses the way on by finding an entry or not. The engine
//! keeps its stack pointer in a register, but `endCatch` writes it to memory, so an empty catch comes first.
//!
//! ```text
//!           push key
//!           beginCatch
//!           endCatch
//!           jumpTable      to done, with the results in the place of the first operands
//!           returnImm      or on to here, with a message and its options in the place of the last two
//! caught:   pushReturnOpts; pushResult; endCatch; returnStk
//! done:     pop, for each operand that is not now a result
//! ```

use std::ffi::{c_char, c_int, c_void};
use std::{mem, ptr, slice};

use crate::tcl::sys::{TCL_STRING_KEYS, Tcl_HashEntry, Tcl_HashTable};

use super::emitter::Emitter;
use super::loan::on_loan;
use super::opcode::{Instruction, Op};
use super::private::{self, AuxData, AuxDataType, CATCH_EXCEPTION_RANGE, ExceptionAux, ExceptionRange, JumptableInfo};
use crate::edits;
use crate::tcl::{ERROR, Error, Interp, Obj, Result, guard, stub};

/// One escape in compiled code. Tcl sees only the jump table at its start.
#[repr(C)]
struct Site {
    jumps: JumptableInfo,
    done: *mut Tcl_HashEntry,
    interp: *mut private::Interp,
    operands: usize,
}

const SITE_TYPE: &AuxDataType = &AuxDataType {
    name: c"tipx escape".as_ptr(),
    freeProc: Some(free_site),
    // SAFETY: the other fields are optional functions.
    ..unsafe { mem::zeroed() }
};

/// What an escape does. It has no interpreter, so it cannot run a script.
pub trait Work {
    const RESULTS: usize;

    /// Puts the results in the place of the first operands.
    fn run(operands: &mut [Obj]) -> Result<()>;
}

/// Emits code that replaces the top `operands` values, at least two, with the results of `W`.
pub fn emit<W: Work>(code: &mut Emitter, operands: usize) {
    let range = add_catch_range(code);
    let (site, site_index) = add_site::<W>(code, operands);

    code.push_private(&Obj::empty());
    code.emit(Instruction(Op::BeginCatch4, range));
    let start = code.offset();
    code.emit(Instruction(Op::EndCatch, 0));
    let jump = code.offset();
    code.emit(Instruction(Op::JumpTable, site_index));
    code.emit(Instruction(Op::ReturnImm, ERROR as usize));

    // A limit, a signal or a cancellation can strike between any two instructions, so even this catch needs a
    // handler. It starts with the operands and the key on the stack.
    let caught = code.offset();
    code.adjust_depth(2);
    for op in [Op::PushReturnOpts, Op::PushResult, Op::EndCatch, Op::ReturnStk] {
        code.emit(Instruction(op, 0));
    }
    code.adjust_depth(-2);

    // SAFETY: the range and the site were added above, and the environment still owns them.
    unsafe {
        let range = &mut *(*code.env()).exceptArrayPtr.add(range);
        [range.codeOffset, range.numCodeBytes, range.catchOffset] = [start, jump - start, caught].map(|n| n as c_int);
        (*(*site).done).clientData = ptr::without_provenance_mut(code.offset() - jump);
    }
    for _ in W::RESULTS..operands {
        code.emit(Instruction(Op::Pop, 0));
    }
}

/// Emits code that replaces the top `operands` values (indices, value, list) with the new list, and stores it.
pub fn emit_lset(code: &mut Emitter, operands: usize, store: Instruction) -> Option<()> {
    struct Lset;

    impl Work for Lset {
        const RESULTS: usize = 1;

        #[inline(always)]
        fn run(operands: &mut [Obj]) -> Result<()> {
            let [indices @ .., value, list] = &*operands else { return Err(Error::Usage) };
            operands[0] = on_loan(list, || edits::store(list, indices, value))?;
            Ok(())
        }
    }

    emit::<Lset>(code, operands);
    code.emit(store);
    Some(())
}

/// The `findProc` of a site's table.
unsafe extern "C" fn run_site<W: Work>(table: *mut Tcl_HashTable, _key: *const c_char) -> *mut Tcl_HashEntry {
    // SAFETY: the table is the start of a site, whose code is running. The key is on top of the stack, as `endCatch`
    // recorded, and beneath it are the operands: counted references that nothing else uses until this returns.
    let (site, operands) = unsafe {
        let site = &*table.cast::<Site>();
        let key = (*(*(*site.interp).execEnvPtr).execStackPtr).tosPtr;
        (site, slice::from_raw_parts_mut(key.sub(site.operands).cast::<Obj>(), site.operands))
    };
    match guard(|| W::run(operands)) {
        Ok(()) => site.done,
        Err(error) => {
            prepare_error(site, operands, error);
            ptr::null_mut()
        }
    }
}

/// Turns the last two operands into those with which `returnImm` raises `error`.
#[cold]
fn prepare_error(site: &Site, operands: &mut [Obj], error: Error) {
    // SAFETY: the interpreter is running this code, and raising an error sets its error code.
    let (interp, code) = unsafe {
        let interp = Interp::from_raw(site.interp.cast());
        interp.raise(error);
        (interp, Obj::retain((*site.interp).errorCode))
    };
    if let [.., message, options] = operands {
        (*message, *options) = (interp.result(), Obj::list(&[Obj::string("-errorcode"), code]));
    }
}

/// Adds a site to the code's auxiliary data, and returns it with its index there.
fn add_site<W: Work>(code: &mut Emitter, operands: usize) -> (*mut Site, usize) {
    // SAFETY: a hash table points into itself, so it is set up where it will stay. It gets a real entry, from which
    // Tcl's optimiser learns the jump's target. The environment's array has room before it is written to.
    unsafe {
        let env = &mut *code.env();
        let site = Box::into_raw(Box::new(Site { interp: env.iPtr, operands, ..mem::zeroed() }));
        let table = &raw mut (*site).jumps.hashTable;
        stub!(tcl_InitHashTable(table, TCL_STRING_KEYS as c_int));
        (*site).done = (*table).createProc.unwrap_unchecked()(table, c"done".as_ptr(), &mut 0);
        (*table).findProc = Some(run_site::<W>);

        let index = env.auxDataArrayNext;
        if index == env.auxDataArrayEnd {
            double(&mut env.auxDataArrayPtr, index, env.mallocedAuxDataArray);
            (env.auxDataArrayEnd, env.mallocedAuxDataArray) = (2 * index, 1);
        }
        env.auxDataArrayPtr.add(index as usize).write(AuxData { type_: SITE_TYPE, clientData: site.cast() });
        env.auxDataArrayNext += 1;
        (site, index as usize)
    }
}

unsafe extern "C" fn free_site(site: *mut c_void) {
    // SAFETY: Tcl passes what `add_site` gave it, once.
    unsafe {
        stub!(tcl_DeleteHashTable(site.cast()));
        drop(Box::from_raw(site.cast::<Site>()));
    }
}

/// Adds a catch range that covers no code yet, and returns its index.
fn add_catch_range(code: &mut Emitter) -> usize {
    // SAFETY: the environment's two arrays have room before they are written to. Zeros are empty lists of jumps.
    unsafe {
        let env = &mut *code.env();
        let index = env.exceptArrayNext;
        if index == env.exceptArrayEnd {
            double(&mut env.exceptArrayPtr, index, env.mallocedExceptArray);
            double(&mut env.exceptAuxArrayPtr, index, env.mallocedExceptArray);
            (env.exceptArrayEnd, env.mallocedExceptArray) = (2 * index, 1);
        }
        env.exceptArrayPtr.add(index as usize).write(ExceptionRange {
            type_: CATCH_EXCEPTION_RANGE,
            nestingLevel: env.exceptDepth,
            codeOffset: 0,
            numCodeBytes: 0,
            breakOffset: -1,
            continueOffset: -1,
            catchOffset: -1,
        });
        env.exceptAuxArrayPtr.add(index as usize).write(mem::zeroed::<ExceptionAux>());
        env.exceptArrayNext += 1;
        env.maxExceptDepth = env.maxExceptDepth.max(env.exceptDepth + 1);
        index as usize
    }
}

/// Moves one of a compile environment's arrays to Tcl's heap, with room for twice its `len` items.
///
/// # Safety
/// The array has `len` items, and `on_heap` is nonzero if it came from `Tcl_Alloc`.
unsafe fn double<T>(array: &mut *mut T, len: c_int, on_heap: c_int) {
    // SAFETY: the caller's promise. `Tcl_Alloc` does not return null.
    unsafe {
        let larger = stub!(tcl_Alloc((2 * len as usize * size_of::<T>()) as _)).cast::<T>();
        larger.copy_from_nonoverlapping(*array, len as usize);
        let old = mem::replace(array, larger);
        if on_heap != 0 {
            stub!(tcl_Free(old.cast()));
        }
    }
}
