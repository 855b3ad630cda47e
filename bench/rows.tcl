# Prints this host's table of the jobs of measure.tcl.

set measurer [list [info nameofexecutable] $here/measure[expr {[info tclversion] eq "8.5" ? 85 : ""}].tcl]

# Returns a dict of name, contender and size to instructions per round.
proc countInstructions {pattern {launcher {}}} {
    set costs {}
    foreach {measurement total} [lassign [countEach [list {*}$::measurer count $pattern] $launcher] start] {
        lassign $measurement name size contender rounds
        dict set costs $name $contender $size [expr {double($total) / $rounds}]
    }
    foreach name [dict keys [dict filter $costs key loading overriding]] {
        dict set costs $name "starting tclsh" "" $start
    }
    return $costs
}

# Adds the median time per round to the costs, with a t before each size.
proc addTimes {costs} {
    set samples {}
    foreach measurement [collect [list {*}$::measurer time $::pattern]] {
        lassign $measurement name size contender rounds elapsed
        if {$size eq ""} {
            puts stderr "  $name took [format %.1f [expr {$elapsed / 1000.0}]] ms"
        } elseif {$elapsed >= 10000} {
            # Shorter runs are from the search for the right number of rounds.
            dict lappend samples [list $name $contender t$size] [expr {double($elapsed) / $rounds}]
        }
    }
    dict for {key times} $samples {
        dict set costs {*}$key [lindex [lsort -real $times] [expr {[llength $times] / 2}]]
    }
    return $costs
}

proc ratio {costs rival size} {
    set ratio [expr {[dict get $costs tipx $size] / [dict get $costs $rival $size]}]
    if {$ratio < 0.1} {
        return "1/[expr {round(1 / $ratio)}]"
    }
    format %.2f $ratio
}

proc printRow {cells} {
    puts [format "| %-52s | %-14s | %7s | %7s |" {*}$cells]
}

puts stderr "Counting instructions:"
set costs [countInstructions $pattern]
puts stderr "Timing long lists:"
set costs [addTimes $costs]

puts "\nTcl [info patchlevel]: tipx over the rival, in instructions or (t) in time. Below 1, tipx is faster.\n"
printRow {job rival length ratio}
printRow {--- --- ---: ---:}
dict for {name contenders} $costs {
    dict for {rival sizes} [dict remove $contenders tipx] {
        foreach size [dict keys $sizes] {
            set ratio [ratio $contenders $rival $size]
            printRow [list $name $rival [string trimleft $size t] [regsub {^(t?).*} $size {\1 }]$ratio]
        }
    }
}
