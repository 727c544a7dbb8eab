namespace Envprobe.Shells;

/// <summary>
/// What the bash hook says of the shell's variables. Hooks saved by Envprobe 2.0 write all of <c>declare -p</c>.
/// </summary>
/// <example>
/// <code>
/// only A B C      a brief report speaks of these alone
/// names A B       the variables that are set
/// filled 1,,      for each of them, whether it has a value
/// declare -ir A   attributes
/// end             what follows is left from a longer report
/// </code>
/// </example>
internal sealed class BashReport
{
    private readonly Dictionary<string, string> attributes = [];
    private readonly Dictionary<string, bool> hasValue = [];
    private HashSet<string>? only;
    private string[] names = [];

    public BashReport(string text)
    {
        Text = text;
        foreach (var line in text.Split('\n'))
        {
            if (line == "end")
                break;
            Read(line.Split(' ', 2));
        }
    }

    public string Text { get; }

    /// <summary>Every bash has read-only variables. That of 3.2 hides all attributes from the older hooks.</summary>
    public bool TellsOf(string name) => only?.Contains(name) ?? (attributes.Count > 0 && hasValue.Count > 0);

    public string AttributesOf(string name) => attributes.GetValueOrDefault(name, "");

    public bool IsSet(string name) => hasValue.ContainsKey(name);

    public bool IsNonEmpty(string name) => hasValue.GetValueOrDefault(name);

    private void Read(string[] words)
    {
        switch (words)
        {
            case ["only", var list] when attributes.Count == 0:
                only = [.. list.Split(' ')];
                break;
            case ["names", var list]:
                names = list.Split(' ');
                break;
            case ["filled", var list]:
                foreach (var (name, mark) in names.Zip(list.Split(',')))
                    hasValue.TryAdd(name, mark.Length > 0);
                break;
            case ["declare", var declaration]:
                ReadDeclaration(declaration.Split(' ', 2));
                break;
        }
    }

    private void ReadDeclaration(string[] words)
    {
        if (words is not [var letters, var assignment])
            return;
        var parts = assignment.Split('=', 2);
        attributes.TryAdd(parts[0], letters);
        if (parts is [var name, var value])
            hasValue.TryAdd(name, value != "\"\"");
    }
}
