# The examples under "My program did not get faster" in docs/performance.md. The tests read them too.

# The page's examples, as a dict of each heading to the line before and the line after.
proc rewrites {project} {
    set channel [open [file join $project docs performance.md]]
    regexp {\n## My program did not get faster\n(.*?)\n## Method} [read $channel] -> section
    close $channel
    set examples {}
    set pattern {### ([^\n]*)\n(?:(?!```).)*```tcl\n([^\n]*)\n([^\n]*)\n```}
    foreach {match heading before after} [regexp -all -inline $pattern $section] {
        dict set examples $heading [list $before $after]
    }
    return $examples
}

# A script that gives the examples their variables, for $n items. They leave their results in $d and $l.
set rewriteSetup {
    set items {}
    for {set item 0} {$item < $n} {incr item} {
        lappend items [expr {$item * 7919 % $n}]
    }
}
set rewriteStart {set d {k {}}; set l {}; set q [lreverse $items]; set s [join $items [string repeat " and" 8]]}
