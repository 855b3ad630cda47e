# Counts the page faults of loops that make a long value anew and add to it, at many sizes and in new and used
# heaps.
#
# Whether glibc trims its heap on each round depends on the exact sizes of the blocks, so the few sizes of
# generator.tcl miss the worst. It is a loss if more loops fault on each round under tipx alone than in Tcl alone.

source [file join $here contenders.tcl]

# The columns are the name, the bytes in a unit, a value of @n units, and the round.
set kinds {
    text 1 {[string repeat a @n]} {set v "<$base"; set v "$v$w"}
    "text, by concat" 1 {[string repeat a @n]} {set v "<$base"; set v [concat $v $w]}
    "text, after append" 1 {[string repeat a @n]} {set v "<$base"; append v $i; set v "$v$w"}
    characters 4 {[characters @n]} {set v [string range $base 1 end]; set v [string cat $v {*}[list $w]]}
    "characters, after append" 4 {[characters @n]} {set v "<$base"; append v $i; set v [string cat $v {*}[list $w]]}
    bytes 1 {[binary format a@n a]} {set v $base[binary format c 1]; set v $v$w}
    "bytes, after append" 1 {[binary format a@n a]} {set v $base; append v [binary format c 1]; set v $v$w}
    list 8 {[exact @n]} {set v [lreplace $base 0 0 y]; set v [concat $v $w]}
    "list, made to measure" 8 {[exact @n]} {set v [[list list] {*}$base]; set v [list {*}$v {*}$w]}
    "list, after lappend" 8 {[exact @n]} {set v [[list list] {*}$base]; lappend v $i; set v [concat $v $w]}
    "list, cut short" 8 {[exact @n]} {set v [[list list] {*}$base]; lappend v $i; set v [lreplace $v end end]}
}
set rounds 30

# The first edits find a hole in the heap, which is then filled again.
set afterHole {
    set strings [lmap _ [lrepeat 70 {}] {string repeat a 45000}]
    set kept [string repeat a 45000]
    unset strings
    for {set i 0} {$i < 12} {incr i} {@round}
    set strings [lmap _ [lrepeat 70 {}] {string repeat a 45000}]
    for {set i 0} {$i < 64} {incr i} {@round}
}

# In a new process, because what glibc does with a large block depends on those that were freed before it.
proc faultsEachRound {contender program} {
    # Giving back the top of the heap costs at least four pages a round. A loop that does not still takes a few.
    expr {[exec {*}[childCommand faults $contender $program]] >= 4 * $::rounds}
}

puts "\nTcl [info patchlevel]: loops that take page faults on each round, with a value that is new on each.\n"
puts "| value | loops | under tipx alone | in Tcl alone | in both |\n| --- | ---: | ---: | ---: | ---: |"
set totals {loops 0 10 0 01 0 11 0}
foreach {name unit form round} $kinds {
    set counts {loops 0 10 0 01 0 11 0}
    for {set bytes 20000} {$bytes <= 1000000} {set bytes [expr {$bytes * 11 / 10}]} {
        foreach percent {1 10 30 60 90 10 70} heap [list {} {} {} {} {} $afterHole $afterHole] {
            set base [string map [list @n [expr {$bytes / $unit}]] $form]
            set w [string map [list @n [expr {$bytes * $percent / 100 / $unit}]] $form]
            set setup "set base $base; set w $w[string map [list @round $round] $heap]"
            set program [dict create setup $setup round $round rounds $rounds]
            set outcome [faultsEachRound tipx $program][faultsEachRound native $program]
            dict incr counts loops
            dict incr counts $outcome
            dict incr totals loops
            dict incr totals $outcome
            if {$outcome eq "10"} {
                puts stderr "  under tipx alone: [dict get $program setup] | $round"
            }
        }
    }
    puts "| $name | [join [lmap key {loops 10 01 11} {dict get $counts $key}] { | }] |"
}
puts "| all | [join [lmap key {loops 10 01 11} {dict get $totals $key}] { | }] |"
incr losses [expr {[dict get $totals 10] > [dict get $totals 01]}]
