//! How a value was held at one moment. A snapshot has no reference to it, and so makes nothing shared.

#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    Elements,
    Keys,
    /// Of a text that is held as UTF-8, these are its bytes.
    Characters,
    Bytes,
}

#[derive(Clone, Copy)]
pub struct Snapshot {
    /// The address of the `Tcl_Obj`.
    pub value: usize,
    /// The addresses of a stored list's storage and of its first element there. Zero for any other value.
    pub storage: usize,
    pub start: usize,
    pub shares_storage: bool,
    pub unit: Unit,
    /// Zero for a value that would have to be asked, such as an abstract list.
    pub len: usize,
    /// The length of the string representation, if there is one.
    pub string_len: usize,
}
