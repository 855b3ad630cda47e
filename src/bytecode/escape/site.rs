//! Reaching Rust through a jump table.
//!
//! `jumpTable` looks its key up through a function of its hash table, and a site's table has one of ours. That works
//! on the operands beneath the key, and chooses the way on by the entry that it returns. The engine keeps its stack
//! pointer in a register, so a site finds the top of the stack by looking for its key.
//!
//! The search has to start at or below the top, since above it lie stale pointers. Within the words of a command with
//! `{*}` no such place is known: `auxObjList` says how many words were gained, but a caught `break` can leave a record
//! on it, and a caught error can take one off. So no site that needs the top is put there.

use std::cell::Cell;
use std::ffi::{CStr, c_char, c_void};
use std::{mem, ptr};

use crate::bytecode::emitter::Emitter;
use crate::bytecode::opcode::{Instruction, Op};
use crate::tcl::Obj;
use crate::tcl::private::engine::Running;
use crate::tcl::private::layout::{AuxData, AuxDataType, JumptableInfo};
use crate::tcl::private::{Checked, version};
use crate::tcl::sys::{Tcl_HashEntry, Tcl_HashTable, Tcl_Interp, Tcl_Obj, stub};

static SITE: &CStr = c"tipx escape";

/// The Rust code behind one `jumpTable`, which lasts as long as the bytecode.
pub trait Hook: Sized + 'static {
    /// Does the escape's work, and says whether to jump.
    ///
    /// # Safety
    /// The site's `jumpTable` is running.
    unsafe fn decide(site: &Site<Self>) -> Branch;
}

/// Where the engine goes on after a `jumpTable`: at the next instruction, or where the jump lands.
#[derive(Clone, Copy)]
pub enum Branch {
    Next,
    Landing,
}

/// The literal that is pushed for `jumpTable` to look up. It is never an operand, so neighbouring sites share it.
#[derive(Clone, Copy)]
struct Key {
    value: *mut Tcl_Obj,
    number: usize,
}

/// The part of a site that is the same in all.
#[repr(C)]
struct Head {
    table: JumptableInfo,
    key: Key,
}

/// A `jumpTable` in compiled code. Tcl sees only the table at its start, which is empty, so `TclOptimizeBytecode` does
/// not learn where the jump goes. That is safe because it removes only code that follows a `done`.
#[repr(C)]
pub struct Site<H: Hook> {
    head: Head,
    /// What a lookup returns to jump. Its data is the distance.
    entry: Tcl_HashEntry,
    /// How many values there are beneath the key, at least.
    used: usize,
    /// Where on the stack the compiler expects the key, at least. Inside the assembler it is really higher.
    expected: usize,
    /// Where a search starts.
    known_depth: Cell<usize>,
    /// Null until a search has been made, so that nothing matches it.
    known_key: Cell<*mut Tcl_Obj>,
    pub interp: *mut Tcl_Interp,
    pub checked: Checked,
    pub hook: H,
}

impl<H: Hook> Site<H> {
    /// Emits a jump that the hook decides, and then has `skipped` emit the code that it jumps over.
    ///
    /// The hook uses at least `used` values beneath the key; with none, it must not look for the top of the stack.
    /// There are also `expanded` words with `{*}`, which the compiler counts as one each, and which may come to none.
    #[inline]
    pub fn emit<T>(
        code: &mut Emitter,
        used: usize,
        expanded: usize,
        hook: H,
        skipped: impl FnOnce(&mut Emitter) -> T,
    ) -> T {
        let kind = &const {
            AuxDataType {
                name: SITE.as_ptr(),
                freeProc: Some(free_site::<H>),
                // SAFETY: the other fields are optional functions.
                ..unsafe { mem::zeroed() }
            }
        };
        const { assert!(align_of::<Site<H>>() <= size_of::<u64>()) };
        assert!(used == 0 || !code.is_in_expansion());

        let expected = (code.stack_depth() as usize - expanded).max(used);
        let key = neighbours_key(code).unwrap_or_else(|| {
            let value = Obj::int(0);
            Key { value: value.as_ptr(), number: code.add_private(&value) }
        });
        code.emit(Instruction(Op::Push, key.number));
        let origin = code.offset();

        // SAFETY: Tcl's allocator, which is several times as quick as the system's for this, never returns null. A
        // table of no buckets is empty. The code owns the site, and lasts longer than this call.
        unsafe {
            let site = stub!(tcl_Alloc(size_of::<Site<H>>() as _)).cast::<Site<H>>();
            site.write(Site {
                head: Head { table: mem::zeroed(), key },
                entry: mem::zeroed(),
                used,
                expected,
                known_depth: Cell::new(0),
                known_key: Cell::new(ptr::null_mut()),
                interp: code.interp_ptr(),
                checked: code.host.checked,
                hook,
            });
            version::hook_lookup(&mut (*site).head.table.hashTable, look_up::<H>);
            let index = code.add_aux_data(AuxData { type_: kind, clientData: site.cast() });
            code.emit(Instruction(Op::JumpTable, index));

            let outcome = skipped(code);
            (*site).entry.clientData = ptr::without_provenance_mut(code.offset() - origin);
            outcome
        }
    }

    /// Whether a script has got hold of the key, through `getbytecode`, and so could be using it as an operand.
    ///
    /// # Safety
    /// The key is on the stack.
    #[inline]
    pub unsafe fn is_key_shared(&self) -> bool {
        const CODE_AND_STACK: usize = 2;
        // SAFETY: the code holds the literal.
        unsafe { (*self.head.key.value).refCount as usize > CODE_AND_STACK }
    }

    /// The top of the stack, where the key is.
    ///
    /// # Safety
    /// The site's `jumpTable` is running in `running`, so that the key is on top of the stack.
    #[inline]
    pub unsafe fn top(&self, running: *mut Running) -> *mut *mut Tcl_Obj {
        // SAFETY: the caller's promise.
        unsafe {
            let place = Running::bottom(running).add(self.known_depth.get());
            if *place == self.known_key.get() { place } else { self.search(running) }
        }
    }

    /// # Safety
    /// As for `top`. All that lies beneath the key is in use.
    #[cold]
    unsafe fn search(&self, running: *mut Running) -> *mut *mut Tcl_Obj {
        let key = self.head.key.value;
        // SAFETY: the caller's promise.
        unsafe {
            let bottom = Running::bottom(running);
            let is_as_expected = self.is_key_shared() && *bottom.add(self.expected) == key;
            let mut depth = if is_as_expected { self.expected } else { self.known_depth.get().max(self.used) };
            while *bottom.add(depth) != key {
                depth += 1;
            }
            self.known_depth.set(depth.min(self.expected));
            self.known_key.set(key);
            bottom.add(depth)
        }
    }
}

/// The function through which `jumpTable` searches a site's table.
unsafe extern "C" fn look_up<H: Hook>(
    table: *mut Tcl_HashTable,
    _key: *const c_char,
    #[cfg(tcl9_1)] _is_new: *mut std::ffi::c_int,
) -> *mut Tcl_HashEntry {
    // SAFETY: the table is the start of such a site, whose code is running.
    unsafe {
        let site = &*table.cast::<Site<H>>();
        match H::decide(site) {
            Branch::Next => ptr::null_mut(),
            Branch::Landing => ptr::from_ref(&site.entry).cast_mut(),
        }
    }
}

/// The key of a site among the last two items. Looking further would make compiling quadratic.
fn neighbours_key(code: &Emitter) -> Option<Key> {
    // SAFETY: each item has a type, and one with this very name is a site.
    unsafe {
        let site = code.aux_data().iter().rev().take(2).find(|item| (*item.type_).name == SITE.as_ptr())?;
        Some((*site.clientData.cast::<Head>()).key)
    }
}

unsafe extern "C" fn free_site<H: Hook>(site: *mut c_void) {
    // SAFETY: Tcl passes what `Site::emit` gave it, once.
    unsafe {
        site.cast::<Site<H>>().drop_in_place();
        stub!(tcl_Free(site.cast()));
    }
}
