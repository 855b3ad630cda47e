# Install the package for the tclsh that runs this, or uninstall it. An empty setting takes its default.
#
#   tclsh install.tcl install|uninstall PACKAGE TCLSH ?STAGE?
#
# The settings are the environment's DESTDIR, PREFIX, LIBDIR, MANDIR and BINDIR.

foreach name {names tcl85 launcher} {
    source [file join [file dirname [info script]] $name.tcl]
}

# The folder that a setting names, or else the one under PREFIX, or else the result of the script.
proc chosenFolder {name underPrefix default} {
    foreach {setting rest} [list $name "" PREFIX $underPrefix] {
        if {[info exists ::env($setting)] && $::env($setting) ne ""} {
            return [file normalize [file join $::env($setting) $rest]]
        }
    }
    uplevel 1 $default
}

# A folder on the auto_path, and one that the system's package manager leaves alone if there is any.
proc defaultLibdir {} {
    set folders [lsearch -all -inline -not -exact $::auto_path [info library]]
    # Fedora has the second for compiled packages, and ends the path with folders of Tk's.
    foreach pattern [list /usr/local/lib* */lib*/tcl[info tclversion]] {
        if {[set folder [lsearch -inline -glob $folders $pattern]] ne ""} {
            return $folder
        }
    }
    return [lindex $::auto_path end]
}

# Tcl's own folder of this kind if the library is beside Tcl's; else one under its prefix, if there is one to speak of.
proc defaultFolder {libdir kind underPrefix} {
    if {$libdir eq [file normalize [tcl::pkgconfig get libdir,runtime]]} {
        return [tcl::pkgconfig get $kind,runtime]
    }
    if {[regexp {^(.*)/lib(?:64)?(?:/|$)} $libdir -> prefix]} {
        return $prefix/$underPrefix
    }
}

# A running program keeps the old library only if the file is replaced rather than written over.
proc replaceFile {source target} {
    file mkdir [file dirname $target]
    file copy -force $source $target.new
    file rename -force $target.new $target
}

proc install {folder page staged} {
    foreach source [glob -type f -directory $staged *] {
        replaceFile $source [file join $folder [file tail $source]]
    }
    puts "installed $folder"
    if {$page ne ""} {
        replaceFile [file join $staged tipx.n] $page
        puts "installed $page"
    }
}

# The rest stays for as long as another version of Tcl has its library in the folder.
proc uninstall {folder page link} {
    set library [file join $folder [libraryName [info tclversion]]]
    if {![file exists $library]} {
        puts "tipx for Tcl [info tclversion] is not installed in $folder"
        return
    }
    file delete $library
    if {[llength [glob -nocomplain -directory $folder lib*tipx*]]} {
        chooseShell $folder "" 0
        puts "removed $library; the library for another Tcl remains"
        return
    }
    removeLink $link $folder
    file delete -force $folder
    if {$page ne ""} {
        file delete $page
    }
    puts "removed $folder"
}

# What the user has yet to do, and has to expect.
proc conclude {libdir staged} {
    if {[resolved $libdir] ni [lmap folder $::auto_path {resolved $folder}]} {
        puts "This Tcl does not search $libdir. For package require, set:"
        puts "    export TCLLIBPATH=[shellWord [list $libdir]]"
    }
    load [file join $staged [libraryName [info tclversion]]] Tipx
    set info [tipx info]
    if {[dict get $info bytecode]} {
        puts "Commands are compiled inline in Tcl [info patchlevel]."
    } else {
        puts "Commands are not compiled inline in Tcl [info patchlevel], because [dict get $info reason]."
    }
}

lassign $argv action package tclsh stage
set tclsh [file join [pwd] $tclsh]
set destdir [expr {[info exists env(DESTDIR)] ? $env(DESTDIR) : ""}]
set isLinkAskedFor [expr {[chosenFolder BINDIR bin {}] ne ""}]
set libdir [chosenFolder LIBDIR lib {file normalize [defaultLibdir]}]
set mandir [chosenFolder MANDIR share/man {defaultFolder $libdir docdir share/man}]
set bindir [chosenFolder BINDIR bin {defaultFolder $libdir bindir bin}]
set folder $destdir[file join $libdir $package]
set page [expr {$mandir eq "" ? "" : "$destdir$mandir/mann/tipx.n"}]
set link [expr {$bindir eq "" ? "" : "$destdir$bindir/tipxsh"}]
set launcher [if {[isBeside $bindir $tclsh]} {launcher $tclsh [file join $libdir $package]}]

set failed [catch {
    if {$action eq "uninstall"} {
        removeLauncher $link $launcher
        uninstall $folder $page $link
    } else {
        install $folder $page [file join $stage $package]
        chooseShell $folder $tclsh [expr {$launcher ne ""}]
        addCommand $link $folder $launcher $isLinkAskedFor
        conclude $libdir [file join $stage $package]
    }
} message options]
if {$failed && [lindex $errorCode 0] eq "POSIX"} {
    puts stderr "tipx: $message\ntipx: use sudo, or name a folder of your own with PREFIX="
    exit 1
}
return -options $options $message
