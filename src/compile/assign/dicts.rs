//! What each inner command does to a dictionary.

use super::form::Assigned;
use crate::tcl::Obj;

/// `dict replace dictionary ?key value ...?`
pub fn replace(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let (dict, (pairs, [])) = words.split_first().map(|(dict, rest)| (dict, rest.as_chunks()))? else { return None };
    (dict.is_dict() && pairs.iter().all(|[key, _]| key.print())).then(|| variable.dict(dict)?.put(pairs))?
}

/// `dict remove dictionary ?key ...?`
pub fn remove(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let (dict, keys) = words.split_first()?;
    (dict.is_dict() && keys.iter().all(Obj::print)).then(|| variable.dict(dict)?.remove(keys))?
}

/// `dict merge dictionary other`
pub fn merge(variable: &Assigned, words: &[Obj]) -> Option<Obj> {
    let [dict, other] = words else { return None };
    (dict.is_dict() && other.convert_to_dict()).then(|| variable.dict(dict)?.merge(other))?
}
