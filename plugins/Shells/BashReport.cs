namespace Envprobe.Shells;

/// <summary>
/// What the bash hook says of the shell's variables: lines of <c>empty NAME</c>, <c>nonempty NAME</c> and
/// <c>declare -ir NAME</c>, and then <c>end</c>. Hooks saved by Envprobe 2.0 write the whole of <c>declare -p</c>.
/// </summary>
internal sealed class BashReport
{
    private readonly Dictionary<string, string> attributes = [];
    private readonly Dictionary<string, string> values = [];

    public BashReport(string text)
    {
        Text = text;
        foreach (var line in text.Split('\n'))
        {
            if (line == "end")
                break;
            Read(line.Split(' ', 3));
        }
    }

    public string Text { get; }

    /// <summary>Every bash has read-only variables. That of 3.2 hides all attributes from the older hooks.</summary>
    public bool IsUnderstood => attributes.Count > 0 && values.Count > 0;

    public string AttributesOf(string name) => attributes.GetValueOrDefault(name, "");

    public bool IsSet(string name) => values.ContainsKey(name);

    public bool IsNonEmpty(string name) => values.GetValueOrDefault(name) == "nonempty";

    private void Read(string[] words)
    {
        if (words is ["empty" or "nonempty", var listed])
            values.TryAdd(listed, words[0]);
        if (words is not ["declare", var letters, var declaration])
            return;

        var parts = declaration.Split('=', 2);
        attributes.TryAdd(parts[0], letters);
        if (parts is [var name, var value])
            values.TryAdd(name, value == "\"\"" ? "empty" : "nonempty");
    }
}
