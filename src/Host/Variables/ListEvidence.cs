namespace Envprobe.Host.Variables;

/// <summary>
/// Decides whether a guessed list is one. Merging two values of DB_PATH makes one that nobody gave, while replacing a
/// real list only gives what the user once had. So in doubt the value is handled whole.
/// </summary>
internal static class ListEvidence
{
    /// <summary>The type by which some values of one variable are compared or merged.</summary>
    public static VariableType TypeFor(VariableType type, params string?[] values)
    {
        if (type is ListType { IsGuessed: true } list && !ShowsList(list, values))
            return new PlainText(type.IsSecret);
        return type;
    }

    /// <summary>Whether some value has several entries, and none has a separator that means something else.</summary>
    public static bool ShowsList(ListType list, IEnumerable<string?> values)
    {
        var hasSeveralEntries = false;
        foreach (var value in values)
        {
            if (Contradicts(list, value))
                return false;
            hasSeveralEntries |= list.Parse(value).Count > 1;
        }
        return hasSeveralEntries;
    }

    /// <summary>Whether a value of a guessed list of paths is something like s3://bucket, host:/srv or /users/:id.</summary>
    public static bool Contradicts(ListType list, string? value)
    {
        if (!list.IsGuessed || !list.HoldsPaths || value is null)
            return false;
        if (value.Contains("://", StringComparison.Ordinal))
            return true;

        var entries = list.Parse(value);
        var pathCount = entries.Count(LooksLikePath);
        var isJoinedToNothing = pathCount == 1 && entries.Contains("");
        return entries.Count > 1 && pathCount < 2 && !isJoinedToNothing;
    }

    private static bool LooksLikePath(string entry) => entry is ['/' or '.' or '~' or '$', ..];
}
