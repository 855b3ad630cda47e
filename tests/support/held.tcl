# How a value is held, which decides what each later command costs and what an extension takes it for.

# The value's type, or "untyped", with "pure" before it if it has no string form. Asking converts nothing.
proc heldAs {value} {
    regexp {^value is an? (.*?) with a refcount} [set report [tcl::unsupported::representation $value]] -> type
    set type [string map {"pure string" untyped} $type]
    expr {[string match "*, no string representation" $report] ? "pure $type" : $type}
}
