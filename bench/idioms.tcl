# The plain-Tcl rivals of lpop and ledit. Emptying the variable first lets lreplace work in place.

proc plainPop {name {index end}} {
    upvar 1 $name list
    set element [lindex $list $index]
    set list [lreplace $list[set list {}] $index $index]
    return $element
}

proc plainEdit {name first last args} {
    upvar 1 $name list
    set list [lreplace $list[set list {}] $first $last {*}$args]
}
