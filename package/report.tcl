# Sums and prints what the processes below `tipxsh -report` have counted. tipxsh sources this.

namespace eval ::tcl::tipx::report {
    # The first word of a reason, its wording, and its cure.
    variable reasons {
        range {"lset out of range"}
        pairs {"set with several pairs"}
        shared {
            "the value is shared"
            "A shared value is held elsewhere too. Pass the variable's name, or edit it where it lies, as dict lappend\
            does."
        }
        form {
            "the value changes its form"
            "A value changes its form if it is used as a text, a list and a dictionary by turns. Keep to one of them."
        }
        new {
            "%s makes a new value"
            "Where a command makes a new value, use one that edits the variable, such as lset, or call it less often.\
            Give a procedure the variable's name."
        }
        large {
            "the edit is too large"
            "An edit that adds or removes much of a value is left to Tcl. Add only what will stay."
        }
    }
    # Roughly the nanoseconds to copy one, and to convert one. docs/performance.md has the method.
    variable costs {elements {4 100} keys {130 120} characters {0.25 2} bytes {0.25 2}}
    variable leastCost 400000
    # A place is left out if its values are on average shorter than this.
    variable shortest {elements 32 keys 32 characters 1000 bytes 1000}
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
    expr {$status == 0 && $isComplete && [total [dict get $counts rows] interpreters] == 0 ? 125 : $status}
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
    set interpreters [total $rows interpreters]
    set processes [total $rows processes]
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
    set copied [costly [dict get $parts copied]]
    set found [concat [accepted [dict get $parts accepted]] \
        [listed "Edited in place:" "sparing " [costly [dict get $parts edited]]] \
        [listed "Still copied:" "" $copied] [cures $copied]]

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
        lappend lines "Nothing was accepted where Tcl gives an error." "" \
            "The compiled set, append, lappend, lset, lpop, ledit and dict commands that change a variable were\
            watched." \
            "None copied a long value often, or was spared that. A program can be slow for other reasons."
    }
    concat $lines $found
}

proc ::tcl::tipx::report::total {rows part} {
    set position [lsearch -exact $rows $part\t-\t-\t]
    expr {$position < 0 ? 0 : [lindex $rows $position+1]}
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

# The places of each part, in the order of their names. A line with two reasons is two places.
proc ::tcl::tipx::report::parts {rows} {
    set places {}
    foreach {text times amount} $rows {
        regexp {^([^\t]*)\t([^\t]*)\t([^\t ]*) ?([^\t]*)\t(.*)$} $text -> part unit reason command name
        lappend places [dict create name $name part $part unit $unit reason $reason command $command times $times \
            amount $amount]
    }
    set parts {without {} plain {} accepted {} edited {} copied {}}
    foreach place [lsort -dictionary -index 1 $places] {
        dict lappend parts [dict get $place part] $place
    }
    return $parts
}

proc ::tcl::tipx::report::accepted {places} {
    set lines {}
    foreach place [descending times $places] {
        dict with place {}
        lappend lines "[where $name]: [counted $times time times][because $reason $command]"
    }
    headed "Accepted, where Tcl gives an error:" $lines
}

# Those that are worth a line, the costliest first.
proc ::tcl::tipx::report::costly {places} {
    variable costs
    variable leastCost
    variable shortest
    set costly {}
    foreach place $places {
        dict with place {}
        set cost [expr {$amount * [lindex [dict get $costs $unit] [expr {$reason eq "form"}]]}]
        if {$times > 1 && $cost >= $leastCost && $amount / $times >= [dict get $shortest $unit]} {
            lappend costly [dict replace $place cost $cost]
        }
    }
    descending cost $costly
}

proc ::tcl::tipx::report::listed {heading verb places} {
    variable mostPlaces
    set lines {}
    foreach place [lrange $places 0 $mostPlaces-1] {
        dict with place {}
        set size "$verb[grouped $amount] $unit"
        lappend lines "[where $name]: [counted $times time times], $size[because $reason $command]"
    }
    if {[llength $places] > $mostPlaces} {
        lappend lines "And [counted [expr {[llength $places] - $mostPlaces}] "smaller place" "smaller places"]."
    }
    headed $heading $lines
}

proc ::tcl::tipx::report::because {reason command} {
    variable reasons
    expr {$reason eq "-" ? "" : ": [format [lindex [dict get $reasons $reason] 0] [printable $command]]"}
}

# For each reason that is listed, once.
proc ::tcl::tipx::report::cures {places} {
    variable reasons
    variable mostPlaces
    set cures {}
    foreach place [lrange $places 0 $mostPlaces-1] {
        dict set cures [lindex [dict get $reasons [dict get $place reason]] 1] {}
    }
    expr {[dict size $cures] ? [list "" {*}[dict keys $cures]] : ""}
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
