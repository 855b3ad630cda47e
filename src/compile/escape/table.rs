//! Reaching Rust through a jump table.
//!
//! `jumpTable` looks its key up through a function of its hash table, and a site's table has one of ours. That works
//! on the operands beneath the key, and chooses the way on by the entry that it returns. The engine keeps its stack
//! pointer in a register, so a site finds the top of the stack by looking for its key.
//!
//! The search has to start at or below the top, since above it lie stale pointers. Within the words of a command with
//! `{*}` no such place is known: `auxObjList` says how many words were gained, but a caught `break` can leave a record
//! on it, and a caught error can take one off. So no site is put there.

use std::cell::Cell;
use std::ffi::{CStr, c_void};
use std::{mem, ptr, slice};

use crate::compile::emitter::Emitter;
use crate::tcl::Obj;
use crate::tcl::private::engine::{Lookup, Running};
use crate::tcl::private::layout::{AuxData, AuxDataType, CompileEnv, JumptableInfo};
use crate::tcl::private::opcode::{Instruction, Op};
use crate::tcl::private::version;
use crate::tcl::sys::{Tcl_HashEntry, Tcl_Interp, Tcl_Obj, stub};

static SITE: &CStr = c"tipx escape";

/// A `jumpTable` in compiled code. Tcl sees only the table at its start, which is empty, so `TclOptimizeBytecode` does
/// not learn where the jump goes. That is safe because it removes only code that follows a `done`.
#[repr(C)]
pub struct Site<D> {
    table: JumptableInfo,
    entry: Tcl_HashEntry,
    /// Where in the code the instruction is.
    origin: usize,
    /// A literal of the same code, and its number. It is never an operand, so neighbouring sites share it.
    key: (*mut Tcl_Obj, usize),
    /// How many values there are beneath the key, at least.
    used: usize,
    /// Where on the stack the compiler expects the key, at least. Inside the assembler it is really higher.
    expected: usize,
    /// Where a search starts, and the key once a search has been made; until then zero and null.
    known: Cell<(usize, *mut Tcl_Obj)>,
    pub interp: *mut Tcl_Interp,
    pub data: D,
}

impl<D> Site<D> {
    /// Emits a jump that `L` decides, given the site as its table. The site lives as long as the code.
    /// `uncertain` of the values beneath the key are words with `{*}`, which may come to none.
    #[inline(always)]
    pub fn emit<L: Lookup>(code: &mut Emitter, used: usize, uncertain: usize, data: D) -> *mut Site<D> {
        assert!(!code.is_in_expansion());
        // SAFETY: the fields before the data are the same in every site, and the environment owns this one.
        unsafe {
            let env = &*code.env();
            let expected = (env.currStackDepth as usize - uncertain).max(used);
            let items = slice::from_raw_parts(env.auxDataArrayPtr, env.auxDataArrayNext as usize);
            let key = match items.iter().rev().take(2).find(|item| (*item.type_).name == SITE.as_ptr()) {
                Some(neighbour) => (*neighbour.clientData.cast::<Site<()>>()).key,
                None => {
                    let key = Obj::int(0);
                    (key.as_ptr(), code.add_private(&key))
                }
            };
            code.emit(Instruction(Op::Push, key.1));

            // Tcl's allocator is several times as quick as the system's for this.
            const { assert!(align_of::<Site<D>>() <= size_of::<u64>() && !mem::needs_drop::<D>()) };
            let site = stub!(tcl_Alloc(size_of::<Site<D>>() as _)).cast::<Site<D>>();
            let (known, interp) = (Cell::new((0, ptr::null_mut())), code.interp.as_ptr());
            // A table of no buckets is empty.
            let (table, entry, origin) = (mem::zeroed(), mem::zeroed(), code.offset());
            site.write(Site { table, entry, origin, key, used, expected, known, interp, data });
            version::hook_lookup::<L>(&mut (*site).table.hashTable);

            let kind = &const { AuxDataType { name: SITE.as_ptr(), freeProc: Some(free_site), ..mem::zeroed() } };
            let index = add_item(code, AuxData { type_: kind, clientData: site.cast() });
            code.emit(Instruction(Op::JumpTable, index));
            site
        }
    }

    /// Makes the jump go to the next instruction.
    #[inline(always)]
    pub fn land(&mut self, code: &Emitter) {
        self.entry.clientData = ptr::without_provenance_mut(code.offset() - self.origin);
    }

    /// What a lookup returns to jump, or else to go on to the next instruction.
    #[inline(always)]
    pub fn way(&self, is_taken: bool) -> *mut Tcl_HashEntry {
        if is_taken { ptr::from_ref(&self.entry).cast_mut() } else { ptr::null_mut() }
    }

    /// Whether a script has got hold of the key, through `getbytecode`, and so could be using it as an operand.
    ///
    /// # Safety
    /// The key is on the stack.
    #[inline(always)]
    pub unsafe fn is_key_shared(&self) -> bool {
        // SAFETY: the code holds the literal.
        unsafe { (*self.key.0).refCount > 2 }
    }

    /// The place of the key.
    ///
    /// # Safety
    /// The site's `jumpTable` is running in `running`, so that the key is on top of the stack.
    #[inline(always)]
    pub unsafe fn top(&self, running: *mut Running) -> *mut *mut Tcl_Obj {
        // SAFETY: the caller's promise.
        unsafe { self.known_top(running).unwrap_or_else(|| self.search(running)) }
    }

    /// The same, if it takes no search.
    ///
    /// # Safety
    /// As for `top`.
    #[inline(always)]
    pub unsafe fn known_top(&self, running: *mut Running) -> Option<*mut *mut Tcl_Obj> {
        let (depth, key) = self.known.get();
        // SAFETY: the caller's promise.
        unsafe { Some(Running::bottom(running).add(depth)).filter(|&place| *place == key) }
    }

    /// # Safety
    /// As for `top`. All that lies beneath the key is in use.
    #[cold]
    unsafe fn search(&self, running: *mut Running) -> *mut *mut Tcl_Obj {
        // SAFETY: the caller's promise.
        unsafe {
            let (bottom, key) = (Running::bottom(running), self.key.0);
            let is_as_expected = self.is_key_shared() && *bottom.add(self.expected) == key;
            let mut depth = if is_as_expected { self.expected } else { self.known.get().0.max(self.used) };
            while *bottom.add(depth) != key {
                depth += 1;
            }
            self.known.set((depth.min(self.expected), key));
            bottom.add(depth)
        }
    }
}

unsafe extern "C" fn free_site(site: *mut c_void) {
    // SAFETY: Tcl passes what `Site::emit` gave it, once.
    unsafe { stub!(tcl_Free(site.cast())) }
}

/// Adds to the code's auxiliary data, and returns the item's index there.
#[inline(always)]
fn add_item(code: &mut Emitter, item: AuxData) -> usize {
    // SAFETY: the array has room before it is written to.
    unsafe {
        let env = &mut *code.env();
        let index = env.auxDataArrayNext as usize;
        if env.auxDataArrayNext == env.auxDataArrayEnd {
            grow_items(env);
        }
        env.auxDataArrayPtr.add(index).write(item);
        env.auxDataArrayNext += 1;
        index
    }
}

#[cold]
fn grow_items(env: &mut CompileEnv) {
    let index = env.auxDataArrayNext as usize;
    // SAFETY: the array starts inside the environment, and moves to Tcl's heap, which never returns null.
    unsafe {
        let larger = stub!(tcl_Alloc((2 * index * size_of::<AuxData>()) as _)).cast::<AuxData>();
        larger.copy_from_nonoverlapping(env.auxDataArrayPtr, index);
        let old = mem::replace(&mut env.auxDataArrayPtr, larger);
        if mem::replace(&mut env.mallocedAuxDataArray, true as _) as u8 != 0 {
            stub!(tcl_Free(old.cast()));
        }
    }
    env.auxDataArrayEnd *= 2;
}
