# The script half of tipx. The library runs it as the body of a lambda, once the commands exist, with their
# names in $exports. The program may have wrapped set or proc by now, so this uses neither.

# tclint-disable-next-line command-args
namespace eval ::tipx [list namespace export {*}$exports]

# The subcommands live outside ::tipx, where no namespace path will pick them up.
namespace eval ::tcl::tipx {
    namespace export *
    namespace ensemble create -command ::tipx
}
