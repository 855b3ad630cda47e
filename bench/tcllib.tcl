# Jobs for the system's tcllib, in its pure Tcl, to be run with and without tipx's set.

proc library {name package body} {
    program "tcllib: $name" -needs $package -override set $body
}

proc records {count} {
    lmap number [everyNth 1 [expr {$count + 1}]] {
        list id $number name "customer $number" note "wants \"more\", and soon" balance [expr {$number * 1.25}]
    }
}

library "struct::tree, 3,000 children of one node" struct::tree {
    struct::tree::SwitchTo tcl
    set tree [struct::tree]
    for {set count 0} {$count < 3000} {incr count} {
        $tree insert root end
    }
    set size [$tree size]
    $tree destroy
    return $size
}

library "struct::graph, a star of 1,000 arcs" struct::graph {
    struct::graph::SwitchTo tcl
    set graph [struct::graph]
    $graph node insert hub
    for {set count 0} {$count < 1000} {incr count} {
        lappend arcs [$graph arc insert hub [$graph node insert]]
    }
    foreach arc $arcs {
        $graph arc delete $arc
    }
    set size [llength [$graph nodes]]
    $graph destroy
    return $size
}

library "struct::queue, 2,000 items" struct::queue {
    struct::queue::SwitchTo tcl
    set queue [struct::queue]
    for {set item 0} {$item < 2000} {incr item} {
        $queue put $item
    }
    while {[$queue size]} {
        lappend items [$queue get]
    }
    $queue destroy
    return $items
}

library "json, reading 500 records" json {
    json::SwitchTo tcl
    set objects [lmap record [records 500] {
        set pairs [lmap {key value} $record {format {"%s": "%s"} $key [string map {\" \\\"} $value]}]
        string cat \{ [join $pairs ,] \}
    }]
    json::json2dict \[[join $objects ,]\]
}

library "csv, writing and reading 500 records" csv {
    lmap line [split [csv::joinlist [records 500]] \n] {csv::split $line}
}

library "yaml, reading 100 records" yaml {
    set entries [lmap record [records 100] {
        string cat "- " [join [lmap {key value} $record {string cat $key ": " $value}] "\n  "]
    }]
    yaml::yaml2dict [join $entries \n]
}

library "yaml, writing a text of 10,000 lines" yaml {
    yaml::dict2yaml [dict create log [string repeat "a line of about thirty bytes\n" 10000]]
}

library "base64, 30,000 bytes there and back" base64 {
    base64::decode [base64::encode [string repeat [binary format c* [everyNth 1 251]] 120]]
}

library "textutil, adjusting 300 short paragraphs" textutil::adjust {
    lmap _ [row 300] {
        textutil::adjust::adjust [string repeat "some words to be set " 10] -length 40 -justify plain
    }
}
