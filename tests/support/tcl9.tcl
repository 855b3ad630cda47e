# A Tcl 9 to compare with, in a process of its own: this tclsh if it is one, else $TIPX_TCLSH9 or tclsh9.0.

if {[testConstraint tcl9]} {
    set tclsh9 [list [info nameofexecutable]]
} elseif {[info exists env(TIPX_TCLSH9)]} {
    set tclsh9 [list $env(TIPX_TCLSH9)]
} else {
    set tclsh9 [auto_execok tclsh9.0]
}
testConstraint tcl9Available [llength $tclsh9]

# Evaluates a command there. Both it and its result must be ASCII.
proc inTcl9 {args} {
    global tcl9Pipe
    if {![info exists tcl9Pipe]} {
        set tcl9Pipe [open |[list {*}$::tclsh9 2>@stderr] r+]
        chan configure $tcl9Pipe -buffering line
        puts $tcl9Pipe [list source [file join $::supportDir observe.tcl]]
    }
    puts $tcl9Pipe "catch [list $args] reply; puts \[binary encode hex \$reply\]; flush stdout"
    if {[gets $tcl9Pipe reply] < 0} {
        error "Tcl 9 has stopped"
    }
    binary format H* $reply
}
