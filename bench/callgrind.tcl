# Running a script that measures, and counting its instructions.
#
# Such a script prints a line for each measurement. That lies between two calls of `info hostname`, at which callgrind
# writes out its count, and one more call begins the script.

# Returns the measurements that the command prints.
proc collect {command} {
    set pipe [open |[list {*}$command 2>@stderr]]
    set measurements {}
    set shown {}
    while {[gets $pipe line] >= 0} {
        lappend measurements $line
        if {[lindex $line 0] ne $shown} {
            puts stderr "  [set shown [lindex $line 0]]"
        }
    }
    close $pipe
    return $measurements
}

# Returns the instructions of Tcl's start, and then each measurement with its own. A launcher starts callgrind.
proc countEach {command {launcher {}}} {
    if {[auto_execok valgrind] eq ""} {
        puts stderr "bench: needs valgrind; run 'make setup bench'"
        exit 1
    }
    set profile [exec mktemp]
    set callgrind [list valgrind -q --tool=callgrind --combine-dumps=yes --callgrind-out-file=$profile]
    set measurements [collect [list {*}$launcher {*}$callgrind --dump-before=Tcl_GetHostName {*}$command]]
    set totals [lmap {label total} [exec grep ^totals: $profile] {set total}]
    file delete $profile

    # After the first, the counts are by turns of what came before a measurement and of the measurement.
    set totals [lassign $totals counts]
    foreach measurement $measurements {between total} [lrange $totals 0 end-1] {
        lappend counts $measurement $total
    }
    return $counts
}
