//! Stands in for this folder in a build without the private headers. No value of its types can exist, so their methods
//! are never called.

use std::marker::PhantomData;
use std::ptr::NonNull;

use crate::tcl::sys::Tcl_Obj;
use crate::tcl::{Converter, Interp, Obj, Result, Source, Variable};

#[derive(Clone, Copy)]
pub enum Checked {}

impl Checked {
    pub fn get() -> Option<Checked> {
        None
    }

    pub unsafe fn exclusive_elements(self, _: &Obj) -> Option<NonNull<[*mut Tcl_Obj]>> {
        match self {}
    }

    pub fn running_source(self, _: &Interp) -> Option<Source> {
        match self {}
    }

    pub fn call_words(self, _: &Converter) -> Vec<Obj> {
        match self {}
    }

    pub fn is_top_operand(self, _: &Interp, _: &Obj) -> bool {
        match self {}
    }

    pub fn slot_in_dying_frame(self, _: &Interp, _: &Obj) -> Option<usize> {
        match self {}
    }
}

impl Variable<'_> {
    pub fn find<'i>(&self, _: &'i mut Converter) -> Option<Var<'i>> {
        None
    }

    pub fn read(&self, interp: &mut Interp, name: &Obj) -> Result<Obj> {
        interp.get_var(name)
    }

    pub fn write(&self, interp: &mut Interp, name: &Obj, value: &Obj) -> Result<Obj> {
        interp.set_var(name, value)
    }
}

#[derive(Clone, Copy)]
pub struct Var<'i>(Checked, PhantomData<&'i Converter>);

impl Var<'_> {
    pub fn is_constant(self) -> bool {
        match self.0 {}
    }

    pub fn contains(self, _: &Obj) -> bool {
        match self.0 {}
    }

    pub fn is_plain(self) -> bool {
        match self.0 {}
    }

    pub fn plain_value(self) -> Option<Obj> {
        match self.0 {}
    }

    pub unsafe fn replace_plain(self, _: &Obj) -> bool {
        match self.0 {}
    }
}
