# Prints the benchmarks whose names match the pattern, in Markdown, with progress on stderr.
#
#   tclsh run.tcl PATTERN LOOPS SEED
#
# The status is 1 if a search has found a loss beyond its limit.

lassign $argv pattern loops seed
set here [file dirname [file normalize [info script]]]
set project [file dirname $here]
source [file join $project tools build tcl85.tcl]
source [file join $here callgrind.tcl]

package require tipx
set library [lindex [lsearch -inline -index 1 [info loaded] Tipx] 0]
set tipxsh [file join [file dirname $library] tipxsh]
set losses 0

# The columns are the file, its name, and whether it needs inline compilation. A file with no name has many rows, and
# matches the name of each against the pattern.
foreach {part partName needsBytecode} {
    rows.tcl {} 0
    chart.tcl chart 1
    shell.tcl tipxsh 0
    report.tcl report 1
    estimates.tcl estimates 1
    faults.tcl "page faults" 1
    losses.tcl {} 1
} {
    if {$partName ne "" && ![string match $pattern $partName]} {
        continue
    }
    if {$needsBytecode && ![dict get [tipx info] bytecode]} {
        puts stderr "$part is skipped, since nothing is edited in place: [dict get [tipx info] reason]."
        continue
    }
    source [file join $here $part]
}
exit [expr {$losses > 0}]
