# Times examples/josephus.tcl at several sizes, with and without tipx, and draws that in docs/josephus.svg.

set sizes {5000 10000 20000 30000 40000 50000 60000}
lassign {64 520 44 264} left right top bottom

# The median of three runs.
proc seconds {launcher size} {
    set runs [lmap _ {1 2 3} {
        lindex [exec [info nameofexecutable] {*}$launcher [file join $::project examples josephus.tcl] $size] end-1
    }]
    expr {[lindex [lsort -integer $runs] 1] / 1000.0}
}

proc x {size} {
    format %.1f [expr {$::left + ($::right - $::left) * double($size) / [lindex $::sizes end]}]
}

proc y {seconds} {
    format %.1f [expr {$::bottom - ($::bottom - $::top) * $seconds / double($::most)}]
}

proc label {x y anchor colour text} {
    return "<text x='$x' y='$y' text-anchor='$anchor' fill='$colour'>$text</text>"
}

set times [list tclsh [lmap size $sizes {seconds {} $size}] tipxsh [lmap size $sizes {seconds [list $tipxsh] $size}]]
set slowest [tcl::mathfunc::max {*}[concat {*}[dict values $times]]]
set step [expr {int(ceil($slowest / 6))}]
set most [expr {$step * int(ceil($slowest / $step))}]

set shapes [list "<rect width='640' height='312' fill='white'/>"]
lappend shapes [label $left 24 start #222 "Seconds to run josephus.tcl, unchanged, in Tcl [info patchlevel]"]
for {set seconds 0} {$seconds <= $most} {incr seconds $step} {
    lappend shapes "<path d='M$left [y $seconds]H$right' stroke='#ddd'/>"
    lappend shapes [label [expr {$left - 8}] [expr {[y $seconds] + 4}] end #555 $seconds]
}
foreach size [lreplace $sizes 0 0 0] {
    lappend shapes [label [x $size] [expr {$bottom + 18}] middle #555 [regsub {(\d)(\d{3})$} $size {\1,\2}]]
}
lappend shapes [label [expr {($left + $right) / 2}] [expr {$bottom + 38}] middle #555 "length of the list"]
foreach {shell series} $times colour {#b3541e #1f6fb2} {
    set points [lmap size $sizes seconds $series {string cat [x $size] , [y $seconds]}]
    lappend shapes "<polyline points='$points' fill='none' stroke='$colour' stroke-width='2.5'/>"
    set last [lindex $series end]
    lappend shapes [label [expr {$right + 8}] [expr {[y $last] + 4}] start $colour "$shell: [format %.2f $last] s"]
}

set channel [open [file join $project docs josephus.svg] w]
puts $channel "<svg xmlns='http://www.w3.org/2000/svg' width='640' height='312' font-family='sans-serif' font-size='14'>"
puts $channel [join $shapes \n]\n</svg>
close $channel
puts "\nDrew docs/josephus.svg, of these seconds at the lengths $sizes:\n[join [dict values $times] \n]"
