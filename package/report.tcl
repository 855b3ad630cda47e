# Sums and prints what the processes below `tipxsh -report` have counted. tipxsh sources this.

source [file join [file dirname [info script]] cures.tcl]

namespace eval ::tcl::tipx::report {
    # The wording of each reason that the library counts.
    variable reasons {
        range "lset out of range"
        pairs "set with several pairs"
        shared "the value is shared"
        form "the value changes its form"
        new "%s makes a new value"
        large "the edit is too large"
    }
    # The nanoseconds that it takes to copy one element, key or character. Each entry is pairs of numbers: a value's
    # least length, and the weight for such values. A long value outgrows the processor's caches, and glibc maps new
    # memory for each copy of a value over 32 MB. bench/estimates.tcl checks these weights.
    variable weights {
        elements {0 2.5 100000 8}
        keys {0 60 3000 120 30000 350}
        characters {0 0.015 30000 0.03 500000 0.1 32000000 0.5}
    }
    # Other weights for two of the reasons. append copies a shared text twice: to duplicate it, and to give it room. A
    # change of form parses or prints the value.
    variable weightsForReason {
        shared {characters {0 0.035 5000 0.02 30000 0.08 500000 0.15 32000000 0.5}}
        form {elements {0 45} characters {0 3}}
    }
    # A place is left out if it costs fewer nanoseconds than this.
    variable leastCost 400000
    # A place is left out if its values are on average shorter than this.
    variable shortest {elements 32 keys 32 characters 1000 bytes 1000}
    variable mostPlaces 10
    variable unseen {
        "No copy is listed, but the report does not see every kind. It cannot see a copy:"
        "- of a value inside a list or a dictionary, as in dict lappend d k $x or lset m 0 $i $x"
        "- by most commands that have {*}, as in lset l {*}$path $x"
        "- by dict with or dict update"
        "- that goes through a second variable, as in set new [lreplace $l 0 0 $x]; set l $new"
        "A program can also be slow for other reasons than copying."
    }
    # The options that tipxsh was given, such as -strict. The advice in noOverride repeats them.
    variable options {}
}

# Prints the report, and returns the exit status for tipxsh. That is the program's own, except that success becomes 125
# if no interpreter had the override.
proc ::tcl::tipx::report::print {status counts} {
    set lines [lines $counts]
    # If standard error is closed, the report is lost, but the program's status must still be returned.
    catch {chan configure stderr -profile replace}
    catch {puts stderr [join $lines \n]}
    set isComplete [expr {[dict exists $counts rows] && ![dict get $counts wasRemoved]}]
    expr {$status == 0 && $isComplete && [total [dict get $counts rows] interpreters] == 0 ? 125 : $status}
}

proc ::tcl::tipx::report::lines {counts} {
    variable mostPlaces
    variable unseen
    if {[dict exists $counts unwritten]} {
        return [list "tipxsh: there is no report, because its file could not be written: [dict get $counts unwritten].\
            Name another folder in [expr {$::tcl_platform(platform) eq "windows" ? "TMP" : "TMPDIR"}]."]
    }
    if {[dict exists $counts damaged]} {
        return [list "tipxsh: there is no report, because the program damaged the file of the counts."]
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
        [counted $processes process processes] had the override. The run took [duration $nanoseconds 2]." {*}$without]
    set copied [costly [dict get $parts copied]]
    set found [concat [accepted [dict get $parts accepted]] \
        [listed "Edited in place:" "sparing " [costly [dict get $parts edited]]] \
        [listed "Still copied:" "" $copied] [cures [lrange $copied 0 $mostPlaces-1]]]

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
        lappend lines "There were too many lines to keep count of, so [counted $dropped event events] went uncounted."
    }
    if {![llength $found]} {
        lappend lines "Nothing was accepted where Tcl gives an error."
    }
    if {![llength $copied] && $plain < $interpreters} {
        lappend found "" {*}$unseen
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
        "A launcher sets TCL_LIBRARY, as an extension's Makefile does. Have the launcher start tipxsh:" \
        "    make test TCLSH_PROG=\"[concat tipxsh $options -exec tclsh]\"" \
        "The program embeds Tcl, and either skips Tcl_Init or sets tcl_library itself. Have it run:" \
        "    [printable [list load $library Tipx]]; tipx override $override" \
        "tipx is not installed for the program's version of Tcl. Run make install TCLSH=/path/to/its/tclsh." \
        "The program clears its environment, or runs as another user. Put tipxsh -report after that step."
}

# Sorts the rows into the parts of the report, such as "edited" and "copied", each in the order of the places' names. A
# command that has copied for two reasons is two places.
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

# The places that are worth printing, the costliest first. One command can copy characters in one run and bytes in
# another. Such rows are merged into one place, whose key "amounts" has the amount in each unit.
proc ::tcl::tipx::report::costly {places} {
    variable leastCost
    variable shortest
    set merged {}
    foreach place $places {
        dict with place {}
        if {$times == 0 || $amount / $times < [dict get $shortest $unit]} {
            continue
        }
        set key [list $name $reason $command]
        if {![dict exists $merged $key]} {
            dict set merged $key [dict create name $name reason $reason command $command times 0 cost 0 amounts {}]
        }
        dict update merged $key sum {
            dict incr sum times $times
            dict set sum cost [expr {[dict get $sum cost] + [cost $place]}]
            dict set sum amounts $unit $amount
        }
    }
    set costly {}
    foreach place [dict values $merged] {
        if {[dict get $place times] > 1 && [dict get $place cost] >= $leastCost} {
            lappend costly $place
        }
    }
    descending cost $costly
}

# The nanoseconds that the copying takes, or would have taken.
proc ::tcl::tipx::report::cost {place} {
    variable weights
    variable weightsForReason
    dict with place {}
    set unit [string map {bytes characters} $unit]
    set steps [dict get $weights $unit]
    if {[dict exists $weightsForReason $reason $unit]} {
        set steps [dict get $weightsForReason $reason $unit]
    }
    foreach {length weight} $steps {
        if {$amount / $times >= $length} {
            set cost [expr {double($amount) * $weight}]
        }
    }
    return $cost
}

proc ::tcl::tipx::report::listed {heading verb places} {
    variable mostPlaces
    set lines {}
    foreach place [lrange $places 0 $mostPlaces-1] {
        dict with place {}
        set size "$verb[sizes $amounts], about [duration $cost 1]"
        lappend lines "[where $name]: [counted $times time times], $size[because $reason $command]"
    }
    if {[llength $places] > $mostPlaces} {
        lappend lines "And [counted [expr {[llength $places] - $mostPlaces}] "smaller place" "smaller places"]."
    }
    headed $heading $lines
}

# To a script, a byte is a character. So a text that was held in both ways has one amount.
proc ::tcl::tipx::report::sizes {amounts} {
    if {[dict exists $amounts characters] && [dict exists $amounts bytes]} {
        dict incr amounts characters [dict get $amounts bytes]
        dict unset amounts bytes
    }
    set sizes {}
    foreach unit [lsort [dict keys $amounts]] {
        lappend sizes "[grouped [dict get $amounts $unit]] $unit"
    }
    join $sizes " and "
}

# Formats a time with this many significant figures. It is in seconds from a tenth of a second on, and in milliseconds
# below that.
proc ::tcl::tipx::report::duration {nanoseconds figures} {
    scan [format %.*e [expr {$figures - 1}] $nanoseconds] {%[^e]e%d} digits exponent
    lassign [expr {$exponent >= 8 ? "s 9" : "ms 6"}] unit unitExponent
    incr exponent -$unitExponent
    set decimals [expr {max(0, $figures - 1 - $exponent)}]
    return "[grouped [format %.*f $decimals ${digits}e$exponent]] $unit"
}

proc ::tcl::tipx::report::because {reason command} {
    variable reasons
    expr {$reason eq "-" ? "" : ": [format [dict get $reasons $reason] [printable $command]]"}
}

# Sorts the places by this key, the largest first. The numbers are compared as reals, since Tcl 8.5 sorts only integers
# that fit a machine word.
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

# How a place is printed. A file below the working folder goes by its relative name. The name ends in a hash that keeps
# two methods of the same name apart, and that is not printed.
proc ::tcl::tipx::report::where {name} {
    regsub {\t[0-9a-f]+$} $name "" name
    if {![catch {string trimright [pwd] /} folder] && [string first $folder/ $name] == 0 && $folder ne ""} {
        set name [string range $name [string length $folder/] end]
    }
    printable $name
}

# Escapes the control characters in a name, so that it cannot start a new line or send commands to the terminal.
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
