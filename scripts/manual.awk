# Turns pages of docs/ into one manual page, so that the two cannot drift apart.
# It knows the Markdown that they use. The variables: section, summary, version.

function escape(text,    parts, count, i, result) {
    count = split(text, parts, /\\/)
    result = parts[1]
    for (i = 2; i <= count; i++)
        result = result "\\e" parts[i]
    count = split(result, parts, /-/)
    result = parts[1]
    for (i = 2; i <= count; i++)
        result = result "\\-" parts[i]
    return "\\&" result
}

# Code is set in bold, and a link keeps its text.
function inline(text,    parts, count, i, result) {
    count = split(escape(text), parts, /`/)
    for (i = 1; i <= count; i++) {
        if (i % 2 == 1) {
            gsub(/\*\*|\[|\]\([^)]*\)/, "", parts[i])
            result = result parts[i]
        } else {
            result = result "\\fB" parts[i] "\\fR"
        }
    }
    return result
}

BEGIN {
    print ".\\\" -*- coding: utf-8 -*-"
    print ".TH NERODE " section " \"\" \"nerode " version "\""
    print ".nh\n.ad l\n.SH NAME\nnerode \\- " summary
}

/^```/ { in_code = !in_code; print in_code ? ".IP\n.EX" : ".EE"; next }
in_code { print escape($0); next }

/^# / { print ".SH " toupper(substr($0, 3)); next }
/^##+ / { sub(/^#+ /, ""); print ".SS " inline($0); next }

# A row of a table becomes a paragraph that is tagged with its first cell.
/^\|/ {
    gsub(/\\\|/, "\001")
    count = split($0, cells, / *\| */)
    for (i = 2; i < count; i++)
        gsub(/\001/, "|", cells[i])
    if (++row == 1)
        for (i = 2; i < count; i++)
            titles[i] = cells[i]
    if (row > 2) {
        print ".TP\n" inline(cells[2])
        for (i = 3; i < count; i++)
            if (cells[i] != "")
                print inline((count > 4 ? titles[i] ": " : "") cells[i]) "\n.br"
    }
    next
}
{ row = 0 }

/^!\[/ { next }
/^- / { print ".IP \\(bu 2\n" inline(substr($0, 3)); next }
/^$/ { print ".PP"; next }
{ sub(/^ +/, ""); print inline($0) }

END { print ".SH SEE ALSO\n.BR nerode (" (section == 1 ? 5 : 1) ")" }
