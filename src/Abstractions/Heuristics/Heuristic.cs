namespace Envprobe;

/// <summary>A rule from a variable's name or value to its type, and a source of facts about well-known names.</summary>
public abstract class Heuristic
{
    /// <summary>The answer for a variable that Envprobe must leave alone.</summary>
    public const string Unmanaged = "(unmanaged)";

    /// <summary>Higher goes first; ties go by kind name. See <see cref="HeuristicPriority"/>.</summary>
    public virtual int Priority => HeuristicPriority.Plugin;

    /// <summary>Why this rule answers, as it is shown to users: "the name ends in _PATH".</summary>
    public virtual string Description => "";

    /// <summary>
    /// Whether the answer is only a guess. A guessed type refuses no value from a file or script, and a guessed list is
    /// merged entry by entry only once its values or the user's commands show that it is one.
    /// </summary>
    public virtual bool IsGuess => false;

    /// <summary>
    /// For a guess: whether a new value that does not fit the type is the user's slip. If true, <c>ep set</c> refuses it
    /// and <c>ep doctor</c> reports it. If false, the guess was wrong and the value is taken. If null, only
    /// <c>ep set</c> refuses it.
    /// </summary>
    public virtual bool? IsSlip(Change change) => null;

    /// <summary>Answers a type's kind, <see cref="Unmanaged"/>, or null for no opinion.</summary>
    /// <param name="name">The variable, which may be undefined.</param>
    /// <param name="environment">All current variables.</param>
    public abstract string? Resolve(string name, IReadOnlyDictionary<string, string> environment);

    /// <summary>The peculiarities of a well-known name, or null. They hold whichever heuristic decides the type.</summary>
    public virtual VariableTraits? GetTraits(string name) => null;

    /// <summary>What this source knows about a variable, for <c>ep get -i</c>; null if nothing.</summary>
    public virtual VariableNote? GetNote(string name) => null;

    /// <summary>All that this source knows, for <c>epc descriptions search</c>.</summary>
    public virtual IEnumerable<VariableNote> GetNotes() => [];

    internal virtual bool MarksActivation(string name) => GetTraits(name)?.MarksActivation == true;
}
