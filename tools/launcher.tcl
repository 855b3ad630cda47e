# Making an installed tipxsh a command. It needs names.tcl.

# Has the folder's tipxsh start the tclsh on the path if tipx is installed for that, and else this one, if there is any.
proc chooseShell {folder tclsh} {
    if {![catch {exec tclsh << {puts [info tclversion]}} version] && [file exists $folder/[libraryName $version]]} {
        set start "#!/usr/bin/env tclsh"
    } elseif {$tclsh eq ""} {
        return
    } elseif {[regexp {\s} $tclsh]} {
        # The system would end the name at the space. To Tcl, the last line is part of the comment.
        set start "#!/bin/sh\n# \\\nexec '[string map {' '\\''} $tclsh]' \"\$0\" \"\$@\""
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

# The package is of use without the link, so a default place that cannot be had is no failure.
proc addLink {link folder isAskedFor} {
    set advice "tipxsh is in $folder; to put it on the PATH, name a folder with BINDIR="
    if {$link eq ""} {
        puts $advice
        return
    }
    if {[resolved [file dirname $link]] eq [resolved $folder]} {
        return
    }
    try {
        file mkdir [file dirname $link]
        file delete $link
        file link -symbolic $link [relativePath [file dirname $link] $folder]/tipxsh
        puts "installed $link"
    } on error {message options} {
        if {$isAskedFor} {
            return -options $options $message
        }
        puts "$message\n$advice"
    }
}

# One that leads to another release stays.
proc removeLink {link folder} {
    if {$link ne "" && [resolved $link] eq [resolved $folder/tipxsh]} {
        file delete $link
    }
}
