# Searches the programs of generator.tcl for those that lose most under `tipx override set`, and prints the worst of
# each family. The name of a family has "losses: " before it.
#
# Each loop has the types of its values compared and is timed, and one that looks slower has its instructions counted.
# For every forty loops, one program that keeps its results has its memory measured. A loss is a value that is held
# otherwise, or instructions or memory beyond their limits.

source [file join $here contenders.tcl]

set interps [lmap contender {tipx native} {prepare [interp create] $library $contender}]

proc limit {measure family} {
    switch $measure {
        instructions {return 1.5}
        time {return 2}
        memory {expr {[string match *step* $family] ? 4 : 2.25}}
    }
}

# Keeps the worst ratio of a family by a measure, and tells of each one that is beyond its limit.
proc record {measure ratio program} {
    dict with program {}
    if {$ratio > [limit $measure $family]} {
        puts stderr "  [format %.2f $ratio] in $measure: $setup | $round"
        incr ::losses [expr {$measure ne "time"}]
    }
    if {![dict exists $::worst "$family | $measure"] || $ratio > [lindex [dict get $::worst "$family | $measure"] 0]} {
        dict set ::worst "$family | $measure" [list $ratio $setup $round]
    }
}

proc inProcesses {measure program} {
    lmap contender {tipx native} {exec {*}[childCommand $measure $contender $program]}
}

# The ratio of the best times in so many runs. A large value gets a new process, because what the C library does with a
# large block depends on those that were freed before it.
proc timeRatio {program isLarge runs} {
    foreach _ [lrepeat $runs {}] {
        lassign [expr {$isLarge ? [inProcesses time $program] : [lmap each $::interps {microseconds $each $program}]}] \
            ourTime theirTime
        lappend ours $ourTime
        lappend theirs $theirTime
    }
    expr {double([tcl::mathfunc::min {*}$ours]) / max(1, [tcl::mathfunc::min {*}$theirs])}
}

# The ratio for each program. They all run in one process, since callgrind is slow to start.
proc instructionRatios {programs} {
    set channel [file tempfile file]
    puts $channel $programs
    close $channel
    lassign [lmap each {tipx native} {lrange [countEach [childCommand count $each $file]] 1 end}] tipx native
    file delete $file
    lmap {_ ours} $tipx {_ theirs} $native {expr {double($ours) / $theirs}}
}

proc draw {kind count} {
    lmap _ [lrepeat $count {}] {
        set program [generator::$kind]
        if {![string match $::pattern "losses: [lindex [split [dict get $program family] ,] 0]"]} continue
        set program
    }
}

expr {srand($seed)}
lassign [list [draw loop $loops] [draw keeper [expr {$loops / 40}]] {} {}] loops keepers worst suspects
if {![llength $loops]} {
    return
}

puts stderr "Comparing the types in [llength $loops] loops"
set unlike 0
foreach program $loops {
    if {[set difference [heldOtherwise $interps $program]] ne ""} {
        puts stderr "  held otherwise: $difference"
        incr unlike
    }
}

puts stderr "Timing [llength $loops] loops"
foreach program $loops {
    # A loss on a large value is never a matter of a few instructions, and its time is less steady.
    set isLarge [expr {[dict get $program size] > 20000}]
    set suspicion [expr {$isLarge ? 1.3 : 1.1}]
    # One run is too noisy to do more than clear a loop.
    set ratio [timeRatio $program $isLarge 1]
    foreach {threshold runs} [list $suspicion 3 1.6 15] {
        if {$ratio > $threshold} {
            set ratio [timeRatio $program $isLarge $runs]
        }
    }
    record time $ratio $program
    if {$ratio > $suspicion} {
        lappend suspects $program
    }
}

puts stderr "Counting the instructions of the [llength $suspects] that look slower"
# callgrind counts each byte of a `rep movsb`, which glibc uses for some copies and not for others of the same cost.
set env(GLIBC_TUNABLES) glibc.cpu.x86_rep_movsb_threshold=0x7fffffff
foreach program $suspects ratio [instructionRatios $suspects] {
    # Whether `realloc` has to move a block depends on what the earlier loops left in the heap.
    if {$ratio > [limit instructions [dict get $program family]]} {
        lassign [instructionRatios [list $program]] ratio
    }
    record instructions $ratio $program
}

puts stderr "Measuring the memory of [llength $keepers] programs"
foreach program $keepers {
    lassign [inProcesses memory $program] ours theirs
    record memory [expr {double($ours) / $theirs}] $program
}

puts "\nTcl [info patchlevel]: the worst of [llength $loops] loops and [llength $keepers] keepers, from seed $seed."
puts "$unlike of the loops leave a value held otherwise than Tcl does.\n"
puts "| family | measure | ratio | setup | round |\n| --- | --- | ---: | --- | --- |"
foreach key [lsort -dictionary [dict keys $worst]] {
    lassign [dict get $worst $key] ratio setup round
    puts "| $key | [format %.2f $ratio] | `$setup` | `$round` |"
}
incr losses $unlike
