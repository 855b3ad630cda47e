//! The table of the inner commands.

use super::inner::{Edit, Form};
use super::running::{concat, dicts, lists, texts};
use crate::bytecode::inline::Inline;

/// For a command that is edited in place only where the host has compiled it.
const ONLY_IF_COMPILED: Edit = |_, _| None;

pub static FORMS: [Form; 11] = [
    Form::new(c"lreplace", lists::lreplace),
    Form::new(c"lrange", lists::lrange),
    Form::new(c"linsert", lists::linsert),
    Form::new(c"concat", concat::concat).or_value_last(),
    Form::new(c"list", ONLY_IF_COMPILED).expanding_value().or_value_last(),
    Form::new(c"lassign", ONLY_IF_COMPILED),
    Form::new(c"lremove", lists::lremove).or_own(Inline::Lremove),
    Form::new(c"tcl::string::cat", texts::called_cat).written("string", "cat"),
    Form::new(c"tcl::dict::merge", dicts::merge).written("dict", "merge"),
    Form::new(c"tcl::dict::remove", dicts::remove).written("dict", "remove"),
    Form::new(c"tcl::dict::replace", dicts::replace).written("dict", "replace"),
];
