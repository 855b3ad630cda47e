# Running a program of generator.tcl under tipx's set, or in Tcl alone.
#
#   tclsh contenders.tcl time|memory LIBRARY CONTENDER PROGRAM    prints its microseconds, or its kilobytes
#   tclsh contenders.tcl count LIBRARY CONTENDER FILE             runs each program in the file, for callgrind

set contendersScript [file normalize [info script]]
source [file join [file dirname $contendersScript] generator.tcl]

proc loadedLibrary {} {
    lindex [lsearch -inline -index 1 [info loaded] Tipx] 0
}

# One of the command lines above, for the tipx that this process has loaded.
proc childCommand {mode contender argument} {
    list [info nameofexecutable] $::contendersScript $mode [loadedLibrary] $contender $argument
}

proc prepare {interp library contender} {
    interp eval $interp $generator::helpers
    if {$contender eq "tipx"} {
        load $library Tipx $interp
        interp eval $interp {tipx override set}
    }
    return $interp
}

# Returns how many microseconds the rounds took. Two come first, because a copy or a conversion that the host has made
# once, and tipx has put off, may fall due there.
proc microseconds {interp program} {
    dict with program {}
    interp eval $interp [list apply [list {zero one last i} "$setup
        foreach i {0 1} {$round}
        set start \[clock microseconds\]
        info hostname
        for {set i 0} {\$i < $rounds} {incr i} {$round}
        info hostname
        expr {\[clock microseconds\] - \$start}
    "] 0 1 end 0]
}

proc peakKilobytes {} {
    set status [open /proc/self/status]
    regexp {VmHWM:\s*(\d+)} [read $status] -> kilobytes
    close $status
    return $kilobytes
}

if {$argv0 eq [info script]} {
    lassign $argv mode library contender program
    prepare {} $library $contender
    if {$mode eq "count"} {
        info hostname
        foreach program [read [open $program]] {
            microseconds {} $program
            puts [list $contender]
        }
        exit
    }
    set before [peakKilobytes]
    set elapsed [microseconds {} $program]
    # The allocators' own steps are no loss.
    puts [expr {$mode eq "time" ? $elapsed : max([peakKilobytes] - $before, 2000)}]
}
