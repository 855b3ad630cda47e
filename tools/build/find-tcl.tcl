# Finds the development files to build with, and prints them one to a line as "KEY VALUE", or just the value of KEY.
#
#   tclsh find-tcl.tcl ?KEY?
#
#   version   the patch level of the headers
#   stem      the name of tipx's library for that version, as pkgIndex.tcl expects it
#   include   the folder with tcl.h
#   stubs     the stubs library
#   private   the folder with tclCompile.h, or else
#   problem   why there is none, and the cure
#
# They are those of the tclsh that runs this, unless pkg-config has been pointed at a Tcl. If that tclsh has no private
# headers, as in conda, and the system has them for the same minor version, they are the system's.

source [file join [file dirname [info script]] names.tcl]
source [file join [file dirname [info script]] tcl85.tcl]

proc contents {file} {
    set channel [open $file]
    set text [read $channel]
    close $channel
    return $text
}

proc firstExisting {paths} {
    foreach path $paths {
        if {[file exists $path]} {
            return $path
        }
    }
}

proc setting {name} {
    expr {[info exists ::env($name)] ? $::env($name) : ""}
}

# Empty if the folder has no tcl.h.
proc patchLevel {folder} {
    set header [file join $folder tcl.h]
    if {[file exists $header] && [regexp {define\s+TCL_PATCH_LEVEL\s+"([^"]+)"} [contents $header] -> level]} {
        return $level
    }
}

proc minorVersion {level} {
    regexp -inline {^\d+\.\d+} $level
}

proc readConfig {file} {
    set config {}
    foreach {line name value} [regexp -all -inline -line {^(TCL_\w+)='(.*)'$} [contents $file]] {
        dict set config $name $value
    }
    return $config
}

# The folders that a flag such as -I names, in what pkg-config prints.
proc askPkgConfig {flag} {
    set ::env(PKG_CONFIG_ALLOW_SYSTEM_CFLAGS) [set ::env(PKG_CONFIG_ALLOW_SYSTEM_LIBS) 1]
    set command [expr {[setting PKG_CONFIG] eq "" ? "pkg-config" : [setting PKG_CONFIG]}]
    if {![catch {exec $command --cflags --libs tcl} words]} {
        lmap word [lsearch -all -inline $words $flag*] {string range $word 2 end}
    }
}

proc fromPkgConfig {} {
    set header [firstExisting [lmap folder [askPkgConfig -I] {file join $folder tcl.h}]]
    # An old tcl.pc names only Tcl itself.
    set name [regsub {^tcl(stub)?} [lindex [lsort [lsearch -all -inline [askPkgConfig -l] tcl*]] end] tclstub]
    set stubs [firstExisting [lmap folder [askPkgConfig -L] {file join $folder lib$name.a}]]
    if {$header eq "" || $stubs eq ""} {
        return
    }
    set found [dict create include [file dirname $header] stubs $stubs]
    set file [file join [file dirname $stubs] tclConfig.sh]
    if {[file exists $file] && [dict exists [set config [readConfig $file]] TCL_SRC_DIR]} {
        dict set found source [dict get $config TCL_SRC_DIR]
    }
    return $found
}

# A Tcl may have been moved since it was installed, so a path is first tried under the prefix that it has now.
proc candidates {path} {
    set then [file dirname [tcl::pkgconfig get bindir,runtime]]/
    set now [file dirname [file dirname [file normalize [info nameofexecutable]/.]]]/
    list {*}[if {[string first $then $path] == 0} {
        list [string replace $path 0 [string length $then]-1 $now]
    }] $path
}

# What the tclConfig.sh in the folder describes, if that is of this version. `places` gives the places for its paths.
proc fromConfig {folder places} {
    set config [if {[file exists $folder/tclConfig.sh]} {readConfig $folder/tclConfig.sh}]
    if {![dict exists $config TCL_VERSION] || [dict get $config TCL_VERSION] ne [info tclversion]} {
        return
    }
    set source [dict get $config TCL_SRC_DIR]
    if {$folder eq [file dirname [info nameofexecutable]]} {
        # This tclsh is still where it was built.
        set includes [list $source/generic]
        set stubs [list $folder/[dict get $config TCL_STUB_LIB_FILE]]
    } else {
        set includes [$places [regsub {^-I} [dict get $config TCL_INCLUDE_SPEC] ""]]
        set stubs [$places [dict get $config TCL_STUB_LIB_PATH]]
    }
    set header [firstExisting [lmap include $includes {file join $include tcl.h}]]
    if {$header ne "" && [firstExisting $stubs] ne ""} {
        dict create include [file dirname $header] stubs [firstExisting $stubs] source $source
    }
}

proc fromTclsh {} {
    set folders [list [file dirname [info nameofexecutable]]]
    foreach folder [candidates [tcl::pkgconfig get libdir,runtime]] {
        lappend folders $folder/tcl[info tclversion] $folder
    }
    lsearch -inline -not -exact [lmap folder $folders {fromConfig $folder candidates}] ""
}

# Apple's own Tcl has its development files in the SDK.
proc fromAppleSdk {} {
    set sdk [setting SDKROOT]
    if {$sdk eq "" && [catch {exec xcrun --show-sdk-path} sdk]} {
        return
    }
    set framework $sdk/System/Library/Frameworks/Tcl.framework/Versions/[info tclversion]
    set stubs $framework/libtclstub[info tclversion].a
    if {![file exists $stubs] || ![file exists $framework/Headers/tcl.h]} {
        return
    }
    set machine $::tcl_platform(machine)
    if {![catch {exec lipo -archs $stubs} architectures] && $machine ni $architectures} {
        puts stderr "tipx: Apple's own Tcl has no stubs library for $machine; use Homebrew's Tcl:\
            run 'brew install tcl-tk', and add TCLSH=\"\$(brew --prefix tcl-tk)/bin/tclsh\" to the make command"
        exit 1
    }
    dict create include $framework/Headers stubs $stubs
}

# The system's files for this version, if they include the private headers.
proc fromSystem {} {
    set multiarch [glob -nocomplain /usr/lib/$::tcl_platform(machine)-*]
    foreach folder [list {*}$multiarch /usr/lib64 /usr/lib /usr/local/lib] {
        foreach found [list [fromConfig $folder/tcl[info tclversion] list] [fromConfig $folder list]] {
            if {$found ne "" && [dict exists [privateHeaders $found] private]} {
                return $found
            }
        }
    }
}

# PKG_CONFIG_PATH is often set for other libraries, and pkg-config would then answer with the system's Tcl.
proc isPkgConfigChosen {} {
    set separator [expr {$::tcl_platform(platform) eq "windows" ? ";" : ":"}]
    set files [lmap folder [split [setting PKG_CONFIG_PATH] $separator] {file join $folder tcl.pc}]
    expr {[firstExisting $files] ne "" || "[setting PKG_CONFIG_LIBDIR][setting PKG_CONFIG_SYSROOT_DIR]" ne ""}
}

proc privateHeaders {found} {
    set level [patchLevel [dict get $found include]]
    set version [minorVersion $level]
    set chosen [setting TIPX_PRIVATE_HEADERS]
    if {$chosen eq "none"} {
        return [list problem "TIPX_PRIVATE_HEADERS was none; build without that setting"]
    } elseif {$chosen ne ""} {
        # The folder itself, the top of the source, or where an archive of that has been unpacked.
        set top [file normalize $chosen]
        set folders [list $top $top/generic {*}[glob -nocomplain -directory $top */generic]]
        set problem "TIPX_PRIVATE_HEADERS does not name the source of Tcl $version"
    } else {
        set folders [list [dict get $found include]/tcl-private/generic [dict get $found include]]
        if {[dict exists $found source]} {
            lappend folders [dict get $found source]/generic
        }
        set problem "the private headers of Tcl $version (tclCompile.h) were not found"
    }
    foreach folder $folders {
        if {[file exists $folder/tclCompile.h] && [minorVersion [patchLevel $folder]] in [list $version ""]} {
            return [list private $folder]
        }
    }
    set archive tcl$level-src.tar.gz
    list problem "$problem; download https://prdownloads.sourceforge.net/tcl/$archive\
        and run: make install TIPX_PRIVATE_HEADERS=$archive"
}

proc developmentFiles {} {
    set places {fromTclsh fromAppleSdk fromPkgConfig}
    foreach place [expr {[isPkgConfigChosen] ? [linsert $places 0 fromPkgConfig] : $places}] {
        set found [$place]
        if {$found ne ""} {
            return $found
        }
    }
    puts stderr "tipx: found no development files for [info nameofexecutable];\
        run 'make setup', or give the folder of its tcl.pc in PKG_CONFIG_PATH"
    exit 1
}

set found [developmentFiles]
if {![isPkgConfigChosen] && [dict exists [privateHeaders $found] problem] && [set system [fromSystem]] ne ""} {
    set found $system
}
dict set found version [patchLevel [dict get $found include]]
dict set found stem [libraryStem [minorVersion [dict get $found version]]]
set found [dict remove [dict merge $found [privateHeaders $found]] source]

if {$argc} {
    puts [dict get $found [lindex $argv 0]]
} else {
    dict for {key value} $found {puts "$key $value"}
}
