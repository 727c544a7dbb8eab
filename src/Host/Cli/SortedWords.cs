namespace Envprobe.Host.Cli;

/// <summary>
/// A command's words, told apart into options and arguments. Cocona's parser would take <c>-O2</c> for two flags.
/// </summary>
internal sealed class SortedWords
{
    private readonly CommandSignature command;
    private readonly Queue<string> unsorted;

    public SortedWords(CommandSignature command, Invocation invocation)
    {
        this.command = command;
        unsorted = new Queue<string>(invocation.Rest);
        Arguments.AddRange(invocation.Literals);

        while (unsorted.Count > 0 && !HasReachedPassedOnWords)
        {
            var word = unsorted.Dequeue();
            if (word != "--")
            {
                Sort(word);
                continue;
            }
            if (command.Usage.Dashes == Dashes.SeparatorIsKept)
                Arguments.Add(word);
            break;
        }
        Arguments.AddRange(unsorted);
    }

    public List<string> Options { get; } = [];

    public List<string> Arguments { get; } = [];

    public bool WantsHelp { get; private set; }

    private bool HasReachedPassedOnWords => Arguments.Count > 0 && command.Usage.Dashes == Dashes.EndAtFirstArgument;

    private bool TakesDashesAsValues => Arguments.Count > 0 && command.Usage.Dashes == Dashes.MayBeValues;

    private void Sort(string word)
    {
        if (word is "-h" or "--help")
        {
            WantsHelp = true;
            return;
        }

        var name = word.StartsWith("--", StringComparison.Ordinal) ? word.Split('=', 2)[0] : word;
        var hasJoinedValue = name != word;
        var option = command.FindOption(name);
        var isNewer = option is not null && option.ParameterAttributes.Any(attribute => attribute is OnlyFirstAttribute);
        if (isNewer && Arguments.Count > 0)
            option = null;
        // Of an older option the last counts, and scripts may rely on that.
        else if (isNewer && Options.Exists(earlier => earlier.Split('=')[0] == name))
            throw command.Misuse($"{name} is given twice");
        var looksLikeOption = word.Length > 1 && word[0] == '-';

        if (option is not null && CommandSignature.TakesValue(option))
            Options.Add(hasJoinedValue ? word : $"--{option.Name}={TakeValueOf(word)}");
        else if (option is not null && !hasJoinedValue)
            Options.Add(word);
        else if (!looksLikeOption || TakesDashesAsValues)
            Arguments.Add(word);
        else if (option is not null)
            throw command.Misuse($"{name} takes no value");
        else
            // Cocona reads a bundle such as -gi, or reports what is unknown.
            Options.Add(word);
    }

    private string TakeValueOf(string option)
    {
        if (unsorted.Count == 0)
            throw command.Misuse($"{option} needs a value");
        return unsorted.Dequeue();
    }
}
