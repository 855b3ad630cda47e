# Gives a new interpreter Tcl's script library, and then tipx's override. Tcl_Init sources this file in the place of
# Tcl's init.tcl, because tipxsh has pointed TCL_LIBRARY at this folder. These variables come with it in the
# environment:
#
#   TIPX_OVERRIDE      a list of calls of `tipx override`, each as a list of its arguments
#   TIPX_TCL_LIBRARY   the user's own TCL_LIBRARY, if there was one
#   TIPX_ONCE          set if only this interpreter is to have the override. It has a dict of what the environment had
#                      before tipxsh changed it. The dict is put in a list, since Windows drops an empty variable.
#   TIPX_REPORT        under -report, the file of the counts
#   TIPX_PID           the id of the last process to have run this file. Some steps are taken once in a process.
#
# All is in one lambda, so that the program finds no variable or procedure of ours.

# tclint-disable command-args
if {[package vcompare [package provide Tcl] 8.5] < 0} {
    if {[lsearch [fconfigure stderr] -mode] >= 0} {
        puts stderr "tipxsh: there is no tipx for Tcl [info tclversion], which runs without it"
    }
    if {[info exists env(TIPX_REPORT)] && [file writable $env(TIPX_REPORT)]} {
        set tipxRows [open [file join [file dirname $env(TIPX_REPORT)] without] a]
        puts $tipxRows "without\t-\t-\tTcl [info patchlevel] runs without tipx: it is too old"
        close $tipxRows
        unset tipxRows
    }
    error "Tcl_Init is to try its next place"
}

apply {{} {
    global env tcl_library
    set dir [file dirname [file normalize [info script]]]
    set version [info tclversion]

    set settings [dict merge {TIPX_TCL_LIBRARY "" TIPX_PID ""} [array get env TIPX_*]]
    set isFirst [expr {[dict get $settings TIPX_PID] ne [pid]}]

    # As in TclpInitLibraryPath, the user's TCL_LIBRARY comes first. Next comes the folder beside it that is named for
    # this version, such as tcl8.6. Both are searched for encodings too.
    set own [dict get $settings TIPX_TCL_LIBRARY]
    set places {}
    if {$own ne ""} {
        lappend places $own
        if {[file tail $own] ne "tcl$version"} {
            lappend places [file join [file dirname $own] tcl$version]
        }
    }
    if {$isFirst} {
        set position [llength [lsearch -all [encoding dirs] //zipfs:*]]
        foreach place [lreverse $places] {
            if {[file isdirectory $place/encoding]} {
                encoding dirs [linsert [encoding dirs] $position [file join $place encoding]]
            }
        }
    }

    # Put the environment back as it was, if the override is for this interpreter alone. That could not be done before
    # the calls of "encoding dirs" above, because the first such call makes Tcl read TCL_LIBRARY.
    if {[dict exists $settings TIPX_ONCE]} {
        set earlier [lindex [dict get $settings TIPX_ONCE] 0]
        foreach name {TCL_LIBRARY TIPX_OVERRIDE TIPX_TCL_LIBRARY TIPX_ONCE TIPX_PID} {
            if {[dict exists $earlier $name]} {
                set env($name) [dict get $earlier $name]
            } else {
                unset -nocomplain env($name)
            }
        }
    } elseif {$isFirst} {
        set env(TIPX_PID) [pid]
    }

    # The other places that Tcl_Init would search. This file has to search them itself, because from 9.1 on Tcl_Init
    # stops at the first place that has an init.tcl. Tcl_Init tries the folder for this version only if the name of the
    # user's folder begins with tcl.
    if {![string match tcl* [file tail $own]]} {
        set places [lrange $places 0 0]
    }
    if {[namespace which ::tcl::zipfs::tcl_library_init] ne ""} {
        lappend places [::tcl::zipfs::tcl_library_init]
    }
    if {[info exists ::tclDefaultLibrary]} {
        lappend places $::tclDefaultLibrary
    } else {
        lappend places [::tcl::pkgconfig get scriptdir,runtime]
    }
    set prefix [file dirname [file dirname [info nameofexecutable]]]
    set above [file dirname $prefix]
    foreach {root path} [list $prefix lib/tcl$version $above lib/tcl$version $prefix library $above library \
        $above tcl$version/library $above tcl[info patchlevel]/library \
        [file dirname $above] tcl[info patchlevel]/library] {
        lappend places [file join $root $path]
    }
    if {[info exists ::tcl_libPath] && [string is list $::tcl_libPath]} {
        lappend places {*}$::tcl_libPath
    }

    # Some programs, such as some builds of Python, set TCL_LIBRARY for themselves, but only if it is unset. tipxsh has
    # set it, so their library has to be found here. It lies under the prefix of the real executable. A virtual
    # environment of Python reaches that executable by a link, or names its folder in pyvenv.cfg.
    set homes [list [file dirname [file dirname [file normalize [file join [info nameofexecutable] _]]]]]
    foreach folder [list [file dirname [info nameofexecutable]] $prefix] {
        if {![file readable [file join $folder pyvenv.cfg]]} {
            continue
        }
        set channel [open [file join $folder pyvenv.cfg] rb]
        if {[regexp -line {^\s*home\s*=\s*(.*\S)} [read $channel] -> home]} {
            lappend homes [encoding convertfrom utf-8 $home]
        }
        close $channel
    }
    foreach home $homes {
        foreach root [list [file dirname $home] $home] {
            lappend places [file join $root lib tcl$version] [file join $root tcl tcl$version]
        }
    }

    set isReady 0
    set failures {}
    foreach place $places {
        set file [file join $place init.tcl]
        # A folder with tipxsh in it would lead back here.
        if {$place eq "" || ![file exists $file] || [file exists $place/tipxsh] || [dict exists $failures $file]} {
            continue
        }
        set tcl_library $place
        # Up to 9.0, Tcl's init.tcl adds its own folder of encodings. From 9.1 on it does not.
        if {[package vsatisfies $version 9.1-] && [file join $place encoding] ni [encoding dirs]} {
            encoding dirs [linsert [encoding dirs] end [file join $place encoding]]
        }
        if {![catch {uplevel #0 [list source $file]} message]} {
            set isReady 1
            break
        }
        dict set failures $file "$file: $message"
    }
    if {!$isReady} {
        set message [join [dict values $failures] \n]
        if {$message eq ""} {
            set message "tipxsh: found no init.tcl for Tcl $version. Set TCL_LIBRARY to its folder before you run\
                tipxsh. These were searched:\n    [join $places "\n    "]"
        }
        # The user should see only this message. But up to 9.0, tclInit would catch the error, search the same places
        # again, and report a failure for each, including this file. Its first command after the catch is an append. So
        # a trace on append raises the error again, where tclInit does not catch it.
        trace add execution ::append enter [list apply {{message args} {
            trace remove execution ::append {*}[lindex [trace info execution ::append] 0]
            if {[info level] > 1 && [info level -1] eq "tclInit"} {
                error $message
            }
        }} $message]
        error $message
    }

    set problem ""
    source [file join $dir pkgIndex.tcl]
    if {![dict exists $settings TIPX_OVERRIDE]} {
        set problem "TIPX_OVERRIDE has been taken out of the environment"
    } elseif {![llength [package versions tipx]]} {
        set problem "$dir has no library for it"
    } else {
        set saved {}
        foreach name {::errorInfo ::errorCode} {
            if {[info exists $name]} {
                lappend saved $name [set $name]
            }
        }
        if {[catch {
            package require tipx
            foreach arguments [dict get $settings TIPX_OVERRIDE] {
                tipx override {*}$arguments
            }
        } message]} {
            set problem $message
            unset -nocomplain ::errorInfo ::errorCode
            foreach {name value} $saved {
                set $name $value
            }
        }
    }
    if {$problem eq "" || !$isFirst} {
        return
    }
    set problem "Tcl [info patchlevel] runs without tipx: [string map {\n { }} $problem]"
    # A parent's exec takes any output on standard error for a failure. So say this only at a terminal or a console.
    set options [expr {"stderr" in [chan names] ? [chan configure stderr] : ""}]
    if {"-mode" in $options || "-winsize" in $options || "unicode" in $options} {
        puts stderr "tipxsh: $problem"
    }
    # Add a line for the report. src/report/session.rs reads this file.
    if {[dict exists $settings TIPX_REPORT] && [file writable [dict get $settings TIPX_REPORT]]} {
        set channel [open [file join [file dirname [dict get $settings TIPX_REPORT]] without] a]
        chan configure $channel -encoding utf-8
        puts $channel "without\t-\t-\t$problem"
        close $channel
    }
}}
