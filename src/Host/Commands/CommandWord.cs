using Envprobe.Host.Evaluation;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

/// <summary>One of the words that say what <c>exec</c> or <c>export</c> applies.</summary>
internal abstract record CommandWord
{
    /// <summary>What the references of a project before it have to follow.</summary>
    public virtual List<Statement> Statements => [];
}

internal sealed record FolderWord(string Folder) : CommandWord;

/// <summary>A snapshot, or a file.</summary>
internal sealed record SnapshotWord(Definition Definition) : CommandWord
{
    public override List<Statement> Statements => Definition.Statements;
}

internal sealed record AssignmentWord(string Name, string Value) : CommandWord
{
    public override List<Statement> Statements
    {
        get
        {
            var line = new SnapshotPart("the command line", content: [], json: null);
            var stored = new VariablePatch(Name, new Assignment(Value));
            return [new Statement(stored, new() { [Value] = Template.Of(Value) }, line, line: 1, StatementFormat.Snapshot)];
        }
    }
}
