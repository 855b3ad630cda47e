//! Editing the list in a variable.

use super::Subject;
use crate::tcl::variable::Access;
use crate::tcl::{Interp, Obj, Result};

impl Interp {
    /// Reads the variable, and stores what `update` makes of its value.
    #[inline(always)]
    pub fn update_var(&mut self, name: &Obj, update: impl Update) -> Result<Obj> {
        #[cfg(private_headers)]
        // SAFETY: the interpreter is live.
        if let Some(slot) = unsafe { crate::tcl::private::shortcuts::slot_in_dying_frame(self.as_ptr(), name) } {
            return self.update_var_through(name, &crate::tcl::Slot(slot), update);
        }
        self.update_var_through(name, name, update)
    }

    /// The same, for a caller that has a quicker way to the variable than its name.
    #[inline(always)]
    pub fn update_var_through(&mut self, name: &Obj, holder: &impl Access, update: impl Update) -> Result<Obj> {
        let place = holder.plain_value(self);
        let value = match place {
            // SAFETY: no script has run since the place was found.
            Some(place) => unsafe { Obj::retain(place.read()) },
            None => holder.read(self, name)?,
        };
        // Tcl refuses to write a constant only at the store, when an edit in place would already have changed it.
        let is_writable = place.is_some() || (value.references() == 2 && !holder.may_be_constant(self));
        let mut subject = Subject::new(&value, is_writable.then_some(holder));
        let updated = update(self, &mut subject)?;
        if place.is_some() && subject.is_held() && updated.as_ptr() == value.as_ptr() {
            return Ok(updated);
        }
        drop(value);
        // An abstract list may have run a script meanwhile, so the place is looked for again.
        let Some(place) = place.and_then(|_| holder.plain_value(self)) else {
            return holder.write(self, name, &updated);
        };
        // SAFETY: the place holds a counted reference, and no script has run since it was found.
        drop(unsafe { place.cast::<Obj>().replace(updated.clone()) });
        Ok(updated)
    }
}

/// Makes a variable's new value of its old one.
pub trait Update: FnOnce(&mut Interp, &mut Subject) -> Result<Obj> {}
impl<F: FnOnce(&mut Interp, &mut Subject) -> Result<Obj>> Update for F {}
