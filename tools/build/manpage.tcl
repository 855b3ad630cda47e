# Turns the reference into a manual page. It knows only the Markdown that the reference uses.
#
#   tclsh manpage.tcl VERSION < reference.md > tipx.n

source [file join [file dirname [info script]] tcl85.tcl]

proc escape {text} {
    regsub -all -line {^[.']} [string map {\\ \\e - \\-} $text] {\\\&&}
}

# As in Tcl's pages, what is typed as it stands is bold, and what stands for something else is italic.
proc inline {text} {
    set text [regsub -all {\[([^]]+)\]\([^)]+\)} [escape $text] {\1}]
    regsub -all {`([^`]+)`|\*\*([^*]+)\*\*} $text {\\fB\1\2\\fR} text
    regsub -all {\*([[:alpha:]][^*\n]*)\*} $text {\\fI\1\\fR}
}

proc table {block} {
    set rows [lmap line [lreplace [split $block \n] 1 1] {
        lmap cell [split [string trim $line |] |] {inline [string trim $cell]}
    }]
    # groff warns of a row that lies across the end of a page, so this asks for room for the whole table.
    puts ".ne [expr {5 * [llength $rows]}]"
    # The last column takes the rest of the line, and is filled like a paragraph.
    puts ".PP\n.TS\n[lrepeat [expr {[llength [lindex $rows 0]] - 1}] l] lx."
    puts [join [linsert [lmap row $rows {
        join [list {*}[lrange $row 0 end-1] "T\{\n[lindex $row end]\nT\}"] \t
    }] 1 _] \n]
    puts .TE
}

puts "'\\\" t\n.TH tipx n [lindex $argv 0] tipx \"Tcl Extension Commands\""

# Blocks are separated by blank lines, which the examples therefore do without.
foreach block [split [string map [list \n\n \0] [string trim [read stdin]]] \0] {
    switch -regexp -matchvar match -- $block {
        {^# } {}
        {^## (.*)} {puts ".SH \"[string toupper [lindex $match 1]]\""}
        {^### (.*)} {puts ".SS \"[inline [lindex $match 1]]\""}
        {^```\w*\n(.*)\n```$} {puts ".PP\n.RS\n.nf\n[escape [lindex $match 1]]\n.fi\n.RE"}
        {^\|} {table $block}
        {^- } {puts [regsub -all -line {^ +} [regsub -all -line {^\\- } [inline $block] ".IP \\\\(bu 2\n"] ""]}
        {\\\n} {puts ".PP\n.nf\n[inline [string map [list \\\n \n] $block]]\n.fi"}
        default {puts ".PP\n[inline $block]"}
    }
}
