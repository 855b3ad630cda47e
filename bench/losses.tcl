# Searches the programs of sweep.tcl for those that lose most under `tipx override set`, and prints the worst of each
# family in Markdown. It does so for the families whose names, after "losses: ", match the pattern.
#
#   tclsh losses.tcl ?PATTERN?
#
# It starts itself again with further arguments, to count instructions and to measure memory.

info hostname
lassign [list {*}$argv *] pattern mode
set self [list [info nameofexecutable] [file normalize [info script]] $pattern]
source [file join [file dirname [info script]] callgrind.tcl]

set countedSizes {300 3000}
set timedSize 30000
set keptSizes {10 60 120 3000}

lassign {} loops keepers
foreach kind {loop keeper} {
    interp alias {} $kind {} apply {{kind family setup script} {
        if {[string match $::pattern "losses: $family"]} {
            lappend ::${kind}s [list $family [string trim $setup] [string trim $script]]
        }
    }} $kind
}
if {$mode ne "keep"} {
    source [file join [file dirname [info script]] sweep.tcl]
}

proc newInterp {contender} {
    set interp [interp create]
    $interp eval {
        package require tipx
        # A list with no room to spare. It is made by a copy, because Tcl 9.1's lrepeat stores no elements.
        proc exact {length} {split [string repeat x $length] {}}
        proc keys {count} {
            for {set key 0} {$key < $count} {incr key} {dict set dict $key x}
            return $dict
        }
    }
    if {$contender eq "tipx"} {
        $interp eval {tipx override set}
    }
    return $interp
}

# Runs a loop, and returns how many microseconds its rounds took. Two rounds come first, because a copy or a
# conversion that the host has made once, and tipx has put off, may fall due there.
proc runLoop {interp program size} {
    lassign $program family setup round
    $interp eval [list apply [list {n one} "$setup
        foreach i {0 1} {$round}
        set start \[clock microseconds\]
        info hostname
        for {set i 0} {\$i < 100} {incr i} {$round}
        info hostname
        expr {\[clock microseconds\] - \$start}
    "] $size 1]
}

proc peakKilobytes {} {
    set status [open /proc/self/status]
    regexp {VmHWM:\s*(\d+)} [read $status] -> kilobytes
    close $status
    return $kilobytes
}

if {$mode eq "keep"} {
    lassign [lrange $argv 2 end] contender size setup edit
    set interp [newInterp $contender]
    set before [peakKilobytes]
    $interp eval [list apply [list {n one} "for {set i 0} {\$i < min(20000, 1000000 / \$n)} {incr i} {
        $setup
        $edit
        lappend kept \$v
    }"] $size 1]
    # The allocators' own steps are no loss.
    puts [expr {max([peakKilobytes] - $before, 1000)}]
    exit
}

set interps [lmap contender {tipx native} {newInterp $contender}]
if {$mode eq "count"} {
    foreach program $loops {
        foreach size $countedSizes {
            foreach interp $interps {
                runLoop $interp $program $size
                puts [list "losses: [lindex $program 0]" $program $size]
            }
        }
    }
    exit
}

# Keeps the worst ratio of a family by a measure, and tells of each one that is high.
proc record {measure ratio program size} {
    set key [list [lindex $program 0] $measure]
    if {$ratio > ($measure eq "peak memory" ? 2.25 : 1.25)} {
        puts stderr "  [format %.2f $ratio] in $measure, at $size: [join [lrange $program 1 2] { | }]"
    }
    if {![dict exists $::worst $key] || $ratio > [lindex [dict get $::worst $key] 0]} {
        dict set ::worst $key [list $ratio $size [lindex $program 1] [lindex $program 2]]
    }
}

# The ratio of the best times in so many runs, by turns.
proc timeRatio {program runs} {
    foreach _ [lrepeat $runs {}] {
        lappend ours [runLoop [lindex $::interps 0] $program $::timedSize]
        lappend theirs [runLoop [lindex $::interps 1] $program $::timedSize]
    }
    expr {double([tcl::mathfunc::min {*}$ours]) / [tcl::mathfunc::min {*}$theirs]}
}

set worst {}
if {[llength $loops]} {
    puts stderr "Counting the instructions of [llength $loops] loops:"
    foreach {measurement ours same theirs} [lrange [countEach [list {*}$self count]] 1 end] {
        lassign $measurement family program size
        record instructions [expr {double($ours) / $theirs}] $program $size
    }
    puts stderr "Timing them"
    foreach program $loops {
        # One run is too noisy to do more than clear a loop.
        set ratio [timeRatio $program 1]
        foreach {limit runs} {1.05 3 1.15 15} {
            if {$ratio > $limit} {
                set ratio [timeRatio $program $runs]
            }
        }
        record time $ratio $program $timedSize
    }
}
if {[llength $keepers]} {
    puts stderr "Measuring the memory of [llength $keepers] programs"
    foreach program $keepers {
        foreach size $keptSizes {
            lassign [lmap each {tipx native} {exec {*}$self keep $each $size {*}[lrange $program 1 2]}] ours theirs
            record "peak memory" [expr {double($ours) / $theirs}] $program $size
        }
    }
}

if {[dict size $worst]} {
    puts "\nTcl [info patchlevel]: the worst of [llength $loops] loops and [llength $keepers] keepers.\n"
    puts "| family | measure | ratio | size | start | step |\n| --- | --- | ---: | ---: | --- | --- |"
    foreach key [lsort -dictionary [dict keys $worst]] {
        lassign [dict get $worst $key] ratio size setup step
        puts "| [join [list {*}$key [format %.2f $ratio] $size `$setup` `$step`] { | }] |"
    }
}
