# Ordinary Tcl, in an interpreter with `tipx override set` and in one without tipx. The scripts run as those of
# jobs.tcl do.
#
#   assignment name ?option value ...? script

# What keeps the list at its length costs the same either way: lappend, and a removal that needs no copy in any Tcl.
set grow {lappend l $i}
set shrink {set l [lreplace $l[set l {}] $n $n]}

# The first column says whether Tcl 9 makes the edit without a copy.
foreach {isAtEnd name script after} [list \
    0 "lreplace, overwriting" {set l [lreplace $l $mid $mid $i]} {} \
    0 "lreplace, overwriting at 1" {set l [lreplace $l 1 1 $i]} {} \
    1 "lreplace, removing the last" {set l [lreplace $l end end]} $grow \
    1 "lreplace, removing the first" {set l [lreplace $l 0 0]} $grow \
    0 "lreplace, removing the middle" {set l [lreplace $l $mid $mid]} $grow \
    0 "linsert, at the end" {set l [linsert $l end $i]} $shrink \
    0 "linsert, in the middle" {set l [linsert $l $mid $i]} $shrink \
    1 "linsert, at the front" {set l [linsert $l 0 $i]} $shrink \
    0 "linsert, with {*}" {set l [linsert $l end {*}[list $i]]} $shrink \
    1 "lrange, without the last" {set l [lrange $l 0 end-1]} $grow \
    1 "lrange, without the first" {set l [lrange $l 1 end]} $grow \
    1 "lrange, computed" {set l [lrange $l 0 [expr {$n - 2}]]} $grow \
    1 "lassign" {set l [lassign $l first]} $grow \
    0 "concat, appending" {set l [concat $l [list $i]]} $shrink \
    0 "concat, prepending" {set l [concat [list $i] $l]} $shrink \
    0 "concat, appending a row" {set l [concat $l [list [list $i $n]]]} $shrink \
    0 "list, appending" {set l [list {*}$l $i]} $shrink \
    0 "list, prepending" {set l [list $i {*}$l]} $shrink \
] {
    assignment $name -sizes {5 20000} -timed 20000 "$script; $after"
    if {$isAtEnd} {
        assignment $name -sizes 20000 -needs "Tcl 9" "$script; $after"
    }
    set copied [string map {"set l " "set copy " {$l} {$copy}} $script]
    assignment "shared: $name" -sizes {5 1000} "set copy \$l; $copied"
}
assignment "lremove, the middle" -needs "Tcl 9" -sizes {5 20000} -timed 20000 {
    set l [lremove $l $mid]; lappend l $i
}

foreach {name setup script} {
    "an array element" {set a(k) $l; unset l} {set a(k) [lreplace $a(k) $mid $mid $i]}
    "a global" {set ::shared $l; unset l} {set ::shared [lreplace $::shared $mid $mid $i]}
    "an upvar helper" {
        proc overwrite {name at value} {upvar 1 $name list; set list [lreplace $list $at $at $value]}
    } {overwrite l $mid $i}
    "a method" {
        oo::class create Row {
            variable list
            constructor {row} {set list $row}
            method overwrite {at value} {set list [lreplace $list $at $at $value]}
        }
        Row create object $l
        unset l
    } {object overwrite $mid $i}
} {
    assignment "lreplace, overwriting in $name" -sizes {5 20000} -timed 20000 -setup $setup $script
}

# Only -report adds to the first three.
foreach script {
    {lappend l $i} {lappend a($mid) $i} {append s x} {set l [lreplace $l $mid $mid $i]} {set s "$s."}
} {
    assignment "alone: $script" -sizes 5 -setup {set s a} $script
}

assignment "already emptied first" -sizes {5 1000} {set l [lreplace $l[set l {}] $mid $mid $i]}
assignment "into another variable" -sizes 5 {set other [lrange $l 1 $mid]}

assignment "an empty expansion, in a helper that is given the list" -needs "Tcl 9" -sizes 20000 -rounds 1 -setup {
    proc splice {list first last args} {set list [lreplace $list $first $last {*}$args]}
} {set l [row $n]; while {[llength $l]} {set l [splice $l end end]}}

# What it costs to look at the list before an insertion that may be a prepend.
foreach insertion {
    {linsert $l 0 $i} {linsert $l $mid $i} {lreplace $l $mid $mid $i} {ledit l $mid $mid $i} {$linsert $l 0 $i}
    {list {*}[linsert $l 0 $i]}
} {
    job "loaded: $insertion" -needs "Tcl 9" -apart 1 -sizes 5 -setup {set linsert linsert} $insertion \
        [list native $insertion]
}

foreach step {{lreplace $l 0 0} {lrange $l 1 end} {lassign $l first}} {
    assignment "emptying by [lindex $step 0] from the front" -needs "Tcl 9" -sizes 20000 -rounds 1 \
        "set l \[row \$n\]; while {\[llength \$l\]} {set l \[$step\]}"
}

assignment "shuffle" -sizes 20000 -timed 20000 -rounds 1 {
    set l [row $n]
    set seed 1
    set shuffled {}
    while {[llength $l]} {
        set k [expr {[set seed [expr {$seed * 48271 % 2147483647}]] % [llength $l]}]
        lappend shuffled [lindex $l $k]
        set l [lreplace $l $k $k]
    }
}

foreach {name body} {
    "computed indices" {set l [lreplace $l $i $i];}
    "every form" {
        set l [lreplace $l 0 0]; set l [linsert $l $i x]; set l [lrange $l 1 end]; set l [lassign $l x]
        set l [concat $l [list $i]]; set a($i) [lreplace $a($i) $i $i {*}$l]
    }
} {
    assignment "compiling assignments, $name" -sizes {1000 10000} -rounds 1 \
        "compileOnce \[string repeat [list $body] \$n\]"
}

# A ratio of 1 means that each step takes constant time.
foreach {name step} {
    "popping the end" {set l [lreplace $l end end]}
    "overwriting" {set l [lreplace $l $at $at y]}
    "appending" {set l [linsert $l end y]}
    "appending by concat" {set l [concat $l [list $at]]}
} {
    set loop "set l \[row N\]; for {set at \[llength \$l\]} {\[incr at -1\]} {} {$step}"
    job "set: $name, ten times as long" -sizes 20000 -rounds 1 -namespace ::withSet \
        [string map {N {[expr {10 * $n}]}} $loop] \
        [list "ten short runs" "foreach _ \[row 10\] {[string map {N $n} $loop]}"]
}

source [file join $here cures.tcl]
foreach {cure name copying cured} [cureExamples] {
    job "cure: $name" -sizes 5000 -timed 5000 -apart 1 -setup $cureSetup \
        "$cureStart; $cured" [list before "$cureStart; $copying"]
}
