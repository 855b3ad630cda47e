# Running a program of generator.tcl under tipx's set, or in Tcl alone.
#
#   tclsh contenders.tcl MEASURE LIBRARY CONTENDER PROGRAM    prints its time, its page faults or its memory
#   tclsh contenders.tcl count LIBRARY CONTENDER FILE         runs each program in the file, for callgrind

set contendersScript [file normalize [info script]]
source [file join [file dirname $contendersScript] generator.tcl]
source [file join [file dirname [file dirname $contendersScript]] tests support held.tcl]

# One of the command lines above, for the tipx that a script which sources this has named in `library`.
proc childCommand {mode contender argument} {
    list [info nameofexecutable] $::contendersScript $mode $::library $contender $argument
}

proc prepare {interp library contender} {
    interp eval $interp $generator::helpers
    interp eval $interp [list proc heldAs {value} [info body heldAs]]
    if {$contender eq "tipx"} {
        load $library Tipx $interp
        interp eval $interp {tipx override set}
    }
    return $interp
}

# Returns how far the rounds move a meter, which is a command. Some come first, because a copy or a conversion that the
# host has made once, and tipx has put off, may fall due there.
proc metered {interp program meter {uncounted 2}} {
    dict with program {}
    interp eval $interp [list apply [list {zero one last i} "$setup
        for {set i 0} {\$i < $uncounted} {incr i} {$round}
        set start \[$meter\]
        info hostname
        for {set i 0} {\$i < $rounds} {incr i} {$round}
        info hostname
        expr {\[$meter\] - \$start}
    "] 0 1 end 0]
}

proc microseconds {interp program} {
    metered $interp $program {clock microseconds}
}

# How the variable and its operands are held after each of the first rounds, and what the variable then has in it.
proc heldAfterRounds {interp program} {
    dict with program {}
    set lambda [list {zero one last i {parts {}}} "$setup
        for {set i 0} {\$i < 4} {incr i} {
            $round
            lappend seen \[list v \[heldAs \$v\] w \[heldAs \$w\] parts \[heldAs \$parts\]\]
        }
        lappend seen \[list value \[zlib crc32 \[encoding convertto utf-8 \$v\]\]\]
    "]
    try {
        interp eval $interp [list apply $lambda 0 1 end 0]
    } trap {TCL OPERATION LREPLACE BADIDX} message {
        # Up to 8.6.8, lreplace fails past the end. It has to do so under tipx too.
        list $message
    }
}

# The first difference in that between an interpreter with tipx and one without, or nothing.
proc heldOtherwise {interps program} {
    lassign [lmap interp $interps {heldAfterRounds $interp $program}] ours theirs
    foreach our $ours their $theirs {
        if {$our ne $their} {
            return "[dict get $program setup] | [dict get $program round] | tipx: $our | Tcl: $their"
        }
    }
}

# Those that needed no disk, as Linux counts them.
proc pageFaults {} {
    set stat [open /proc/self/stat]
    regexp {\) (?:\S+ ){7}(\d+)} [read $stat] -> faults
    close $stat
    return $faults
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
    switch $mode {
        time {puts [microseconds {} $program]}
        faults {
            # The first calls take faults of their own, and the heap takes a few rounds to reach its size.
            info hostname
            pageFaults
            puts [metered {} $program pageFaults 12]
        }
        memory {
            set before [peakKilobytes]
            microseconds {} $program
            # The allocators' own steps are no loss.
            puts [expr {max([peakKilobytes] - $before, 2000)}]
        }
        count {
            info hostname
            foreach program [read [open $program]] {
                microseconds {} $program
                puts [list $contender]
            }
        }
    }
}
