namespace Envprobe;

/// <summary>
/// A type of variable whose value is one piece of text. A type judges values and never rewrites them, so the raw
/// text is the value. For lists, derive from <see cref="ListType"/>.
/// </summary>
public abstract class VariableType
{
    /// <summary>One line for <c>epc set --help</c>.</summary>
    public virtual string Description => "";

    /// <summary>Whether values are masked in diffs and messages.</summary>
    public virtual bool IsSecret => false;

    /// <summary>Whether its plugin has failed, so that it takes every value.</summary>
    internal virtual bool HasFailed => false;

    /// <summary>Why a new value does not fit, as a short clause; null if it does.</summary>
    public virtual string? Validate(string value) => null;

    /// <summary>
    /// The same, for a type that depends on other variables. Envprobe calls this one, which by default ignores them.
    /// </summary>
    /// <param name="value">The new value.</param>
    /// <param name="environment">All variables as they will be, with the other values that are set at the same time.</param>
    public virtual string? Validate(string value, IReadOnlyDictionary<string, string> environment) => Validate(value);

    /// <summary>What Tab offers as a value, or for a list as an entry. Envprobe keeps those that begin as typed.</summary>
    /// <param name="typed">What the user has typed of it.</param>
    public virtual IEnumerable<string> Complete(string typed) => [];

    /// <summary>What turns one value into another; null if they are the same. A null value is undefined.</summary>
    public Patch? Diff(string? before, string? after) => Diff(before, after, _ => null);

    /// <summary>The value after a patch. Applying a patch again changes nothing.</summary>
    /// <exception cref="ArgumentException">The patch edits a list, and this type is none.</exception>
    public string? Apply(Patch patch, string? value) =>
        patch is Assignment assignment ? assignment.Value : AsList().ApplyEdits((ListPatch)patch, value);

    /// <summary>One patch with the effect of two in a row.</summary>
    /// <param name="first">The earlier patch.</param>
    /// <param name="second">The later patch.</param>
    /// <param name="between">The value that <paramref name="second"/> was computed from.</param>
    /// <exception cref="ArgumentException">The second patch edits a list, and this type is none.</exception>
    public Patch Merge(Patch first, Patch second, string? between)
    {
        if (second is not ListPatch later)
            return second;
        if (first is ListPatch earlier)
            return AsList().MergeEdits(earlier, later, between);
        return new Assignment(Apply(later, Apply(first, null)));
    }

    /// <param name="hasSecret">Whether the value has one. The report of a plugin's failure must not quote it then.</param>
    internal virtual string? Validate(string value, IReadOnlyDictionary<string, string> environment, Func<bool> hasSecret) =>
        Validate(value, environment);

    /// <summary>As the public overload, with a way to learn an entry's side where the values do not tell it.</summary>
    internal virtual Patch? Diff(string? before, string? after, Func<string, ListSide?> sideOf) =>
        before == after ? null : new Assignment(after);

    private ListType AsList() => this as ListType ?? throw new ArgumentException("only a list can be edited entry by entry");
}
