# Sums and prints what the processes below `tipxsh -report` have counted. tipxsh sources this.

namespace eval ::tcl::tipx::report {
    variable reasons {
        range "lset out of range"
        pairs "set with several pairs"
        shared "the value is shared"
        form "the value changes its form"
        spelling "tipx does not know this spelling"
        large "the edit is too large"
        uncompiled "the command is not compiled here"
    }
    variable least {elements 100000 keys 100000 characters 1000000 bytes 1000000}
    variable mostPlaces 10
    # The words that tipxsh was given for the override, which the cures repeat.
    variable options {}
}

# Returns the status for tipxsh.
proc ::tcl::tipx::report::print {status counts} {
    set lines [lines $counts]
    # The program's status counts for more than a report that has nowhere to go.
    catch {chan configure stderr -profile replace}
    catch {puts stderr [join $lines \n]}
    set isComplete [expr {[dict exists $counts rows] && ![dict get $counts wasRemoved]}]
    expr {$status == 0 && $isComplete && [dict get $counts interpreters] == 0 ? 125 : $status}
}

proc ::tcl::tipx::report::lines {counts} {
    if {[dict exists $counts unwritten]} {
        return [list "tipxsh: there is no report, because its file could not be written: [dict get $counts unwritten].\
            Name another folder in [expr {$::tcl_platform(platform) eq "windows" ? "TMP" : "TMPDIR"}]."]
    }
    if {[dict exists $counts damaged]} {
        return [list "tipxsh: there is no report, because the program damaged its file."]
    }
    dict with counts {}
    set parts [parts $rows]
    set without {}
    foreach place [dict get $parts without] {
        dict with place {}
        lappend without "In [counted $times process processes], [printable $name]."
    }
    if {$interpreters == 0 && !$wasRemoved} {
        return [concat [noOverride] [expr {[llength $without] ? [list "" {*}$without] : ""}]]
    }
    set lines [list "tipxsh: [counted $interpreters interpreter interpreters] in\
        [counted $processes process processes] had the override." {*}$without]
    set found [concat [accepted [dict get $parts accepted]] \
        [largest "Edited in place:" "sparing " [dict get $parts edited]] \
        [largest "Still copied:" "" [dict get $parts copied]]]

    set plain 0
    foreach place [dict get $parts plain] {
        dict with place {}
        incr plain $times
        lappend lines "In [counted $times interpreter interpreters] nothing was edited in place, and no copy was\
            counted, because [printable $name]."
    }
    if {$wasRemoved} {
        lappend lines "The program removed the report's file, so any process that started after that is missing."
    }
    if {$dropped} {
        lappend lines "There were too many places to keep: [counted $dropped time times], one was dropped."
    }
    if {![llength $found] && $plain == $interpreters} {
        lappend lines "Nothing was accepted where Tcl gives an error."
    } elseif {![llength $found]} {
        lappend lines "Nothing was accepted where Tcl gives an error, and no line edited or copied enough to matter."
    }
    concat $lines $found
}

proc ::tcl::tipx::report::noOverride {} {
    variable options
    set library [lindex [lsearch -inline -index 1 [info loaded] Tipx] 0]
    set override [concat [lsearch -inline $options -strict] [expr {"-all" in $options ? "-nocomplain" : "set"}]]
    list "tipxsh: no interpreter had the override, so this run shows nothing about it. The usual causes:" "" \
        "A Makefile or a launcher sets TCL_LIBRARY, as that of an extension does. Put tipxsh after it:" \
        "    make test TCLSH_PROG=\"[concat tipxsh $options -exec tclsh]\"" \
        "The program embeds Tcl, and never calls Tcl_Init or sets tcl_library itself. Have it run:" \
        "    [printable [list load $library Tipx]]; tipx override $override" \
        "tipx is not installed for the program's version of Tcl. Install it with that TCLSH." \
        "The program clears its environment, or runs as another user. Put tipxsh -report after that step."
}

# The places of each part, summed over their reasons. Each has the reason that accounts for most.
proc ::tcl::tipx::report::parts {rows} {
    set places {}
    foreach {text times amount} $rows {
        regexp {^(\S+) (\S+) (\S+) (.*)$} $text -> part unit reason name
        set key [list $part $name [expr {$part eq "accepted" ? $reason : $unit}]]
        if {![dict exists $places $key]} {
            dict set places $key [dict create name $name unit $unit times 0 amount 0 most -1]
        }
        set place [dict get $places $key]
        dict incr place times $times
        dict incr place amount $amount
        if {$amount > [dict get $place most]} {
            set place [dict replace $place most $amount reason $reason]
        }
        dict set places $key $place
    }
    set parts {without {} plain {} accepted {} edited {} copied {}}
    foreach key [lsort -dictionary [dict keys $places]] {
        dict lappend parts [lindex $key 0] [dict get $places $key]
    }
    return $parts
}

proc ::tcl::tipx::report::accepted {places} {
    variable reasons
    set lines {}
    foreach place [descending times $places] {
        dict with place {}
        lappend lines "[where $name]: [counted $times time times]: [dict get $reasons $reason]"
    }
    headed "Accepted, where Tcl gives an error:" $lines
}

proc ::tcl::tipx::report::largest {heading verb places} {
    variable reasons
    variable least
    variable mostPlaces
    set lines {}
    foreach place [descending amount $places] {
        dict with place {}
        if {$amount >= [dict get $least $unit] && [llength $lines] < $mostPlaces} {
            set why [expr {$reason eq "-" ? "" : ": [dict get $reasons $reason]"}]
            lappend lines "[where $name]: [counted $times time times], $verb[grouped $amount] $unit$why"
        }
    }
    headed $heading $lines
}

# As reals, since Tcl 8.5 sorts integers of a word at most.
proc ::tcl::tipx::report::descending {key places} {
    set pairs {}
    foreach place $places {
        lappend pairs [list [dict get $place $key] $place]
    }
    set sorted {}
    foreach pair [lsort -real -decreasing -index 0 $pairs] {
        lappend sorted [lindex $pair 1]
    }
    return $sorted
}

proc ::tcl::tipx::report::headed {heading lines} {
    expr {[llength $lines] ? [list "" $heading {*}$lines] : ""}
}

# A file below the working folder goes by its relative name.
proc ::tcl::tipx::report::where {name} {
    if {![catch {string trimright [pwd] /} folder] && [string first $folder/ $name] == 0 && $folder ne ""} {
        set name [string range $name [string length $folder/] end]
    }
    printable $name
}

# A name must not end its line, or speak to the terminal.
proc ::tcl::tipx::report::printable {text} {
    set escapes {}
    foreach character [regexp -all -inline {[\u0000-\u001f\u007f-\u009f\u2028-\u202e\u2066-\u2069]} $text] {
        set code [scan $character %c]
        lappend escapes $character [format [expr {$code > 255 ? {\u%04x} : {\x%02x}}] $code]
    }
    string map [list \n {\n} {*}$escapes] $text
}

proc ::tcl::tipx::report::counted {count one several} {
    return "[grouped $count] [expr {$count == 1 ? $one : $several}]"
}

proc ::tcl::tipx::report::grouped {number} {
    regsub -all {\d(?=(\d{3})+$)} $number {&,}
}
