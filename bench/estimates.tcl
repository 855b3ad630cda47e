# Compares each time that `tipxsh -report` estimates with the time that the copying takes.
#
# A case has a loop that copies, and a loop that does the same work without the copy. The copying takes the difference
# of their times in Tcl alone.

# The starting values, of $n elements, keys, characters or bytes.
set values {
    list {for {set i 0} {$i < $n} {incr i} {lappend v item$i}}
    dict {for {set i 0} {$i < $n} {incr i} {dict set v key$i $i}}
    text {set v [string repeat "a line of " [expr {$n / 10}]]}
    bytes {set v [binary format a$n {}]; set byte [binary format c 200]}
}

# The columns are the name, the value, its sizes, the round that copies, and the round that does not.
set cases {
    "a shared list" list {100 10000 1000000} {set kept $v; lset v 5 $i} {lset v 5 $i}
    "a list edited in place" list {100 10000 1000000} {set v [lreplace $v $five $five $i]} {lset v 5 $i}
    "a shared dictionary" dict {100 10000 300000} {set kept $v; dict set v key5 $i} {dict set v key5 $i}
    "a shared text" text {2000 100000 1000000 10000000 50000000} {set kept $v; append v .} {append v .}
    "a shared text that is joined" text {2000 10000 100000 10000000} {set kept $v; set v "$v."} {append v .}
    "a text edited in place" text {2000 100000 1000000 10000000 50000000} {set v "$v."} {append v .}
    "a text that is wrapped" text {10000 100000 10000000} {set v "<$v"} {append v <}
    "a text that is cut" text {10000 100000 10000000} {set v [string range $v 1 end]} {}
    "shared bytes" bytes {2000 100000 10000000} {set kept $v; append v $byte} {append v $byte}
    "a list used as a text" list {1000 100000} {append v " a"; llength $v} {lappend v a; llength $v}
    "a list that is printed" list {1000 100000} {lappend v a; string equal $v end} {lappend v a}
    "a dictionary used as a list" dict {100 100000} {llength $v; dict set v key5 $i} {dict set v key5 $i}
    "bytes used as a text" bytes {10000 1000000}
        {set v [encoding convertfrom iso8859-1 $v]; set v [encoding convertto iso8859-1 $v]} {}
}

# Runs the rounds in a new process, and returns its output: their microseconds, and any report. The rounds are run in
# batches, each on a new value, so that the value stays at about its size.
proc runRounds {launcher value size round rounds} {
    set batch [expr {min($rounds, max(30, $size / 10))}]
    set body "[dict get $::values $value]; set five 5; set start \[clock microseconds\]
        for {set i 0} {\$i < $batch} {incr i} {$round}
        expr {\[clock microseconds\] - \$start}"
    set script "time {incr total \[[list apply [list n $body] $size]\]} [expr {$rounds / $batch}]; puts \$total"
    exec [info nameofexecutable] {*}$launcher << $script 2>@1
}

proc bestOfThree {args} {
    tcl::mathfunc::min {*}[lmap _ {1 2 3} {runRounds {} {*}$args}]
}

puts "\nTcl [info patchlevel]: the time that -report estimates, over the time that the copying takes.\n"
puts "| case | size | estimate | measured | ratio |\n| --- | ---: | ---: | ---: | ---: |"
foreach {name value sizes copying plain} $cases {
    foreach size $sizes {
        set rounds [expr {max(30, ($value in {text bytes} ? 200000000 : 3000000) / $size)}]
        set copyingTime [bestOfThree $value $size $copying $rounds]
        set measured [expr {($copyingTime - [bestOfThree $value $size $plain $rounds]) / 1000.0}]

        set report [runRounds [list $tipxsh -strict -report] $value $size $copying $rounds]
        set estimate 0
        foreach {match number unit} [regexp -all -inline {, about ([\d.,]+) (m?s)} $report] {
            set estimate [expr {$estimate + [string map {, {}} $number] * ($unit eq "s" ? 1000 : 1)}]
        }
        set ratio [expr {$estimate / $measured}]
        incr losses [expr {$ratio < 0.25 || $ratio > 4}]
        puts [format "| %s | %d | %g ms | %.1f ms | %.2f |" $name $size $estimate $measured $ratio]
    }
}
