# Times tipxsh against tclsh.

set tclsh [info nameofexecutable]
set launcher [list $tclsh $tipxsh]
set folder [exec mktemp -d]

# A user's tclsh would not search the staging folder.
set searched $env(TCLLIBPATH)
unset env(TCLLIBPATH)

proc script {name text} {
    set channel [open [file join $::folder $name] w]
    puts $channel $text
    close $channel
    file join $::folder $name
}

# The median of many runs of each command, by turns, in milliseconds.
proc milliseconds {commands} {
    foreach _ [lrepeat 41 {}] {
        dict for {name command} $commands {
            dict lappend times $name [lindex [time {exec {*}$command}] 0]
        }
    }
    dict for {name runs} $times {
        dict set medians $name [expr {[lindex [lsort -real $runs] 20] / 1000.0}]
    }
    return $medians
}

set empty [script empty.tcl ""]
set children [script children.tcl [string repeat "interp delete \[interp create\]\n" 20]]
for {set i 0} {$i < 6000} {incr i} {
    append lines "dict set d k$i v\n"
}
set lines [script lines.tcl $lines]

set times [milliseconds [dict create \
    tclsh [list $tclsh $empty] \
    byHand [list $tclsh [script load.tcl [list load $library Tipx]]] \
    script [list {*}$launcher $empty] \
    theirPrompt [list $tclsh < $empty] ourPrompt [list {*}$launcher < $empty] \
    theirLines [list $tclsh < $lines] ourLines [list {*}$launcher < $lines] \
    exec [list {*}$launcher -exec $tclsh $empty] \
    theirChildren [list $tclsh $children] ourChildren [list {*}$launcher -exec $tclsh $children] \
    execAlone [list {*}$launcher -exec true] \
]]
file delete -force $folder
set env(TCLLIBPATH) $searched

proc row {job ours rival theirs} {
    puts [format "| %s | %.1f | %s | %.1f | %.2f |" $job $ours $rival $theirs [expr {$ours / $theirs}]]
}

puts "\nTcl [info patchlevel]: tipxsh, in milliseconds.\n"
puts "| job | time | rival | its time | ratio |\n| --- | ---: | --- | ---: | ---: |"
dict with times {
    row "6,000 lines on standard input" [expr {$ourLines - $ourPrompt}] tclsh [expr {$theirLines - $theirPrompt}]
    row "starting a script" $script "tclsh and load" $byHand
    row "starting a script" $script tclsh $tclsh
    row "a process below -exec" [expr {$exec - $execAlone}] tclsh $tclsh
    row "a child interpreter below -exec" [expr {($ourChildren - $exec) / 20}] \
        "interp create" [expr {($theirChildren - $tclsh) / 20}]
}
