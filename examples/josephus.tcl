# The Josephus problem: people stand in a circle, and every seventh leaves it until one remains.
#
#   tclsh josephus.tcl ?people?

proc survivor {people step} {
    for {set person 1} {$person <= $people} {incr person} {
        lappend circle $person
    }
    set at 0
    while {[llength $circle] > 1} {
        set at [expr {($at + $step - 1) % [llength $circle]}]
        set circle [lreplace $circle $at $at]
    }
    lindex $circle 0
}

set people [expr {$argc ? [lindex $argv 0] : 40000}]
set start [clock milliseconds]
set survivor [survivor $people 7]
puts "number $survivor of $people remains, after [expr {[clock milliseconds] - $start}] ms"
