# Runs the benchmarks whose names match PATTERN, and prints a Tcl list for each measurement:
# name, size, contender, rounds, microseconds.
#
#   tclsh measure.tcl count|time PATTERN
#
# "time" runs the loops that move many elements in each step. "count" runs all else, and is meant for
# callgrind: each measurement lies between two calls of `info hostname`, at which callgrind writes out its count.

info hostname
lassign $argv mode pattern
set here [file dirname [info script]]

proc measure {name size contender rounds script} {
    info hostname
    set elapsed [lindex [time $script] 0]
    info hostname
    puts [list $name $size $contender $rounds $elapsed]
    flush stdout
    return $elapsed
}

# The search of the auto_path is Tcl's cost, and is paid once for all packages.
catch {package require no-such-package}
measure loading "" tipx 1 {package require tipx}
measure overriding "" tipx 1 {tipx override}
tipx restore

source [file join $here idioms.tcl]
set missing {}
foreach {rival probe} {
    "Tcl 9" {package require Tcl 9}
    TclX {package require Tcl 8; package require Tclx}
    struct::list {package require struct::list}
} {
    if {[catch $probe]} {
        lappend missing $rival
    }
}

# Tcl 9.1's lrepeat makes a list that stores no elements until it is edited.
proc row {length} {
    set list [lrepeat $length x]
    lset list 0 x
}

namespace eval onPath {namespace path ::tipx}
namespace eval withSet {namespace import ::tipx::set}

proc compileOnce {body} {
    apply [list {} "if {\[info level\]} return; $body"]
}

proc count {args} {
    llength $args
}

proc everyNth {step length} {
    for {set index 1} {$index < $length} {incr index $step} {
        lappend indices $index
    }
    return $indices
}

proc loopOf {contender} {
    return ::loop/[string map {:: -} $contender]
}

# Defines the loop as a coroutine that runs a given number of rounds each time it is called.
proc prepare {interp loop namespace setup script size} {
    set body [string map [list @setup@ $setup @script@ $script] {
        set l [row $n]
        set mid [expr {$n / 2}]
        @setup@
        while 1 {
            set rounds [yield]
            for {set i 0} {$i < $rounds} {incr i} {
                @script@
            }
        }
    }]
    interp eval $interp [list coroutine $loop apply [list n $body $namespace] $size]
    if {$interp ne ""} {
        interp alias {} $loop $interp $loop
    }
}

# A new interpreter for a contender, with the helpers of this one.
proc ownInterp {contender} {
    set interp [interp create]
    foreach name {row compileOnce} {
        $interp eval [list proc $name [info args $name] [info body $name]]
    }
    switch -- $contender {
        native {}
        -strict {$interp eval {package require tipx; tipx override -strict set}}
        default {$interp eval {package require tipx; tipx override set}}
    }
    return $interp
}

proc countLoops {name size contenders rounds} {
    foreach contender $contenders {
        [loopOf $contender] 1
        measure $name $size $contender $rounds [list [loopOf $contender] $rounds]
    }
}

# Nine runs of at least 20 ms each, by turns, so that a slow spell of the machine hits all alike.
# A loop that takes over a second for one round runs just once.
proc timeLoops {name size contenders} {
    foreach contender $contenders {
        set rounds 1
        while {[set elapsed [measure $name $size $contender $rounds [list [loopOf $contender] $rounds]]] < 20000} {
            set rounds [expr {2 * $rounds}]
        }
        lappend repeated {*}[if {$elapsed < 1e6} {list $contender $rounds}]
    }
    foreach {contender rounds} [lrepeat 9 {*}$repeated] {
        measure $name $size $contender $rounds [list [loopOf $contender] $rounds]
    }
}

proc job {name args} {
    if {![string match $::pattern $name]} {
        return
    }
    set defaults {-setup {} -timed {} -rounds 500 -sizes {10 1000 1000000} -needs {} -namespace :: -apart 0}
    set options [dict merge $defaults [lrange $args 0 end-2]]
    if {[dict get $options -needs] in $::missing} {
        return
    }
    foreach size [dict get $options -sizes] {
        set timed [expr {$size eq [dict get $options -timed]}]
        if {$timed != ($::mode eq "time")} {
            continue
        }
        set scripts [dict remove [list tipx [lindex $args end-1] {*}[lindex $args end]] {*}$::missing]
        if {[dict size $scripts] < 2} {
            continue
        }
        dict for {contender script} $scripts {
            set interp [expr {[dict get $options -apart] ? [ownInterp $contender] : ""}]
            prepare $interp [loopOf $contender] [dict get $options -namespace] \
                [dict get $options -setup] $script $size
        }
        if {$timed} {
            timeLoops $name $size [dict keys $scripts]
        } else {
            countLoops $name $size [dict keys $scripts] [expr {$size > 10 ? [dict get $options -rounds] : 4000}]
        }
        foreach contender [dict keys $scripts] {
            rename [loopOf $contender] {}
        }
        interp delete {*}[interp slaves]
    }
}

proc assignment {name args} {
    set script [lindex $args end]
    set rivals [list native $script]
    if {$::mode eq "count"} {
        lappend rivals -strict $script
    }
    job "set: $name" -apart 1 {*}$args $rivals
}

proc program {name args} {
    set options [dict merge {-needs Tcl -override {}} [lrange $args 0 end-1]]
    set needs [dict get $options -needs]
    if {$::mode ne "count" || ![string match $::pattern $name] || [catch {package require $needs}]} {
        return
    }
    proc body {} [lindex $args end]
    body
    # Tcl 9's clock is a little slower for good once anything has made Tcl recompile, so let that be true for both.
    tipx override
    tipx restore
    foreach contender {native tipx} {
        if {$contender eq "tipx"} {
            tipx override {*}[dict get $options -override]
        }
        # The first run compiles the program and its libraries.
        lappend results [body]
        measure $name "" $contender 1 body
    }
    tipx restore
    if {[lindex $results 0] ne [lindex $results 1]} {
        error "$name gives another result under the overrides"
    }
}

source [file join $here jobs.tcl]
source [file join $here assignments.tcl]
source [file join $here texts.tcl]
source [file join $here programs.tcl]
source [file join $here tcllib.tcl]
