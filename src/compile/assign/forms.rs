//! The table of the inner commands.

use super::form::Form;
use super::{concat, dicts, lists, texts};
use crate::compile::inline::Inline;

pub static FORMS: [Form; 10] = [
    Form::new(c"lreplace", lists::lreplace),
    Form::new(c"lrange", lists::lrange),
    Form::new(c"linsert", lists::linsert),
    Form { takes_value_last: true, ..Form::new(c"concat", concat::concat) },
    Form::new(c"lassign", lists::lassign),
    Form { own: Some(Inline::Lremove), ..Form::new(c"lremove", lists::lremove) },
    Form::with_spelling(("string", Some("cat")), c"tcl::string::cat", texts::cat),
    Form::with_spelling(("dict", Some("merge")), c"tcl::dict::merge", dicts::merge),
    Form::with_spelling(("dict", Some("remove")), c"tcl::dict::remove", dicts::remove),
    Form::with_spelling(("dict", Some("replace")), c"tcl::dict::replace", dicts::replace),
];
