# Reads sorted lines of "benchmark figure", and prints the median of each against its bar as a Markdown table.

{ figures[$1, ++count[$1]] = $2 }

function median(name) { return figures[name, int((count[name] + 1) / 2)] }

function ms(name) { return median(name) / 1000 }

function row(what, measured, against, value, bar, verdict) {
    verdict = bar == "" ? "" : value <= bar ? bar : bar " MISSED"
    missed += bar != "" && value > bar
    printf "| %s | %s | %s | %s |\n", what, measured, against, verdict
}

function ratio(what, ours, theirs, whose, bar) {
    row(what, sprintf(ours < 1 ? "%.3f ms" : "%.1f ms", ours),
        sprintf((ours < 1 ? "%.3f" : "%.2f") " times %s (%.1f ms)", ours / theirs, whose, theirs), ours / theirs, bar)
}

function command(what, name, bar) { ratio(what, ms(name), ms("modules"), "Modules", bar) }

function round_trip(tool) { return ms("enter-" tool) + ms("leave-" tool) }

function added(where) { return ms("script-" where) - ms("script-plain") }

function per_prompt(shell, tool) {
    return (ms("prompt-" shell "-" tool "-" prompts) - ms("prompt-" shell "-" tool "-0")) / prompts
}

function report_commands(    commands, i, extra) {
    command("the floor: an empty native .NET program", "floor", "")
    command("`get`", "get", 0.3)
    command("`set`", "set", 0.3)
    command("`add`", "add-usual", 0.3)
    split("diff save load add", commands)
    for (i = 1; i <= 3; i++)
        command("`" commands[i] "`", commands[i] "-usual", commands[i] == "load" ? 0.42 : 0.45)
    ratio("`load` with two requirements", ms("load-requiring"), ms("modules-requiring"), "Modules", 0.45)
    command("a Tab after `ep load`", "tab", 0.45)
    command("`add` with five name heuristics", "five", 0.5)
    ratio("entering a project", ms("enter-ours"), ms("enter-direnv"), "direnv", 0.3)
    ratio("the same", ms("enter-ours"), ms("enter-mise"), "mise", 0.85)
    ratio("entering one with a kept script result", ms("enter-scripted"), ms("enter-ours"), "a plain one", 1.3)
    ratio("leaving a project", ms("leave-ours"), ms("leave-direnv"), "direnv", 1.15)
    ratio("the same", ms("leave-ours"), ms("leave-mise"), "mise", "")
    ratio("entering and leaving", round_trip("ours"), round_trip("direnv"), "direnv", 0.28)
    ratio("the same", round_trip("ours"), round_trip("mise"), "mise", 1)
    ratio("entering one of 50 variables, with two includes", ms("enter-large"), ms("enter-large-direnv"), "direnv", "")
    ratio("leaving that", ms("leave-large"), ms("leave-large-direnv"), "direnv", 1.6)
    ratio("entering one of 50 declared variables", ms("enter-declared"), ms("enter-undeclared"), "undeclared", 1.2)
    ratio("leaving that", ms("leave-declared"), ms("leave-undeclared"), "undeclared", 1.2)
    ratio("`get` there", ms("get-declared"), ms("get-undeclared"), "undeclared", 1.05)
    ratio("a switch of stage, with 50 variables", ms("stage"), ms("enter-staged"), "entering", 1.2)
    ratio("`exec` with 22 plain values and 8 from sops", ms("exec-encrypted"), ms("exec-encrypted-direnv"), "direnv", 0.6)
    ratio("the same", ms("exec-encrypted"), ms("sops"), "sops alone", "")
    ratio("entering that project again", ms("enter-encrypted"), ms("enter-encrypted-mise"), "mise", 1)
    ratio("added to `bash -c` by the hook for scripts", added("outside"), added("direnv"), "`direnv exec`", "")
    ratio("the same inside a project", added("inside"), added("direnv"), "`direnv exec`", 0.4)
    ratio("`add` that needs a user's plugin", ms("asked"), ms("asked-managed"), "2.0.0", 1.15)
    ratio("`load` of a 20th layer", ms("load-layered"), ms("load-usual"), "the first", 1.5)
    ratio("`unload` among 20 layers", ms("unload-layered"), ms("unload-usual"), "the only one", 1.5)
    ratio("`env`, 1,000 variables, 1,000 entries", ms("env-large"), ms("get-large"), "`get` there", 2)
    extra = ms("described") - ms("add-usual")
    row("`add` with 10,000 downloaded descriptions", sprintf("%.1f ms", ms("described")), sprintf("%+.1f ms", extra), extra, 5)
    for (i = 1; i <= 4; i++)
        command("`" commands[i] "`, 400 variables, 100 entries", commands[i] "-tenfold", 1)
    for (i = 1; i <= 4; i++)
        command("`" commands[i] "`, 1,000 variables, 1,000 entries", commands[i] "-large", 2)
}

function report_shell(shell,    start, plain, direnv) {
    start = "start-" shell "-"
    ratio(shell " starts and exits, with the rc line", ms(start "line"), ms(start "direnv"), "direnv", 1)
    ratio("the same with a saved hook", ms(start "saved"), ms(start "direnv"), "direnv", 0.8)
    ratio("the same with mise", ms(start "mise"), ms(start "direnv"), "direnv", "")
    ratio("the same with no tool", ms(start "plain"), ms(start "direnv"), "direnv", "")
    plain = per_prompt(shell, "plain")
    direnv = per_prompt(shell, "direnv") - plain
    ratio("added to an idle prompt of " shell, per_prompt(shell, "saved") - plain, direnv, "direnv", 0.03)
    ratio("the same by mise", per_prompt(shell, "mise") - plain, direnv, "direnv", "")
}

function growth(what, name) { ratio(what, ms(name "-10"), ms(name "-1"), "a tenth of it", 15) }

function report_growth() {
    growth("entering a project of 10,000 variables", "enter-many")
    growth("leaving that", "leave-many")
    growth("importing 3,000 `PATH_add` lines", "import")
    row("the same, memory", sprintf("%.0f MB", median("import-memory-10") / 1000),
        sprintf("%.2f times a tenth of it", median("import-memory-10") / median("import-memory-1")),
        median("import-memory-10") / median("import-memory-1"), 10)
    growth("`project list`, 1,000 pending", "list")
    ratio("entering 300 nested projects", ms("enter-innermost-10"), ms("enter-innermost-1"), "a tenth of it", "")
}

END {
    print "| what | measured | compared | bar |\n|---|---|---|---|"
    report_commands()
    report_growth()
    report_shell("bash")
    report_shell("zsh")
    report_shell("fish")
    row("peak memory of `add` with five heuristics", sprintf("%.0f MB", median("memory") / 1000), "", median("memory") / 1000, 20)
    row("the same of entering 50 declared variables", sprintf("%.0f MB", median("declared-memory") / 1000), "", median("declared-memory") / 1000, 20)
    row("`merge` of 10 MB, time", sprintf("%.2f s", median("merge-seconds")), "", median("merge-seconds"), 2)
    row("`merge` of 10 MB, memory", sprintf("%.0f MB", median("merge-memory") / 1000), "", median("merge-memory") / 1000, 150)
    exit missed > 0
}
