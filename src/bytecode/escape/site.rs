//! Reaching Rust through a jump table.
//!
//! `jumpTable` pops a key and looks it up in a hash table, by calling a function pointer in that table. A site is such
//! a table with a function of ours. The function works on the operands beneath the key. It then returns an entry to
//! make the engine jump, or null to make it go on.
//!
//! The engine keeps its stack pointer in a register. So a site finds the top of the stack by searching it for the key.
//!
//! The search has to start at or below the top, since stale pointers to the key may lie above it. Within the words of a
//! command with `{*}`, no such starting place is known. `auxObjList` says how many words the expansion has added, but a
//! caught `break` can leave a record on that list, and a caught error can take one off. So the only site that is put
//! there is a note with no operands.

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
    /// Does what the escape is for, and says whether to jump.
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

/// The literal that is pushed for `jumpTable` to look up. Each `jumpTable` pops it at once, so it is on the stack only
/// once at a time, and neighbouring sites can share it.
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

/// A `jumpTable` in compiled code. Tcl sees only the hash table at its start, which is empty. So `TclOptimizeBytecode`
/// does not learn where the jump lands. That is safe, because the only unreachable code that it removes comes after a
/// `done`.
#[repr(C)]
pub struct Site<H: Hook> {
    head: Head,
    /// What a lookup returns to jump. Its data is the distance.
    entry: Tcl_HashEntry,
    /// How many values there are beneath the key, at least.
    used: usize,
    /// How many values the compiler expects beneath the key, if each `{*}` expands to nothing. There can be more:
    /// `tcl::unsupported::assemble` compiles an `eval` of a script as if the stack were empty.
    expected: usize,
    /// Where the next search starts, counted from the bottom of the stack. It is where the key was last found, but
    /// never above `expected`, since a `{*}` may expand to fewer values next time.
    known_depth: Cell<usize>,
    /// The key, once a search has been made. Until then it is null, so that the first run does search.
    known_key: Cell<*mut Tcl_Obj>,
    pub interp: *mut Tcl_Interp,
    pub checked: Checked,
    pub hook: H,
}

impl<H: Hook> Site<H> {
    /// Emits a jump that the hook decides, and then has `skipped` emit the code that it jumps over.
    ///
    /// The hook uses at least `used` values beneath the key. If that is zero, the hook must not look for the top of the
    /// stack. In a command with `{*}`, the compiler also counts `expanded` words that may expand to no values at all.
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

        // SAFETY: `Tcl_Alloc` never returns null. It is used because it is several times as quick as the system's
        // allocator here. A table with no buckets is empty. The code owns the site, and lasts longer than this call.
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

/// The key of an earlier site, if one of the last two `AuxData` is a site. Looking further back would make compiling
/// quadratic.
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
