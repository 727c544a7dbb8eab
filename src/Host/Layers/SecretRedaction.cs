using Envprobe.Host.Platform;

namespace Envprobe.Host.Layers;

/// <summary>
/// Keeps secrets out of a record, which outlives its shell. A hash stands for each, by which a child recognises the value in its
/// own environment. One that it does not have counts as undefined.
/// </summary>
/// <param name="record">The record's path, which makes each hash of a value another.</param>
internal sealed class SecretRedaction(string record)
{
    private const string Mark = "\u0001sealed:";

    /// <param name="journal">The copy for children.</param>
    /// <param name="isSecret">Takes a name and a value.</param>
    public void Redact(Journal journal, Func<string, string, bool> isSecret)
    {
        foreach (var history in journal.Histories.Values)
            Rewrite(history, value => isSecret(history.Name, value) ? HashOf(value) : value);
    }

    /// <param name="startedWith">Gives a variable's value from before the child's rc file ran.</param>
    /// <returns>The entries that gave secrets.</returns>
    public List<Entry> Restore(Journal journal, Func<string, string?> startedWith)
    {
        var secret = journal.AllEntries.Where(entry => entry.Owner is not null && IsHash(entry.Change.After)).ToList();
        foreach (var history in journal.Histories.Values)
        {
            var present = journal.FirstEnvironment.GetValueOrDefault(history.Name);
            string? IfItIs(string hash, string? value) => value is not null && hash == HashOf(value) ? value : null;
            string? Restored(string hash) => IfItIs(hash, present) ?? IfItIs(hash, startedWith(history.Name));
            Rewrite(history, value => IsHash(value) ? Restored(value) : value);
        }
        return secret;
    }

    private static bool IsHash(string? value) => value is not null && value.StartsWith(Mark, StringComparison.Ordinal);

    private static void Rewrite(VariableHistory history, Func<string, string?> rewrite)
    {
        string? Rewritten(string? value) => value is null ? null : rewrite(value);
        history.FirstValue = Rewritten(history.FirstValue);
        history.Value = Rewritten(history.Value);
        foreach (var entry in history.Entries)
        {
            entry.Change = new Change(history.Name, Rewritten(entry.Change.Before), Rewritten(entry.Change.After));
            if (entry.Patch?.Patch is Assignment)
                entry.Patch = entry.Patch with { Patch = new Assignment(entry.Change.After) };
            else if (entry.Patch?.Texts().Any(text => rewrite(text) != text) == true)
                entry.Patch = null;
        }
    }

    private string HashOf(string value) => Mark + Sha256.Of(RawText.Encode(record + "\0" + value));
}
