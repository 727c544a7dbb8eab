namespace Envprobe;

/// <summary>How a <see cref="ViroEnvironment"/> treats one variable.</summary>
public sealed class ViroRule
{
    private ViroRule(ListType? list, Func<IEnumerable<string>, bool>? isList = null)
    {
        ListType = list;
        IsList = isList;
    }

    /// <summary>The last value wins.</summary>
    public static ViroRule Scalar { get; } = new(null);

    /// <summary>The variable is left out.</summary>
    public static ViroRule Excluded { get; } = new(null);

    internal ListType? ListType { get; }

    /// <summary>For a guessed list: whether a variable's values show that it is one. If not, the last value wins.</summary>
    internal Func<IEnumerable<string>, bool>? IsList { get; }

    /// <summary>Entries are gathered in the order of their first appearance, each once.</summary>
    /// <param name="separator">What is written between entries.</param>
    /// <param name="extraSeparators">What else splits entries when they are read.</param>
    /// <param name="terminated">Whether the separator also follows the last entry.</param>
    public static ViroRule List(char separator, string extraSeparators = "", bool terminated = false) =>
        Of(new PlainList(separator, terminated).With(new VariableTraits { ExtraSeparators = extraSeparators }));

    internal static ViroRule Of(ListType list, Func<IEnumerable<string>, bool>? isList = null) => new(list, isList);
}
