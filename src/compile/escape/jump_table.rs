//! Reaching Rust from Tcl 8.6's bytecode.
//!
//! `jumpTable` looks its key up through the `findProc` of a hash table, and the escape's table has one of ours. That
//! does the work on the operands beneath the key, and chooses the way on by finding an entry or not. The engine
//! keeps its stack pointer in a register, so the escape finds the top of the stack by looking for its key.
//!
//! ```text
//!           push key
//!           jumpTable      to done, with the result in the place of the first operand
//!           returnImm      or on to here, with a message and its options in the place of the top two values
//! done:     pop, for each other operand
//! ```

use std::cell::Cell;
use std::ffi::{c_char, c_int, c_void};
use std::{mem, ptr};

use super::work::{Variable, Work};
use crate::compile::emitter::Emitter;
use crate::compile::target::Target;
use crate::tcl::private::layout::{self, AuxData, AuxDataType, JumptableInfo};
use crate::tcl::private::opcode::{Instruction, Op};
use crate::tcl::private::{engine, version};
use crate::tcl::sys::{ERROR, TCL_STRING_KEYS, Tcl_HashEntry, Tcl_HashTable, Tcl_Interp, Tcl_Obj, stub};
use crate::tcl::{Error, Interp, Obj, guard};

/// A script would overwrite the stack, and `returnImm` would lose what a trace has added to an error.
pub const CAN_FIRE_TRACES: bool = false;

/// One escape in compiled code. Tcl sees only the jump table at its start.
#[repr(C)]
struct Record {
    jumps: JumptableInfo,
    done: *mut Tcl_HashEntry,
    interp: *mut Tcl_Interp,
    /// A literal of the same code.
    key: *mut Tcl_Obj,
    operands: usize,
    target: Option<Target>,
    /// How many values beneath the operands are the target's name.
    name: usize,
    /// Where on the stack the compiler expects the key. It cannot know inside `{*}` or the assembler.
    expected: usize,
    /// Where to look first, and for what; null until a search has been made. The place is never above the key, where
    /// a stale pointer could be taken for it.
    known: Cell<(usize, *mut Tcl_Obj)>,
}

const RECORD_TYPE: &AuxDataType = &AuxDataType {
    name: c"tipx escape".as_ptr(),
    freeProc: Some(free_record),
    // SAFETY: the other fields are optional functions.
    ..unsafe { mem::zeroed() }
};

#[derive(Clone, Copy)]
pub struct Site(*mut Record);

/// Emits code that replaces the top `operands` values with the result of `W`. With what `W` uses beneath them, they
/// are at least two.
pub fn emit<W: Work>(code: &mut Emitter, operands: usize, target: Option<Target>) -> Site {
    let key = Obj::empty();
    // SAFETY: a hash table points into itself, so it is set up where it will stay. It gets a real entry, from which
    // Tcl's optimiser learns the jump's target. The environment owns the record from then on.
    unsafe {
        let env = &*code.env();
        let record = Box::into_raw(Box::new(Record {
            jumps: mem::zeroed(),
            done: ptr::null_mut(),
            interp: code.interp.as_ptr(),
            key: key.as_ptr(),
            operands,
            target: None,
            name: 0,
            expected: if env.expandCount == 0 { env.currStackDepth as usize } else { 0 },
            known: Cell::new((0, ptr::null_mut())),
        }));
        Site(record).aim(target);
        let table = &raw mut (*record).jumps.hashTable;
        stub!(tcl_InitHashTable(table, TCL_STRING_KEYS as c_int));
        (*record).done = (*table).createProc.unwrap_unchecked()(table, c"done".as_ptr(), &mut 0);
        (*table).findProc = Some(run::<W>);
        let index = add_record(code, record);

        code.push_private(&key);
        let jump = code.offset();
        code.emit(Instruction(Op::JumpTable, index));
        code.emit(Instruction(Op::ReturnImm, ERROR as usize));
        code.adjust_depth(1);
        (*(*record).done).clientData = ptr::without_provenance_mut(code.offset() - jump);
        for _ in 1..operands {
            code.emit(Instruction(Op::Pop, 0));
        }
        Site(record)
    }
}

impl Site {
    /// # Safety
    /// The site's code is still being compiled, and the target's name will be just beneath the operands.
    pub unsafe fn aim(self, target: Option<Target>) {
        // SAFETY: the caller's promise.
        unsafe { ((*self.0).target, (*self.0).name) = (target, target.map_or(0, Target::name_operands)) }
    }
}

/// The `findProc` of a record's table.
unsafe extern "C" fn run<W: Work>(table: *mut Tcl_HashTable, _key: *const c_char) -> *mut Tcl_HashEntry {
    // SAFETY: the table is the start of a record, whose code is running, so that the key is on top of the stack.
    unsafe {
        let record = &*table.cast::<Record>();
        let top = record.find_key::<W>();
        let (operands, variable) = record.beneath(top);
        match guard(|| Ok(W::shortcut(&Interp::from_raw(record.interp), operands, &variable))) {
            Ok(Some(result)) => {
                *top.sub(record.operands).cast::<Obj>() = result;
                record.done
            }
            _ => record.run_fully::<W>(top),
        }
    }
}

impl Record {
    /// # Safety
    /// `top` is the place of the key. Beneath it are the operands, the name and the place for a second result:
    /// counted references that nothing else uses until the escape returns.
    #[inline(always)]
    unsafe fn beneath<'a>(&self, top: *mut *mut Tcl_Obj) -> (&'a [Obj], Variable<'a>) {
        // SAFETY: the caller's promise.
        unsafe {
            let first = top.sub(self.operands);
            let name = Obj::slice(first.sub(self.name), self.name);
            (Obj::slice(first, self.operands), Variable { target: self.target, name })
        }
    }

    /// # Safety
    /// As for `beneath`.
    #[inline(never)]
    unsafe fn run_fully<W: Work>(&self, top: *mut *mut Tcl_Obj) -> *mut Tcl_HashEntry {
        // SAFETY: the caller's promise.
        unsafe {
            let mut interp = Interp::from_raw(self.interp);
            let (operands, variable) = self.beneath(top);
            match guard(|| W::run(&mut interp, operands, &variable)) {
                Ok((result, second)) => {
                    *top.sub(self.operands).cast::<Obj>() = result;
                    if let Some(second) = second.filter(|_| W::HAS_SECOND_RESULT) {
                        *top.sub(self.operands + self.name + 1).cast::<Obj>() = second;
                    }
                    self.done
                }
                Err(error) => {
                    *top.sub(2).cast::<[Obj; 2]>() = message_and_options(&interp, error);
                    ptr::null_mut()
                }
            }
        }
    }

    /// # Safety
    /// The record's `jumpTable` is running, so that the key is on top of the stack.
    #[inline(always)]
    unsafe fn find_key<W: Work>(&self) -> *mut *mut Tcl_Obj {
        // SAFETY: the caller's promise.
        unsafe {
            let bottom = version::first_operand(version::running_record(engine::stack(self.interp)));
            let (depth, key) = self.known.get();
            let place = bottom.add(depth);
            if *place == key { place } else { self.search(bottom, usize::from(W::HAS_SECOND_RESULT)) }
        }
    }

    /// # Safety
    /// As for `find_key`. All that lies between `bottom` and the key is in use.
    #[cold]
    unsafe fn search(&self, bottom: *mut *mut Tcl_Obj, second_results: usize) -> *mut *mut Tcl_Obj {
        let used = self.operands + self.name + second_results;
        // SAFETY: the caller's promise. A script that has got hold of the key could be using it as an operand.
        unsafe {
            let is_exposed = (*self.key).refCount > 2 && *bottom.add(self.expected.max(used)) == self.key;
            let mut depth = if is_exposed { self.expected.max(used) } else { used };
            while *bottom.add(depth) != self.key {
                depth += 1;
            }
            self.known.set((depth.min(self.expected).max(used), self.key));
            bottom.add(depth)
        }
    }
}

/// The operands with which `returnImm` raises `error`.
#[cold]
fn message_and_options(interp: &Interp, error: Error) -> [Obj; 2] {
    interp.raise(error);
    // SAFETY: the interpreter is live, and its error code is null or counted.
    let code = unsafe {
        let code = (*interp.as_ptr().cast::<layout::Interp>()).errorCode;
        if code.is_null() { Obj::string("NONE") } else { Obj::retain(code) }
    };
    [interp.result(), Obj::list(&[Obj::string("-errorcode"), code])]
}

/// Adds a record to the code's auxiliary data, and returns its index there.
///
/// # Safety
/// `record` came from a box.
unsafe fn add_record(code: &mut Emitter, record: *mut Record) -> usize {
    // SAFETY: the array has room before it is written to. It starts inside the environment, and then moves to Tcl's
    // heap, whose functions do not return null.
    unsafe {
        let env = &mut *code.env();
        let index = env.auxDataArrayNext as usize;
        if env.auxDataArrayNext == env.auxDataArrayEnd {
            let larger = stub!(tcl_Alloc((2 * index * size_of::<AuxData>()) as _)).cast::<AuxData>();
            larger.copy_from_nonoverlapping(env.auxDataArrayPtr, index);
            let old = mem::replace(&mut env.auxDataArrayPtr, larger);
            if mem::replace(&mut env.mallocedAuxDataArray, 1) != 0 {
                stub!(tcl_Free(old.cast()));
            }
            env.auxDataArrayEnd *= 2;
        }
        env.auxDataArrayPtr.add(index).write(AuxData { type_: RECORD_TYPE, clientData: record.cast() });
        env.auxDataArrayNext += 1;
        index
    }
}

unsafe extern "C" fn free_record(record: *mut c_void) {
    // SAFETY: Tcl passes what `add_record` gave it, once.
    unsafe {
        stub!(tcl_DeleteHashTable(record.cast()));
        drop(Box::from_raw(record.cast::<Record>()));
    }
}
