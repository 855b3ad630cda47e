//! What each inner command does to a dictionary.

use super::Assigned;
use crate::tcl::{Obj, Operands};

/// `dict replace dictionary ?key value ...?`
pub fn replace(variable: &mut Assigned, words: Operands) -> Option<Obj> {
    let (mut dict, rest) = words.split_first()?;
    let (pairs, []) = rest.as_chunks() else { return None };
    if !dict.is_dict() || !variable.make_strings(pairs.iter().map(|[key, _]| key)) {
        return None;
    }
    variable.dict(&mut dict)?.put(pairs)
}

/// `dict remove dictionary ?key ...?`
pub fn remove(variable: &mut Assigned, words: Operands) -> Option<Obj> {
    let (mut dict, keys) = words.split_first()?;
    if !dict.is_dict() || !variable.make_strings(keys) {
        return None;
    }
    variable.dict(&mut dict)?.remove(keys)
}

/// `dict merge dictionary other`
pub fn merge(variable: &mut Assigned, words: Operands) -> Option<Obj> {
    let (mut dict, [other]) = words.split_first()? else { return None };
    if !dict.is_dict() || !other.convert_to_dict(variable.interp) {
        return None;
    }
    variable.dict(&mut dict)?.merge(other)
}
