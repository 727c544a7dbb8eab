namespace Envprobe;

/// <summary>What <c>ep why --rc</c> asks of a shell.</summary>
/// <param name="Name">The variable to follow. It is a portable identifier.</param>
/// <param name="IsLogin">Whether to start a login shell.</param>
/// <param name="Folder">A private folder for the trace, which is deleted afterwards.</param>
/// <param name="Environment">The user's present environment. The new shell starts from less.</param>
public sealed record RcTrace(string Name, bool IsLogin, string Folder, IReadOnlyDictionary<string, string> Environment);

/// <summary>A line of an rc file, or of a file that one reads.</summary>
/// <param name="File">Its absolute path.</param>
/// <param name="Number">The first line is 1.</param>
public sealed record RcLine(string File, int Number);

/// <summary>A value that the variable got while the shell started.</summary>
/// <param name="Value">Null for undefined.</param>
/// <param name="Lines">The line that gave it, and then those that led there. There are none before the first rc file.</param>
public sealed record RcValue(string? Value, IReadOnlyList<RcLine> Lines);
