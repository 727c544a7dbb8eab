namespace Envprobe.Heuristics;

/// <summary>The variables that belong to the shell, to one process or to another tool, more than to the user.</summary>
internal static class Ownership
{
    private static readonly string[] Prompts =
    [
        "PS0", "PS1", "PS2", "PS3", "PS4", "PROMPT_COMMAND",
        // zsh
        "PROMPT", "PROMPT2", "PROMPT3", "PROMPT4", "RPROMPT", "RPROMPT2", "RPS1", "RPS2", "SPROMPT",
        // nushell
        "PROMPT_COMMAND_RIGHT", "PROMPT_INDICATOR", "PROMPT_INDICATOR_VI_INSERT", "PROMPT_INDICATOR_VI_NORMAL",
        "PROMPT_MULTILINE_INDICATOR",
    ];

    // These tools export at the prompt, or in a shell that takes its baseline before their line of the rc file.
    private static readonly string[] OfPromptTools =
    [
        // bash-preexec
        "HISTCONTROL",
        "STARSHIP_SHELL", "STARSHIP_SESSION_KEY", "ATUIN_SESSION", "ATUIN_HISTORY_ID", "P9K_TTY", "P9K_SSH",
        "BLE_SESSION_ID",
        // Oh My Posh
        "POSH_SESSION_ID", "POSH_SHELL", "POSH_SHELL_VERSION", "POSH_CURSOR_LINE", "POSH_CURSOR_COLUMN", "POWERLINE_COMMAND",
    ];

    private static readonly string[] ShellsOwn =
    [
        "OLDPWD", "LINES", "COLUMNS",
        // ble.sh and SDKMAN export these at each prompt.
        "LINENO", "SDKMAN_OLD_PWD",
        // ksh
        "A__z", "_AST_FEATURES",
        // nushell
        "CMD_DURATION_MS", "CURRENT_FILE", "FILE_PWD", "LAST_EXIT_CODE", "PROCESS_PATH",
    ];

    // Of the tools that note whole values down and put them back: a venv, direnv and mise. Hooks learn these from Envprobe.
    private static readonly string[] Markers = ["VIRTUAL_ENV", "DIRENV_DIFF", "__MISE_DIFF"];

    // A tool's records must agree with each other, so all of them are listed, and none of its settings.
    private static readonly string[] Records =
    [
        // Environment Modules and Lmod
        "LOADEDMODULES", "_LMFILES_", "__Init_Default_Modules",
        // direnv
        "DIRENV_DIFF", "DIRENV_DIR", "DIRENV_FILE", "DIRENV_WATCHES", "DIRENV_IN_ENVRC", "DIRENV_DUMP_FILE_PATH",
        // mise
        "MISE_SHELL",
        // SDKMAN
        "SDKMAN_ENV",
        // conda
        "CONDA_SHLVL", "CONDA_PREFIX", "CONDA_DEFAULT_ENV", "CONDA_PROMPT_MODIFIER", "CONDA_EXE", "CONDA_PYTHON_EXE", "_CE_CONDA",
        "_CE_M",
    ];

    private static readonly string[] RecordBeginnings =
    [
        "__MODULES_", "MODULES_LM", "MODULES_PUSHENV_", "_ModuleTable", "__LMOD_", "LMOD_FAMILY_", "__MISE_", "CONDA_PREFIX_",
        "CONDA_STACKED_", "CONDA_BACKUP_", "_CONDA_", "__CONDA_",
        // What a venv's deactivate goes by.
        "_OLD_VIRTUAL_", "_OLD_FISH_PROMPT_",
    ];

    // Environment Modules 4 counts the users of each entry of PATH in PATH_modshare.
    private static readonly string[] RecordEndings = ["_modshare", "_modquar"];

    public static bool IsFunction(string name) => name.StartsWith("BASH_FUNC_", StringComparison.Ordinal);

    public static VariableTraits? TraitsOf(string name)
    {
        if (name is "_" or "PWD" or "SHLVL" or "GPG_TTY" or "NOTIFY_SOCKET")
            return new() { ChangedByShell = true, NeverPassedOn = true };
        if (name is "HOME" or "SHELL" or "USER")
            return new() { NeverPassedOn = true };
        if (Array.IndexOf(ShellsOwn, name) >= 0 || IsFunction(name))
            return new() { ChangedByShell = true };
        if (Array.IndexOf(Prompts, name) >= 0)
            return new() { IsPrompt = true };
        if (Array.IndexOf(Markers, name) >= 0)
            return new() { MarksActivation = true, IsBookkeeping = IsRecord(name) };
        if (name is "LOADEDMODULES" or "CONDA_DEFAULT_ENV")
            return new() { IsBookkeeping = true, ClearedBy = name == "LOADEDMODULES" ? "module purge" : "conda deactivate" };
        if (name is "SSH_AUTH_SOCK" or "SSH_AGENT_PID" or "DISPLAY" or "WAYLAND_DISPLAY" or "DBUS_SESSION_BUS_ADDRESS")
            return new() { EndsWithSession = true, NamesSocket = name == "SSH_AUTH_SOCK" };
        if (IsRecord(name))
            return new() { IsBookkeeping = true };
        if (name.StartsWith('_') || Array.IndexOf(OfPromptTools, name) >= 0)
            return new() { IsHidden = true };
        return null;
    }

    private static bool IsRecord(string name)
    {
        foreach (var beginning in RecordBeginnings)
        {
            if (name.StartsWith(beginning, StringComparison.Ordinal))
                return true;
        }
        foreach (var ending in RecordEndings)
        {
            if (name.EndsWith(ending, StringComparison.Ordinal))
                return true;
        }
        return Array.IndexOf(Records, name) >= 0;
    }
}
