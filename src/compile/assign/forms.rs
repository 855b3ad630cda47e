//! The table of the inner commands.

use super::form::{Edit, Form};
use super::{concat, dicts, lists, texts};
use crate::compile::inline::Inline;

/// For a command that is edited in place only where the host has compiled it.
const INLINE_ONLY: Edit = |_, _| None;

pub static FORMS: [Form; 11] = [
    Form::command(c"lreplace", lists::lreplace),
    Form::command(c"lrange", lists::lrange),
    Form::command(c"linsert", lists::linsert),
    Form { takes_value_last: true, ..Form::command(c"concat", concat::concat) },
    Form { takes_value_last: true, value_prefix: "{*}", ..Form::command(c"list", INLINE_ONLY) },
    Form::command(c"lassign", INLINE_ONLY),
    Form { own: Some(Inline::Lremove), ..Form::command(c"lremove", lists::lremove) },
    Form::subcommand("string", "cat", c"tcl::string::cat", texts::called_cat),
    Form::subcommand("dict", "merge", c"tcl::dict::merge", dicts::merge),
    Form::subcommand("dict", "remove", c"tcl::dict::remove", dicts::remove),
    Form::subcommand("dict", "replace", c"tcl::dict::replace", dicts::replace),
];
