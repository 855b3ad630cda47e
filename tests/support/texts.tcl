# The values and edits of procedures.tcl's trials of `texts`: texts, bytes and dictionaries.

namespace eval procedures {
    # What is hard to join or to trim: spaces, backslashes, NUL, characters beyond the BMP and the halves of one.
    variable pieces {
        a bc {d e} { f } {#g} "\t" "\n" \\ "h\\" "i\\ " "\\  " \{ \0 \u00e9 \u00a0 \u4e2d \U1F600 \ud83d \ude00 {}
    }
}

proc procedures::texts {} {
    assignments
}

# A word for a literal text.
proc procedures::piece {} {
    variable pieces
    # As a script, a lone surrogate can only be written as an escape.
    string map [list \ud83d {\ud83d} \ude00 {\ude00}] [string map {\\ \\\\ \{ \\\{} "\"[pick $pieces]\""]
}

# A word for a new value, in any of the forms that Tcl holds one in.
proc procedures::textValue {} {
    set middle "\[string repeat [pick {x x {y } \u00e9}] [pick {0 1 5 5 190 190 17000}]\]"
    set text "\[format %s%s%s [piece] $middle [piece]\]"
    set bytes "\[binary format a[pick {0 1 4 300}] ab\]"
    set dict "\[dict create {*}\[numbers [pick {0 2 6 6 200}]\]\]"
    pick [list $text $text $text "\[string range \u4e2d$text 1 end\]" "\[string range \u4e2d$text 0 end-1\]" \
        $bytes $bytes $dict $dict $dict $dict {[format {1  2 1 3}]} {[expr {$i + 6}]} {{}}]
}

# A word that is added to the variable's value, or is a key of it.
proc procedures::addition {name depth} {
    if {$depth < 2 && [chance 0.05]} {
        return [hostileWord $name $depth]
    }
    pick [list [piece] [piece] [piece] [textValue] {$i} {$i} 1 3 {$::blob} {$::blob} {$few} {[list]} \
        {[expr {$i / 2.0}]} "\[string length \$$name\]" "\[string range \u4e2d\u00e9x \$i 2\]" {[binary format c $i]} \
        {[list $::blob]}]
}

proc procedures::textEdit {name depth} {
    set read [pick [list "\$$name" "\$$name" "\$$name" "\[set $name\]"]]
    set words [lmap _ [lrepeat [pick {0 1 1 1 2 2 2 3 4}] {}] {addition $name $depth}]
    set expanded [expr {[chance 0.2] ? [pick {{{*}$few} {{*}[list]} {{*}[list $::blob $::blob]}}] : ""}]
    # Tcl 9.1.0 crashes on a compiled key with no value.
    set pairs [lrange $words 0 end-[expr {$expanded eq "" ? [llength $words] % 2 : 0}]]
    set parts [join [lmap word $words {string trim $word \"}] ""]
    # A break among the words of a compiled dict merge leaves its operands on the stack.
    set other [regsub -all {\[(leave )?(break|continue)\]} [addition $name $depth] {[yield]}]
    set other [pick [list $other {[dict create $i x]} {[list $i y 9 z]} {{}}]]
    set word [pick [list \
        "\"[pick [list "$read " "\[set $name\]" "$read\\t"]]$parts\"" \
        "\"$read[join [several 3 {pick {$::blob $i}}] ""]\"" \
        "\[string cat $read [join $words] $expanded\]" "\[string cat $read [join $words] $expanded\]" \
        "\[concat $read [join $words] $expanded\]" "\[concat $read [join $words] $expanded\]" \
        "\[dict replace $read [join $pairs] $expanded\]" "\[dict remove $read [join $words] $expanded\]" \
        "\[dict merge $read $other [pick [list {} {} {} $expanded {$few}]]\]" \
    ]]
    set assignment "set $name $word"
    expr {[string match {?concat *} $word] ? "catch {beforeConcat \$few \$$name}; $assignment" : $assignment}
}

# A statement that converts the variable's value, or searches it while it is edited.
proc procedures::reading {name} {
    pick [list "string length \$$name" "string index \$$name 2" "regexp x \$$name" "catch {llength \$$name}" \
        "catch {dict size \$$name}" "catch {binary scan \$$name c _}" "append $name [piece]" \
        "catch {dict for {x y} \$$name {[textEdit $name 1]; if {\[incr searched\] % 3 == 0} break}}"]
}

# A script that changes what a subcommand means.
proc procedures::ensembleChange {} {
    lassign [pick {{dict replace} {dict remove} {dict merge} {string cat}}] ensemble subcommand
    set target ::tcl::${ensemble}::$subcommand
    set map "\[dict create {*}\[namespace ensemble configure $ensemble -map\] $subcommand [pick {
        ::list {{::list mine}} ::tcl::dict::remove ::tcl::string::cat ::concat
    }]\]"
    pick [list "namespace ensemble configure $ensemble -map $map" "namespace ensemble configure $ensemble -map $map" \
        [list proc $target args {return -code continue}] [list proc $target args {return mine}] \
        [list trace add execution $target enter ::note] [list trace add execution $ensemble enter {apply {args {}}}] \
        [list namespace eval ::app [list namespace import ::$ensemble]] [list proc ::app::$ensemble args {return mine}]]
}
