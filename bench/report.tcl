# Counts what `tipxsh -report` costs, and prints its report on each of tcllib's jobs. It follows rows.tcl, and uses
# the costs that that has counted.

# With Tcl's own library the report is on, and the jobs still choose where to override.
set reporting [list [info nameofexecutable] $tipxsh -report -exec env TCL_LIBRARY=[info library]]

set ratios {}
# The first are the tightest loops of assignments and of lappend, where it costs most.
foreach jobs {
    "set: popping the end*" "set: emptying by lrange*" "set: shared: string cat" "set: alone: *" "tcllib: *"
} {
    dict for {name contenders} [dict filter [countInstructions $jobs $reporting] key $jobs] {
        if {![dict exists $costs $name]} {
            set costs [dict merge $costs [countInstructions $jobs]]
        }
        dict for {size with} [dict get $contenders tipx] {
            dict set ratios [list $name $size] [expr {$with / [dict get $costs $name tipx $size]}]
        }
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
    exec {*}$reporting {*}$measurer count $name 2> $written
    puts "\nThe report on two runs of $name:\n\n```\n[exec cat $written]\n```"
}
file delete $written
