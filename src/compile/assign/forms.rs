//! The table of the inner commands.

use super::form::{Edit, Form};
use super::{concat, dicts, lists, texts};
use crate::compile::inline::Inline;

/// For a command that is edited in place only where the host has compiled it.
const INLINE_ONLY: Edit = |_, _| None;

pub static FORMS: [Form; 11] = [
    Form::new(("lreplace", None), c"lreplace", lists::lreplace),
    Form::new(("lrange", None), c"lrange", lists::lrange),
    Form::new(("linsert", None), c"linsert", lists::linsert),
    Form { takes_value_last: true, ..Form::new(("concat", None), c"concat", concat::concat) },
    Form { takes_value_last: true, value_prefix: "{*}", ..Form::new(("list", None), c"list", INLINE_ONLY) },
    Form::new(("lassign", None), c"lassign", INLINE_ONLY),
    Form { own: Some(Inline::Lremove), ..Form::new(("lremove", None), c"lremove", lists::lremove) },
    Form::new(("string", Some("cat")), c"tcl::string::cat", texts::called_cat),
    Form::new(("dict", Some("merge")), c"tcl::dict::merge", dicts::merge),
    Form::new(("dict", Some("remove")), c"tcl::dict::remove", dicts::remove),
    Form::new(("dict", Some("replace")), c"tcl::dict::replace", dicts::replace),
];
