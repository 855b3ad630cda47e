# The contract as plain, slow Tcl, for the property tests and the soak to compare with.
# Indices must be written in decimal without leading zeros.

# tclint-disable redefined-builtin
namespace eval model {
    # -1 before the start, the length past the end.
    proc position {index length} {
        if {![regexp {^(end|-?\d+)(?:([-+])(-?\d+))?$} $index -> base operator offset]} {
            throw {TCL VALUE INDEX} [badIndex $index]
        }
        ::set exact [expr {$base eq "end" ? $length - 1 : $base}]
        if {$operator ne ""} {
            ::set exact [tcl::mathop::$operator $exact $offset]
        }
        expr {max(-1, min($length, $exact))}
    }

    proc path {words} {
        expr {[llength $words] == 1 && [string is list [::lindex $words 0]] ? [::lindex $words 0] : $words}
    }

    proc stored {list path value} {
        if {![llength $path]} {
            return $value
        }
        ::set length [llength $list]
        ::set at [position [::lindex $path 0] $length]
        ::set element [stored [::lindex $list $at] [lrange $path 1 end] $value]
        list {*}[lrange $list 0 $at-1] $element {*}[lrange $list $at+1 end]
    }

    proc removed {list path} {
        ::set rest [lassign $path index]
        ::set at [position $index [llength $list]]
        if {$at < 0 || $at == [llength $list]} {
            throw {TCL VALUE INDEX OUTOFRANGE} "index \"$index\" out of range"
        }
        if {[llength $rest]} {
            return [stored $list $at [removed [::lindex $list $at] $rest]]
        }
        lremove $list $at
    }

    proc element {list path} {
        foreach index $path {
            ::set list [::lindex $list [position $index [llength $list]]]
        }
        return $list
    }

    proc lindex {list args} {
        ::lindex $list {*}$args
    }

    proc lremove {list args} {
        ::set length [llength $list]
        if {![llength $args]} {
            return $list
        }
        ::set doomed [lmap index $args {position $index $length}]
        ::set at -1
        lmap element $list {
            if {[incr at] in $doomed} {
                continue
            }
            ::set element
        }
    }

    proc lset {name args} {
        ::set list [uplevel 1 [list ::set $name]]
        uplevel 1 [list ::set $name [stored $list [path [lrange $args 0 end-1]] [::lindex $args end]]]
    }

    proc lpop {name args} {
        ::set list [uplevel 1 [list ::set $name]]
        ::set path [expr {[llength $args] ? $args : "end"}]
        ::set element [element $list $path]
        uplevel 1 [list ::set $name [removed $list $path]]
        return $element
    }

    proc ledit {name first last args} {
        ::set list [uplevel 1 [list ::set $name]]
        ::set first [position $first [llength $list]]
        ::set after [expr {max($first, [position $last [llength $list]] + 1)}]
        uplevel 1 [list ::set $name [list {*}[lrange $list 0 $first-1] {*}$args {*}[lrange $list $after end]]]
    }

    proc set {args} {
        if {[llength $args] == 1} {
            return [uplevel 1 [list ::set {*}$args]]
        }
        foreach {name value} $args {
            ::set result [uplevel 1 [list ::set $name $value]]
        }
        return $result
    }
}

# Where a program runs with the model's commands.
namespace eval modelled {namespace path ::model}
