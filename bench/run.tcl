# Prints this host's table of benchmarks, in Markdown, with progress on stderr.
#
#   tclsh run.tcl ?PATTERN?

set pattern [expr {$argc ? [lindex $argv 0] : "*"}]
set measurer [list [info nameofexecutable] [file join [file dirname [info script]] measure.tcl]]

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

# Returns a dict of name, contender and size to instructions per round.
proc countInstructions {} {
    if {[auto_execok valgrind] eq ""} {
        puts stderr "bench: needs valgrind; run 'make setup bench'"
        exit 1
    }
    close [file tempfile profile]
    set callgrind [list valgrind -q --tool=callgrind --combine-dumps=yes --callgrind-out-file=$profile]
    set measurements [collect [list {*}$callgrind --dump-before=Tcl_GetHostName {*}$::measurer count $::pattern]]
    set totals [lmap {label total} [exec grep ^totals: $profile] {set total}]
    file delete $profile

    # The first count is Tcl's start. The others are, by turns, what came before a measurement and the measurement.
    set totals [lassign $totals start]
    foreach measurement $measurements {between total} [lrange $totals 0 end-1] {
        lassign $measurement name size contender rounds
        dict set costs $name $contender $size [expr {double($total) / $rounds}]
    }
    dict set costs load "starting tclsh" "" $start
}

# Adds the median time per round to the costs, under the size "timed".
proc addTimes {costs} {
    set samples {}
    foreach measurement [collect [list {*}$::measurer time $::pattern]] {
        lassign $measurement name size contender rounds elapsed
        if {$size eq ""} {
            puts stderr "  package require tipx took [format %.1f [expr {$elapsed / 1000.0}]] ms"
        } elseif {$elapsed >= 10000} {
            # Shorter runs are from the search for the right number of rounds.
            dict lappend samples [list $name $contender timed] [expr {double($elapsed) / $rounds}]
        }
    }
    dict for {key times} $samples {
        dict set costs {*}$key [lindex [lsort -real $times] [expr {[llength $times] / 2}]]
    }
    return $costs
}

proc ratio {costs rival size} {
    if {$size eq "1000000" && [dict exists $costs $rival timed]} {
        return "t [ratio $costs $rival timed]"
    }
    if {![dict exists $costs $rival $size]} {
        return ""
    }
    set ratio [expr {[dict get $costs tipx $size] / [dict get $costs $rival $size]}]
    if {$ratio < 0.01} {
        return "1/[expr {round(1 / $ratio)}]"
    }
    format %.2f $ratio
}

proc printRow {cells} {
    puts [format "| %-26s | %-14s | %6s | %6s | %9s | %5s |" {*}$cells]
}

puts stderr "Counting instructions:"
set costs [countInstructions]
puts stderr "Timing lists of a million elements:"
set costs [addTimes $costs]

puts "\nTcl [info patchlevel]: tipx over the rival, in instructions or (t) in time. Below 1, tipx is faster.\n"
printRow {job rival 10 1,000 1,000,000 whole}
printRow {--- --- ---: ---: ---: ---:}
dict for {name contenders} $costs {
    foreach rival [dict keys [dict remove $contenders tipx]] {
        printRow [list $name $rival {*}[lmap size {10 1000 1000000 ""} {ratio $contenders $rival $size}]]
    }
}
