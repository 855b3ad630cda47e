# Counts what `tipxsh -report` costs, and prints its report on each of tcllib's jobs.

set measurer [list [info nameofexecutable] [file join $here measure.tcl] count]
# With Tcl's own library the report is on, and the jobs still choose where to override.
set reporting [list [info nameofexecutable] $tipxsh -report -exec env TCL_LIBRARY=[info library]]

# Returns a dict of name and size to the instructions under tipx's set.
proc instructions {pattern launcher} {
    set counts {}
    foreach {measurement total} [lrange [countEach [list {*}$::measurer $pattern] $launcher] 1 end] {
        lassign $measurement name size contender
        if {$contender eq "tipx" && [string match $pattern $name]} {
            dict set counts [list $name $size] $total
        }
    }
    return $counts
}

set ratios {}
# The first are the tightest loops of assignments, where it costs most.
foreach jobs {"set: popping the end*" "set: emptying by lrange*" "set: shared: string cat" "tcllib: *"} {
    set with [instructions $jobs $reporting]
    dict for {job without} [instructions $jobs {}] {
        dict set ratios $job [expr {double([dict get $with $job]) / $without}]
    }
}

puts "\nTcl [info patchlevel]: instructions with -report, over those without.\n"
puts "| job | length | ratio |\n| --- | ---: | ---: |"
dict for {job ratio} $ratios {
    puts "| [join $job { | }] | [format %.2f $ratio] |"
}

set written [exec mktemp]
foreach job [dict keys $ratios *tcllib:*] {
    set name [lindex $job 0]
    exec {*}$reporting {*}$measurer $name 2> $written
    puts "\nThe report on two runs of $name:\n\n```\n[exec cat $written]\n```"
}
file delete $written
