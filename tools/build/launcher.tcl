# Making an installed tipxsh a command. It needs names.tcl and tcl85.tcl.

proc shellWord {text} {
    expr {[regexp {^[-\w/.]+$} $text] ? $text : "'[string map {' '\\''} $text]'"}
}

# Has the folder's tipxsh start this tclsh if that is certainly meant. Otherwise it starts the tclsh on the path if tipx
# is installed for that, and else this one, if there is any.
proc chooseShell {folder tclsh isMeant} {
    set hasDefault [expr {![catch {exec tclsh << {puts [info tclversion]}} version]}]
    if {!$isMeant && $hasDefault && [file exists $folder/[libraryName $version]]} {
        set start "#!/usr/bin/env tclsh"
    } elseif {$tclsh eq ""} {
        return
    } elseif {[regexp {\s} $tclsh] || [string length $tclsh] > 120} {
        # The system would cut the name short. To Tcl, the last line is part of the comment.
        set start "#!/bin/sh\n# \\\nexec [shellWord $tclsh] \"\$0\" \"\$@\""
    } else {
        set start "#!$tclsh"
    }
    set channel [open $folder/tipxsh r+]
    regexp {^#![^\n]*(?:\n# \\\n[^\n]*)?(.*)} [read $channel] -> rest
    chan truncate $channel 0
    seek $channel 0
    puts -nonewline $channel $start$rest
    close $channel
}

# Where a path leads. Tcl resolves a link only if something follows it.
proc resolved {path} {
    file dirname [file normalize $path/_]
}

# The way from one folder to another, which stays right if both are moved out of DESTDIR.
proc relativePath {from to} {
    lassign [lmap folder [list $from $to] {file split [resolved $folder]}] from to
    while {[llength $from] && [lindex $from 0] eq [lindex $to 0]} {
        set from [lrange $from 1 end]
        set to [lrange $to 1 end]
    }
    file join . {*}[lrepeat [llength $from] ..] {*}$to
}

proc isBeside {bindir tclsh} {
    expr {$bindir ne "" && [resolved $bindir] eq [resolved [file dirname $tclsh]]}
}

# The command that goes beside a Tcl, in the place of a link. It starts that Tcl, whichever others share the folder.
proc launcher {tclsh folder} {
    return "#!/bin/sh\nexec [shellWord $tclsh] [shellWord $folder/tipxsh] \"\$@\"\n"
}

# The package is of use without the command, so a default place that cannot be had is no failure.
proc addCommand {link folder launcher isAskedFor} {
    set advice "tipxsh is in $folder; to put it on the PATH, name a folder with BINDIR="
    if {$link eq ""} {
        puts $advice
        return
    }
    if {[resolved [file dirname $link]] eq [resolved $folder]} {
        return
    }
    set failed [catch {
        file mkdir [file dirname $link]
        file delete $link
        if {$launcher eq ""} {
            file link -symbolic $link [relativePath [file dirname $link] $folder]/tipxsh
        } else {
            set channel [open $link w 0o755]
            puts -nonewline $channel $launcher
            close $channel
        }
    } message options]
    if {$failed && $isAskedFor} {
        return -options $options $message
    }
    puts [expr {$failed ? "$message\n$advice" : "installed $link"}]
}

# One that leads to another release stays.
proc removeLink {link folder} {
    if {$link ne "" && [resolved $link] eq [resolved $folder/tipxsh]} {
        file delete $link
    }
}

# So does one that starts another Tcl.
proc removeLauncher {link launcher} {
    if {$launcher ne "" && [file isfile $link]} {
        set channel [open $link]
        set text [read $channel]
        close $channel
        if {$text eq $launcher} {
            file delete $link
        }
    }
}
