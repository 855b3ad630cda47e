# Install the package for the tclsh that runs this, or uninstall it. An empty setting takes its default.
#
#   tclsh install.tcl install PACKAGE DESTDIR LIBDIR MANDIR BINDIR STAGE TCLSH
#   tclsh install.tcl uninstall PACKAGE DESTDIR LIBDIR MANDIR BINDIR

source [file join [file dirname [info script]] names.tcl]
source [file join [file dirname [info script]] launcher.tcl]

# A folder on the auto_path, and one that the system's package manager leaves alone if there is any.
proc defaultLibdir {} {
    set local [lsearch -inline -glob [lsearch -all -inline -not -exact $::auto_path [info library]] /usr/local/lib*]
    expr {$local ne "" ? $local : [lindex $::auto_path end]}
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

proc install {folder page staged tclsh} {
    foreach source [glob -type f -directory $staged *] {
        replaceFile $source [file join $folder [file tail $source]]
    }
    chooseShell $folder $tclsh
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
        chooseShell $folder ""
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

lassign $argv action package destdir libdir mandir bindir stage tclsh
set isLinkAskedFor [expr {$bindir ne ""}]
set libdir [file normalize [expr {$libdir eq "" ? [defaultLibdir] : $libdir}]]
set mandir [expr {$mandir eq "" ? [defaultFolder $libdir docdir share/man] : [file normalize $mandir]}]
set bindir [expr {$bindir eq "" ? [defaultFolder $libdir bindir bin] : [file normalize $bindir]}]
set folder $destdir[file join $libdir $package]
set page [expr {$mandir eq "" ? "" : "$destdir$mandir/mann/tipx.n"}]
set link [expr {$bindir eq "" ? "" : "$destdir$bindir/tipxsh"}]

try {
    if {$action eq "uninstall"} {
        uninstall $folder $page $link
    } else {
        install $folder $page [file join $stage $package] [file join [pwd] $tclsh]
        addLink $link $folder $isLinkAskedFor
    }
} trap POSIX message {
    puts stderr "tipx: $message\ntipx: use sudo, or name folders of your own with LIBDIR=, MANDIR= and BINDIR="
    exit 1
}
