//! The one list of Tcl's own commands that tipx knows. They are those that it calls, those that it puts code around,
//! and those that it has to tell from a program's own.

use std::ffi::CStr;

macro_rules! core_commands {
    ($($core:ident = $name:literal,)*) => {
        /// One of Tcl's own commands. A given Tcl may lack it.
        #[derive(Clone, Copy, PartialEq)]
        pub enum Core { $($core),* }

        impl Core {
            pub const ALL: &[Core] = &[$(Core::$core),*];

            /// The name that the command has in a new interpreter.
            pub const fn name(self) -> &'static CStr {
                match self { $(Core::$core => $name),* }
            }
        }
    };
}

core_commands! {
    Append = c"append",
    Array = c"array",
    ArrayNames = c"tcl::array::names",
    Concat = c"concat",
    DictAppend = c"tcl::dict::append",
    DictIncr = c"tcl::dict::incr",
    DictLappend = c"tcl::dict::lappend",
    DictMerge = c"tcl::dict::merge",
    DictRemove = c"tcl::dict::remove",
    DictReplace = c"tcl::dict::replace",
    DictSet = c"tcl::dict::set",
    DictUnset = c"tcl::dict::unset",
    InfoConstant = c"tcl::info::constant",
    InfoLevel = c"tcl::info::level",
    InfoScript = c"tcl::info::script",
    Lappend = c"lappend",
    Lassign = c"lassign",
    Ledit = c"ledit",
    Lindex = c"lindex",
    Linsert = c"linsert",
    List = c"list",
    Lpop = c"lpop",
    Lrange = c"lrange",
    Lremove = c"lremove",
    Lreplace = c"lreplace",
    Lset = c"lset",
    Namespace = c"namespace",
    NamespaceOrigin = c"tcl::namespace::origin",
    Set = c"set",
    Source = c"source",
    StringCat = c"tcl::string::cat",
    Trace = c"trace",
}
