# What the library is called for each version of Tcl, as pkgIndex.tcl expects it.

# Tcl can guess the entry point from each of these.
proc libraryStem {version} {
    switch -glob $version {
        8.5 {return tipx-8.5}
        8.* {return tipx}
        9.0 {return tcl9tipx}
        default {return tcl9tipx-$version}
    }
}

proc libraryName {version} {
    set prefix [expr {$::tcl_platform(platform) eq "windows" ? "" : "lib"}]
    return $prefix[libraryStem $version][info sharedlibextension]
}
