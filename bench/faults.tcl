# Times a loop that makes a long text anew and adds to it, at many sizes, and prints the worst of them in Markdown. It
# does so if "page faults" matches the pattern.
#
#   tclsh faults.tcl PATTERN
#
# Whether glibc trims its heap on each round depends on the exact sizes of the blocks, so the few sizes of
# generator.tcl miss the worst.

package require tipx
if {![string match [lindex $argv 0] "page faults"] || ![dict get [tipx info] bytecode]} {
    exit
}

source [file join [file dirname [info script]] contenders.tcl]

set rival {native {set v "$v$w"}}
set contenders {
    "tipx's `set`" {tipx {set v "$v$w"}}
    "`append`, in Tcl alone" {native {append v $w}}
}

# The best of three runs, each in a new process.
proc bestTime {contender edit size addition} {
    set setup "set base \[words a $size\]; set w \[words a $addition\]"
    set program [dict create setup $setup round "set v \"<\$base\"; $edit" rounds 200]
    tcl::mathfunc::min {*}[lmap _ {1 2 3} {exec {*}[childCommand time $contender $program]}]
}

puts stderr "Timing texts that are made anew"
for {set size 20000} {$size <= 1000000} {set size [expr {$size * 11 / 10}]} {
    foreach percent {1 10 30 60 90} {
        set addition [expr {$size * $percent / 100}]
        set theirs [bestTime {*}$rival $size $addition]
        dict for {name contender} $contenders {
            set ratio [expr {double([bestTime {*}$contender $size $addition]) / $theirs}]
            dict lappend results $name [list $ratio $size $addition]
        }
    }
}

puts "\nTcl [info patchlevel]: time over that of Tcl's own `[lindex $rival 1]`, on a text that is new on each round.\n"
puts "| edit | loops | over 2 | under 1/2 | median | worst | its bytes |"
puts "| --- | ---: | ---: | ---: | ---: | ---: | --- |"
dict for {name loops} $results {
    set sorted [lsort -real -index 0 $loops]
    set ratios [lmap loop $sorted {lindex $loop 0}]
    set slower [tcl::mathop::+ {*}[lmap ratio $ratios {expr {$ratio > 2}}]]
    set faster [tcl::mathop::+ {*}[lmap ratio $ratios {expr {$ratio < 0.5}}]]
    set median [lindex $ratios [expr {[llength $ratios] / 2}]]
    set cells [list $name [llength $loops] $slower $faster $median {*}[lindex $sorted end]]
    puts [format "| %s | %d | %d | %d | %.2f | %.1f | %d and %d |" {*}$cells]
}
