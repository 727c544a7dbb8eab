using Envprobe.Host.Platform;

namespace Envprobe.Host.Variables;

/// <summary>Something wrong with a variable.</summary>
/// <param name="Problem">duplicate, missing, relative, empty, world-writable, dead or type.</param>
/// <param name="Detail">The entry, or what the type has against the value.</param>
internal sealed record Finding(string Problem, string Detail)
{
    public bool IsFixable => Problem is "duplicate" or "missing";
}

/// <summary>What <c>ep doctor</c> makes of one variable.</summary>
internal sealed class Examination
{
    public Examination(Variable variable, string value, CurrentVariables among)
    {
        Variable = variable;
        Fixed = value;
        if (variable.ProblemWith(value, among.Environment) is { } problem && variable.IsSlip(present: null, value) == true)
        {
            var detail = variable.IsJudgedByDeclaration ? problem : $"not of type '{variable.Kind}': {problem}";
            Findings.Add(new Finding("type", detail));
        }

        if (among.TraitsOf(variable.Name).NamesSocket && value.Length > 0 && !Sockets.Answers(value))
            Findings.Add(new Finding("dead", value));
        if (variable.AsListFor(value) is not { HoldsPaths: true } list)
            return;

        var seen = new HashSet<string>();
        var kept = new List<string>();
        foreach (var entry in list.Parse(value))
        {
            var isFirstCopy = seen.Add(ListEditor.WithoutFinalSlash(entry));
            var finding = isFirstCopy ? Examine(entry, list) : new Finding("duplicate", entry);
            if (finding is not null)
                Findings.Add(finding);
            if (finding is not { IsFixable: true })
                kept.Add(entry);
        }
        Fixed = list.Format(kept, value);
    }

    public Variable Variable { get; }

    public List<Finding> Findings { get; } = [];

    /// <summary>The value without its duplicate and missing entries.</summary>
    public string Fixed { get; }

    /// <summary>Whether some entry exists. If none does, a name such as API_PATH may be no list of paths at all.</summary>
    public bool LooksLikePaths { get; private set; }

    private Finding? Examine(string entry, ListType list)
    {
        var traits = list.Traits;
        // The program makes such a one when it first needs it.
        if (list.DefaultEntries.Contains(entry) && !Files.Exists(entry))
            return null;
        if (entry.Length == 0)
            return traits.EmptyEntryMeansDefault ? null : new Finding("empty", entry);
        // The loader fills in $LIB wherever it stands, and CMake also splits at semicolons.
        if (entry.Contains('$') || entry.Contains(';') || PathEntries.IsSymbolic(entry, traits))
            return null;
        if (!entry.StartsWith('/'))
            return new Finding("relative", entry);

        // Java reads folder/* as all the archives in it. What cannot be looked at is not known to be missing.
        var path = entry.EndsWith("/*", StringComparison.Ordinal) ? entry[..^1] : entry;
        if (FileStatus.Of(path) is not { } status)
        {
            var isAbsent = Libc.LastError is Libc.NoSuchFile or Libc.NotAFolder;
            return isAbsent && !PathEntries.IsInsideArchive(entry) ? new Finding("missing", entry) : null;
        }
        LooksLikePaths = true;
        return status.IsWorldWritable && (status.IsFolder || status.IsFile) ? new Finding("world-writable", entry) : null;
    }
}
