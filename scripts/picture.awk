# Turns a screen that tmux has captured, with its colour codes, into SVG.

BEGIN {
    plain = colour = "#d8dee9"
    colours[31] = "#f08080"; colours[32] = "#a3d68c"; colours[33] = "#ebcb8b"; colours[36] = "#88c0d0"
}

function span(text) {
    gsub(/&/, "\\&amp;", text)
    gsub(/</, "\\&lt;", text)
    return text == "" ? "" : "<tspan fill=\"" colour "\">" text "</tspan>"
}

{
    rest = $0
    while (match(rest, /\033\[[0-9;]*m/)) {
        rows[NR] = rows[NR] span(substr(rest, 1, RSTART - 1))
        code = substr(rest, RSTART + 2, RLENGTH - 3)
        colour = code in colours ? colours[code] : plain
        rest = substr(rest, RSTART + RLENGTH)
    }
    rows[NR] = rows[NR] span(rest)
    if (rows[NR] != "")
        last = NR
}

END {
    printf "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"780\" height=\"%d\" font-family=\"monospace\" font-size=\"14\">\n", last * 19 + 24
    print "<rect width=\"100%\" height=\"100%\" rx=\"6\" fill=\"#242933\"/>"
    for (row = 1; row <= last; row++)
        printf "<text x=\"16\" y=\"%d\" xml:space=\"preserve\">%s</text>\n", row * 19 + 7, rows[row]
    print "</svg>"
}
