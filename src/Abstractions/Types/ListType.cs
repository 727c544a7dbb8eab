using System.Text;

namespace Envprobe;

/// <summary>A type whose value is entries joined by a separator. It gets add, remove and entry-by-entry snapshots.</summary>
/// <param name="separator">What stands between two entries.</param>
public abstract class ListType(char separator) : VariableType
{
    /// <summary>What stands between two entries.</summary>
    public char Separator => separator;

    /// <summary>Whether the separator also follows the last entry.</summary>
    public virtual bool IsTerminated => false;

    /// <summary>Whether entries are files or folders, so that new ones are made absolute and <c>doctor</c> checks them.</summary>
    public virtual bool HoldsPaths => false;

    /// <summary>
    /// Whether this is a program's options, so that a flag forms one entry with the plain words that follow it.
    /// </summary>
    public virtual bool HoldsFlags => false;

    internal VariableTraits Traits { get; private set; } = VariableTraits.None;

    /// <summary>The entries that are in effect while the variable is unset or empty.</summary>
    internal IReadOnlyList<string> DefaultEntries { get; private set; } = [];

    /// <summary>Whether nothing but a guess says that the variable is a list.</summary>
    internal bool IsGuessed { get; private set; }

    /// <summary>Earlier paths win a search, and later flags win an argument list.</summary>
    internal ListSide UsualSide => HoldsPaths ? ListSide.Front : ListSide.Back;

    internal string Separators => Separator + Traits.ExtraSeparators;

    /// <summary>Why a new entry does not fit, as a short clause; null if it does.</summary>
    public virtual string? ValidateEntry(string entry) => null;

    /// <summary>
    /// Whether a word forms one entry with the next, as <c>-I</c> does in <c>-I /usr/include</c>. The two are then asked
    /// about together.
    /// </summary>
    public virtual bool TakesArgument(string word) => false;

    /// <summary>Checks every entry with <see cref="ValidateEntry"/>.</summary>
    public override string? Validate(string value)
    {
        foreach (var entry in Parse(value))
        {
            if (ValidateEntry(entry) is { } problem)
                return problem;
        }
        return null;
    }

    /// <summary>The entries of a value, empty ones included. An empty or undefined value has none.</summary>
    public IReadOnlyList<string> Parse(string? value)
    {
        if (string.IsNullOrEmpty(value))
            return Traits.EmptyEntryMeansDefault ? new[] { "" } : [];

        if (IsTerminated && value[^1] == Separator)
            value = value[..^1];
        return Grouping.IntoEntries(this, value.Split(Separators.ToCharArray()));
    }

    /// <summary>The raw text of some entries.</summary>
    /// <param name="entries">The entries.</param>
    /// <param name="original">The value they were edited from, whose own choice of separators is kept.</param>
    public string Format(IReadOnlyList<string> entries, string? original = null)
    {
        var originalSeparators = new OriginalSeparators(this, original);
        var text = new StringBuilder();
        for (var index = 0; index < entries.Count; index++)
        {
            if (index > 0)
                text.Append(originalSeparators.Between(entries[index - 1], entries[index]));
            text.Append(entries[index]);
        }

        var wasUnterminated = !string.IsNullOrEmpty(original) && original[^1] != Separator;
        if (IsTerminated && entries.Count > 0 && (!wasUnterminated || entries[^1].Length == 0))
            text.Append(Separator);
        return text.ToString();
    }

    /// <summary>The entries that programs go by, and that an edit therefore starts from.</summary>
    internal IReadOnlyList<string> InEffect(string? value) =>
        string.IsNullOrEmpty(value) && DefaultEntries.Count > 0 ? DefaultEntries : Parse(value);

    /// <summary>This type as it applies to one variable.</summary>
    internal ListType With(VariableTraits traits, IReadOnlyList<string>? defaultEntries = null, bool isGuessed = false)
    {
        var copy = (ListType)MemberwiseClone();
        copy.Traits = traits;
        copy.DefaultEntries = defaultEntries ?? [];
        copy.IsGuessed = isGuessed;
        return copy;
    }

    internal ListType AsKnown() => IsGuessed ? With(Traits, DefaultEntries) : this;

    internal override Patch? Diff(string? before, string? after, Func<string, ListSide?> sideOf)
    {
        if (before == after || after is null)
            return base.Diff(before, after, sideOf);

        var oldEntries = InEffect(before);
        var newEntries = HoldsFlags ? FlagPatching.PartAppendedWords(this, oldEntries, InEffect(after)) : InEffect(after);
        var patch = ListPatching.Diff(oldEntries, newEntries, sideOf, UsualSide);
        // Edits cannot say a change of separators alone, or one whose flags and words could be grouped in two ways.
        var mayMissTheChange = patch.Edits.Count == 0 || HoldsFlags || after.Length == 0;
        if (mayMissTheChange && ApplyEdits(patch, before) != after)
            return new Assignment(after);

        var replacesDefault = string.IsNullOrEmpty(before) && oldEntries.Count > 0 && !oldEntries.Intersect(newEntries).Any();
        if (!replacesDefault)
            return patch;
        return new ListPatch([.. patch.Edits.Select(edit => edit with { OnlyIfUnset = edit.Action == ListAction.Remove })]);
    }

    internal string? ApplyEdits(ListPatch patch, string? value)
    {
        if (patch.Edits.Count == 0)
            return value ?? "";

        var entries = InEffect(value);
        var edits = new List<ListEdit>(patch.Edits);
        edits.RemoveAll(edit => edit.OnlyIfUnset && !string.IsNullOrEmpty(value));
        var edited = HoldsFlags ? FlagPatching.Apply(this, edits, entries) : ListPatching.Apply(edits, entries);
        if (string.IsNullOrEmpty(value) && edited.SequenceEqual(entries))
            return value;
        var text = Format(edited, value);
        return value is null && text.Length == 0 ? null : text;
    }

    internal ListPatch MergeEdits(ListPatch first, ListPatch second, string? between)
    {
        if (HoldsFlags)
            first = new ListPatch(FlagPatching.JoinArguments(this, first.Edits));
        return ListPatching.Merge(first, second, InEffect(between), UsualSide);
    }
}
