# SPDX-License-Identifier: GPL-2.0-or-later
# Turns one --help into sections of a man page. `command` names it, and is empty for the top one.

function roff(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    gsub(/`/, "\\(ga", text)
    return "\\&" text
}

function end_example() {
    if (in_example)
        print ".fi"
    in_example = 0
}

/^Usage: / {
    print ".SH " (command ? "COMMAND " toupper(command) : "SYNOPSIS")
    print "\\fB" roff(substr($0, 8)) "\\fR"
    if (!command)
        print ".SH DESCRIPTION"
    next
}

/^$/ {
    end_example()
    starts_paragraph = 1
    next
}

starts_paragraph && /^[A-Z][a-z]+$/ {
    if (!command)
        print ".SH " toupper($0)
    in_example = $0 == "Examples"
    if (in_example)
        print ".nf"
    starts_paragraph = 0
    next
}

# A row of a table. The rest of a long one is indented further, and goes on as plain text.
!in_example && /^  (    --)?[^ ]/ {
    sub(/^ +/, "")
    gap = index($0 "  ", "  ")
    print ".TP\n\\fB" roff(substr($0, 1, gap - 1)) "\\fR"
    $0 = substr($0, gap)
    starts_paragraph = 0
}

{
    if (starts_paragraph)
        print ".PP"
    starts_paragraph = 0
    sub(/^ +/, "")
    print roff($0)
}

END {
    end_example()
}
