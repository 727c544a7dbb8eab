// The shell kind 'tcsh'. tcsh has no functions, so `ep` is an alias that sources a script in the shell's folder.
class Tcsh : Shell
{
    // The first half runs in a subshell that becomes envprobe, and the second in the shell itself.
    const string Run = """
        if ( $?__envprobe_line ) then
            foreach setting ( @RUNTIME@ )
                set name = ( $setting:s/=/ /:x )
                set name = $name[1]:q
                setenv ENVPROBE_OUTER_$name ''
                eval 'if ( $?'$name' ) eval '\''setenv ENVPROBE_OUTER_'$name' =$'$name':q'\'
                eval 'setenv '$name' "${setting:s/'$name'=//}"'
            end
            setenv ENVPROBE_HOOK_KIND @KIND@
            setenv ENVPROBE_HOOK_LEVEL 4
            setenv ENVPROBE_HOOK_FOLDER $__envprobe_folder:q
            setenv ENVPROBE_HOOK_POSITION $__envprobe_position
            # $argv:q would drop empty arguments, so each is named. The first is only there to reset argv.
            set program = @EXECUTABLE@ index = 2
            while ( $index <= $#argv )
                set __envprobe_line = $__envprobe_line:q' $argv['$index']:q""'
                @ index++
            end
            eval 'exec $program:q'$__envprobe_line:q
        endif
        ( set __envprobe_line = ''; source $__envprobe_folder:q/run )
        set __envprobe_status = $status
        if ( -o $__envprobe_folder:q/control.$__envprobe_position ) source $__envprobe_folder:q/control.$__envprobe_position
        set status = $__envprobe_status

        """;

    const string Attach = """
        set __envprobe_make = @FOLDER_SCRIPT@
        set __envprobe_make = '{ folder=$('$__envprobe_make:q') && umask 077 && printf %s "$3" >"$folder/run" && printf "%s\n" "$folder"; } 2>/dev/null'
        alias __envprobe_make '/bin/sh -c $__envprobe_make:q sh $$ "$__envprobe_folder:q" $__envprobe_run:q'
        # Prints the folder, after making it again if it has vanished.
        alias __envprobe_find 'set echo_style = none; if ( -o $__envprobe_folder:q/run ) echo $__envprobe_folder:q; if ( ! -o $__envprobe_folder:q/run ) eval __envprobe_make'

        # One simple command each, so that pipes and redirections apply to all of it.
        alias envprobe 'source "`__envprobe_find`/run" call'
        alias envprobe-config envprobe config
        alias ep envprobe
        alias epc envprobe config

        if ( ! $?__envprobe_folder ) then
            set __envprobe_folder = '' __envprobe_position = 0
            set __envprobe_folder = "`__envprobe_make`"
            # macOS takes DYLD_* out of the environment of its own programs, so env gets those as arguments.
            set __envprobe_dyld = ()
            if ( -d /System/Library ) eval 'set __envprobe_dyld = ( "`printenv | /usr/bin/grep ^DYLD_`" )'
            if ( $__envprobe_folder:q != '' ) /usr/bin/env -0 $__envprobe_dyld:q >! $__envprobe_folder:q/baseline
            unset __envprobe_dyld
            if ( -e $__envprobe_folder:q/start ) eval envprobe config start
        endif

        if ( "`alias precmd`" !~ *__envprobe_prompt* ) then
            set __envprobe_precmd = "`alias precmd`"
            # It calls at every prompt in or below a project, and when the folder has changed. Either also catches up.
            # An empty word would vanish from the comparison, so 'unknown' makes the first prompt call.
            set __envprobe_cwd = unknown
            if ( ! $?ENVPROBE_LOADED && ! $?XDG_CONFIG_HOME && ! -d ~/.config/envprobe/projects ) set __envprobe_cwd = $cwd:q
            alias __envprobe_follow 'set __envprobe_cwd = $cwd:q; envprobe config follow'
            alias __envprobe_prompt 'if ( $cwd:q != $__envprobe_cwd:q || -l $__envprobe_folder:q/watch.1 || -e $__envprobe_folder:q/control.$__envprobe_position || ABOVE ) eval __envprobe_follow'
            alias precmd $__envprobe_precmd:q'; __envprobe_prompt'
        endif

        """;

    public override string Description => "The TENEX C shell.";

    public override string ShortcutsToQuote => "?NAME, and ! with a backslash";

    // It has no hook for its exit, so the next hooked shell sweeps its folder.
    public override ShellCapabilities Capabilities => ShellCapabilities.RawBytes | ShellCapabilities.PromptHook;

    public override string Hook(HookContext context) =>
        $"set __envprobe_run = {Quote(context.Fill(Run, Quote))}\n" + context.Fill(Attach.Replace("ABOVE", ProjectAbove), Quote);

    // An alias cannot loop.
    static string ProjectAbove => string.Join(" || ", Enumerable.Range(0, 20).Select(up => $"-e {string.Concat(Enumerable.Repeat("../", up))}.envprobe.json"));

    public override string StartupLine(HookContext context) =>
        $"source ~/.envprobe.tcsh  # in ~/.tcshrc, after once: {Quote(context.Executable)} config hook {context.Kind} > ~/.envprobe.tcsh";

    public override string Unhook() => string.Join("; ",
        "if ( $?__envprobe_folder ) eval '/bin/rm -rf $__envprobe_folder:q; unalias precmd; if ( $%__envprobe_precmd ) alias precmd $__envprobe_precmd:q'",
        "unalias envprobe envprobe-config ep epc __envprobe_*",
        "unset __envprobe_{folder,position,precmd,make,run,cwd}");

    public override string SetVariable(string name, string value) => $"setenv {name} {Quote(value)}";

    public override string UnsetVariable(string name) => $"unsetenv {name}";

    public override string SetPosition(int position) => $"set __envprobe_position = {position}";

    // Quotes do not stop ! in tcsh, and a backslash before each character does. Only a line break needs both.
    static string Quote(string text) => text == "" ? "''" : string.Concat(text.Select(character =>
        character == '\n' ? "'\\\n'"
        : char.IsAsciiLetterOrDigit(character) || character is '/' or '_' or '.' or ':' or > '\x7f' ? $"{character}"
        : $"\\{character}"));
}

RegisterShell<Tcsh>("tcsh");
