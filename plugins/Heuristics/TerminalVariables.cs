namespace Envprobe.Heuristics;

/// <summary>The variables by which two terminals of one user differ, apart from those that the shell changes by itself.</summary>
internal static class TerminalVariables
{
    private static readonly string[] Names =
    [
        "TTY", "WINDOWID", "TERM_SESSION_ID", "ITERM_SESSION_ID", "GNOME_TERMINAL_SCREEN", "GNOME_TERMINAL_SERVICE",
        "KITTY_WINDOW_ID", "KITTY_PID", "WEZTERM_PANE", "ALACRITTY_WINDOW_ID", "ALACRITTY_SOCKET", "ALACRITTY_LOG", "TILIX_ID",
        "TERMINATOR_UUID", "WT_SESSION", "SHELL_SESSION_ID", "VSCODE_IPC_HOOK_CLI", "TMUX", "TMUX_PANE", "STY", "WINDOW",
        "ZELLIJ_PANE_ID", "SSH_TTY", "SSH_CLIENT", "SSH_CONNECTION", "SSH_AUTH_SOCK", "XDG_SESSION_ID", "INVOCATION_ID",
        "JOURNAL_STREAM", "SYSTEMD_EXEC_PID", "STARSHIP_SESSION_KEY", "ATUIN_SESSION", "ATUIN_HISTORY_ID", "P9K_TTY",
        "_P9K_TTY", "POSH_SESSION_ID", "POSH_CURSOR_LINE", "POSH_CURSOR_COLUMN",
        // The records of direnv and mise, whose hooks keep them for each shell.
        "DIRENV_DIFF", "DIRENV_DIR", "DIRENV_FILE", "DIRENV_WATCHES", "DIRENV_IN_ENVRC", "DIRENV_DUMP_FILE_PATH", "MISE_SHELL",
    ];

    public static bool Has(string name) =>
        Array.IndexOf(Names, name) >= 0
        || name.StartsWith("__MISE_", StringComparison.Ordinal)
        || name.StartsWith("KONSOLE_DBUS_", StringComparison.Ordinal);
}
