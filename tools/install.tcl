# Install the package for the tclsh that runs this, or uninstall it. An empty setting takes its default.
#
#   tclsh install.tcl install PACKAGE DESTDIR LIBDIR MANDIR STAGE
#   tclsh install.tcl uninstall PACKAGE DESTDIR LIBDIR MANDIR

source [file join [file dirname [info script]] names.tcl]

# A folder on the auto_path, and one that the system's package manager leaves alone if there is any.
proc defaultLibdir {} {
    set local [lsearch -inline -glob [lsearch -all -inline -not -exact $::auto_path [info library]] /usr/local/lib*]
    expr {$local ne "" ? $local : [lindex $::auto_path end]}
}

# Beside Tcl's own pages if the library is beside Tcl's; else under its prefix, if there is one to speak of.
proc defaultMandir {libdir} {
    if {$libdir eq [file normalize [tcl::pkgconfig get libdir,runtime]]} {
        return [tcl::pkgconfig get docdir,runtime]
    }
    if {[regexp {^(.*)/lib(?:64)?(?:/|$)} $libdir -> prefix]} {
        return $prefix/share/man
    }
}

# A running program keeps the old library only if the file is replaced rather than written over.
proc replaceFile {source target} {
    file mkdir [file dirname $target]
    file copy -force $source $target.new
    file rename -force $target.new $target
}

proc install {folder page staged} {
    foreach source [glob -directory $staged *] {
        replaceFile $source [file join $folder [file tail $source]]
    }
    puts "installed $folder"
    if {$page ne ""} {
        replaceFile [file join $staged tipx.n] $page
        puts "installed $page"
    }
}

# The folder and the manual page stay for as long as another version of Tcl has its library there.
proc uninstall {folder page} {
    set library [file join $folder [libraryName [info tclversion]]]
    if {![file exists $library]} {
        puts "tipx for Tcl [info tclversion] is not installed in $folder"
        return
    }
    file delete $library
    if {[llength [glob -nocomplain -directory $folder lib*tipx*]]} {
        puts "removed $library; the library for another Tcl remains"
        return
    }
    file delete -force $folder
    if {$page ne ""} {
        file delete $page
    }
    puts "removed $folder"
}

lassign $argv action package destdir libdir mandir stage
set libdir [file normalize [expr {$libdir eq "" ? [defaultLibdir] : $libdir}]]
set mandir [expr {$mandir eq "" ? [defaultMandir $libdir] : [file normalize $mandir]}]
set folder $destdir[file join $libdir $package]
set page [expr {$mandir eq "" ? "" : "$destdir$mandir/mann/tipx.n"}]

try {
    switch $action {
        install {install $folder $page [file join $stage $package]}
        uninstall {uninstall $folder $page}
    }
} trap POSIX message {
    puts stderr "tipx: $message\ntipx: use sudo, or name a folder of your own with LIBDIR="
    exit 1
}
