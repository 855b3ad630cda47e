//! The table of the inner commands.

use super::form::Form;
use super::{concat, lists};
use crate::compile::inline::Inline;

pub static FORMS: [Form; 6] = [
    Form::new(c"lreplace", lists::lreplace),
    Form::new(c"lrange", lists::lrange),
    Form::new(c"linsert", lists::linsert),
    Form { takes_value_last: true, ..Form::new(c"concat", concat::concat) },
    Form::new(c"lassign", lists::lassign),
    Form { own: Some(Inline::Lremove), ..Form::new(c"lremove", lists::lremove) },
];
