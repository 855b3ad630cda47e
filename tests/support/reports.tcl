# Running a script under tipxsh -report. It needs shells.tcl.

# Returns the status, the output and the report. The script is app.tcl in the working folder.
proc reportOn {text args} {
    script $text
    set earlier [pwd]
    cd $::folder
    try {
        inTipxsh -report {*}$args app.tcl
    } finally {
        cd $earlier
    }
}

# The text of a report without the time of the run, which varies.
proc withoutRunTime {report} {
    regsub -all { The run took [\d,.]+ m?s\.} $report ""
}

# The lines of the report under this heading.
proc part {heading outcome} {
    set paragraphs [split [string map {\n\n \0} [lindex $outcome 2]] \0]
    lrange [split [lsearch -inline $paragraphs $heading*] \n] 1 end
}
