# What `tipxsh -report` advises for a line that still copies. report.tcl sources this.
#
# bench/cures.tcl has an example for each cure. The tests check that the cure works for its example.

namespace eval ::tcl::tipx::report {
    variable cures {
        caller {If a caller's variable holds it, pass the variable's name and use upvar.}
        result {If the edit is a procedure's last command, its result holds it. End the procedure with a bare return.}
        variable {If a second variable holds it, unset that variable before the edit.}
        innerList {If it came from a list or a dictionary, edit it there, with lset or dict lappend.}
        innerText {If it came from a dictionary, edit it there, with dict append.}
        innerDict {If it came from another dictionary, edit it there, with dict set and a path of keys.}
        keepList {Keep a list a list: add to it with lappend, and use llength to see if it is empty.}
        keepText {Keep a value either text or bytes: encode each new part, and not the whole value.}
        keepDict {Keep a dictionary a dictionary: read it with dict size and dict for, not llength and foreach.}
        override {Tcl 9.1's own ledit and lpop copy the list. Use tipx's: tipx override ledit lpop.}
        afterLoop {Sort, reverse or filter a list once, after the loop.}
        editList {Edit a list in its variable, with lset or lappend. Pass a helper procedure the variable's name.}
        shift {To take the first element off a list, use tipx::lpop l 0, or set l [lassign $l first].}
        index {Step through a text with an index, and do not cut off what has been read.}
        parts {Collect the parts of a text in a list, and join them once.}
        editDict {Edit a dictionary in its variable, with dict set and dict unset.}
        addLess {Do not add much and then cut most of it off again. Add only what will stay.}
    }

    # The first row that matches counts. The columns are the reason, the kind of value, the command that makes the new
    # value, and the cures.
    variable choices {
        shared list * {caller result variable innerList}
        shared text * {caller result variable innerText}
        shared dict * {caller result variable innerDict}
        form list * keepList
        form text * keepText
        form dict * keepDict
        new list {ledit lpop} override
        new list {lsort lreverse lsearch lmap} afterLoop
        new list * {editList shift}
        new text {"string range"} index
        new text * parts
        new dict * editDict
        large * * addLess
    }

    variable cureHeadings {
        shared "Where the value is shared:"
        form "Where the value changes its form:"
        new "Where a command makes a new value:"
        large "Where the edit is too large:"
    }
    variable kinds {elements list characters text bytes text keys dict}
}

# The names of the cures for a value that is counted in this unit.
proc ::tcl::tipx::report::cureNames {reason unit command} {
    variable choices
    variable kinds
    foreach {forReason forKind forCommands names} $choices {
        set isCommand [expr {$forCommands eq "*" || $command in $forCommands}]
        if {$forReason eq $reason && [string match $forKind [dict get $kinds $unit]] && $isCommand} {
            return $names
        }
    }
}

# The lines that give the cures for these places. Each cure comes once, under its reason.
proc ::tcl::tipx::report::cures {places} {
    variable cures
    variable cureHeadings
    set needed {}
    foreach place $places {
        dict with place {}
        foreach unit [dict keys $amounts] {
            dict lappend needed $reason {*}[cureNames $reason $unit $command]
        }
    }
    set lines {}
    dict for {reason names} $needed {
        lappend lines "" [dict get $cureHeadings $reason]
        dict for {name cure} $cures {
            if {$name in $names} {
                lappend lines "- $cure"
            }
        }
    }
    return $lines
}
