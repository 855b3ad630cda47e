# An example for each cure that `tipxsh -report` prints. The tests try the cures on these, and the benchmark times them.

# The columns are the cure's name in package/cures.tcl, the example's name, a script that copies, and the cured script.
# Both scripts leave the same in $l, $s and $d.
set cureExamples {
    caller "a caller's variable" {
        proc add {list x} {lappend list $x}
        foreach x $items {set l [add $l $x]}
    } {
        proc add {name x} {upvar 1 $name list; lappend list $x}
        foreach x $items {add l $x}
    }
    result "a procedure's result" {
        proc note {x} {lappend ::log $x}
        set ::log {}; foreach x $items {catch {note $x} message}; set l $::log
    } {
        proc note {x} {lappend ::log $x; return}
        set ::log {}; foreach x $items {catch {note $x} message}; set l $::log
    }
    variable "a second variable" {
        foreach x $items {set old $l; set count [llength $old]; lappend l $x}
    } {
        foreach x $items {set old $l; set count [llength $old]; unset old; lappend l $x}
    }
    innerList "a list from a dictionary" {
        foreach x $items {set old [dict get $d k]; lappend old $x; dict set d k $old}
    } {
        foreach x $items {dict lappend d k $x}
    }
    innerList "a list from a list" {
        set l [list $items]
        foreach x $items {set row [lindex $l 0]; lset row $x done; lset l 0 $row}
    } {
        set l [list $items]
        foreach x $items {lset l 0 $x done}
    }
    innerText "a text from a dictionary" {
        foreach x $items {set old [dict get $d k]; append old $line; dict set d k $old}
    } {
        foreach x $items {dict append d k $line}
    }
    innerDict "a dictionary from a dictionary" {
        foreach x $items {set old [dict get $d k]; dict set old $x 1; dict set d k $old}
    } {
        foreach x $items {dict set d k $x 1}
    }
    keepList "a list used as a text" {
        set l first; foreach x $items {set l "$l $x"; set count [llength $l]}
    } {
        set l first; foreach x $items {lappend l $x; set count [llength $l]}
    }
    keepText "bytes used as a text" {
        foreach x $items {set s [encoding convertfrom utf-8 $s]; append s $x; set s [encoding convertto utf-8 $s]}
    } {
        foreach x $items {append s [encoding convertto utf-8 $x]}
    }
    keepDict "a dictionary used as a list" {
        foreach x $items {set count [expr {[llength $d] / 2}]; dict set d $x $count}
    } {
        foreach x $items {set count [dict size $d]; dict set d $x $count}
    }
    override "Tcl 9.1's ledit and lpop" {
        set l [apply {l {foreach x $l {ledit l $x $x new; lappend l [lpop l 5]}; return $l}} $items]
    } {
        tipx override ledit lpop
        set l [apply {l {foreach x $l {ledit l $x $x new; lappend l [lpop l 5]}; return $l}} $items]
    }
    afterLoop "sorting" {
        foreach x $items {lappend l $x; set l [lsort -integer $l]}
    } {
        foreach x $items {lappend l $x}; set l [lsort -integer $l]
    }
    editList "a helper that returns a new list" {
        proc put {list at x} {lreplace $list $at $at $x}
        set l $items; foreach x $items {set l [put $l $x done]}
    } {
        proc put {name at x} {upvar 1 $name list; lset list $at $x}
        set l $items; foreach x $items {put l $x done}
    }
    shift "a shift through a helper, by lpop" {
        proc rest {list} {lsearch -all -inline [lrange $list 1 end] *}
        set l $items; while {[llength $l]} {append s [lindex $l 0]; set l [rest $l]}
    } {
        set l $items; while {[llength $l]} {append s [tipx::lpop l 0]}
    }
    shift "a shift as in struct::list, by lassign" {
        proc rest {list name} {upvar 1 $name first; lassign $list first}
        proc shift {name} {upvar 1 $name list; set list [rest $list first]; return $first}
        set l $items; while {[llength $l]} {append s [shift l]}
    } {
        set l $items; while {[llength $l]} {set l [lassign $l first]; append s $first}
    }
    index "cutting off the front of a text" {
        set s [string repeat $line $n]
        while {$s ne ""} {lappend l [string range $s 0 29]; set s [string range $s 30 end]}
    } {
        set text [string repeat $line $n]
        for {set at 0} {$at < [string length $text]} {incr at 30} {lappend l [string range $text $at $at+29]}
    }
    parts "wrapping a text" {
        foreach x $items {set s "<$line$s>"}
    } {
        foreach x $items {lappend before <$line; lappend after >}; set s [join [concat [lreverse $before] $after] ""]
    }
    editDict "filtering a dictionary" {
        foreach x $items {dict set d $x 1}
        foreach x [lrange $items 0 199] {set d [dict filter $d script {key value} {expr {$key ne $x}}]}
    } {
        foreach x $items {dict set d $x 1}
        foreach x [lrange $items 0 199] {dict unset d $x}
    }
    addLess "adding much to a list" {
        foreach x $items {set l [concat $l $items]; set l [lrange $l end-199 end]}
    } {
        foreach x $items {set l [lrange $items end-199 end]}
    }
    addLess "adding much to a text" {
        set text [string repeat $line $n]
        foreach x $items {set s "$s$text"; set s [string range $s end-39999 end]}
    } {
        set text [string repeat $line $n]
        foreach x $items {set s [string range $text end-39999 end]}
    }
}

# The examples that copy in this Tcl. Only 9.1 compiles its own ledit, and only Tcl 8 copies for lassign.
proc cureExamples {} {
    set isFor {
        "Tcl 9.1's ledit and lpop" 9.1-
        "a shift as in struct::list, by lassign" 8-9
    }
    set examples {}
    foreach {cure name copying cured} $::cureExamples {
        if {![dict exists $isFor $name] || [package vsatisfies [info patchlevel] [dict get $isFor $name]]} {
            lappend examples $cure $name $copying $cured
        }
    }
    return $examples
}

# A script that gives the examples their input, for $n items, and one that empties their results.
set cureSetup {
    set line [string repeat "a word " 8]
    set items {}
    for {set item 0} {$item < $n} {incr item} {
        lappend items [expr {$item * 7919 % $n}]
    }
}
set cureStart {set d {k {}}; set l {}; set s {}; set before {}; set after {}}
