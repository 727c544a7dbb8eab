using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class EditCommand(
    Caller caller,
    CurrentVariables variables,
    SnapshotStore snapshots,
    Editor editor,
    Terminal terminal
)
{
    [Command(Description = "Edit a variable in $VISUAL or $EDITOR, with an entry to a line. Or edit a snapshot.")]
    [Usage("ep edit PATH\nep edit --snapshot clang")]
    public void Run(
        [Option(Description = Flags.Force)] bool force,
        [Option(Description = Flags.Reveal)] bool reveal,
        [Option(ValueName = "SNAPSHOT", Description = "Edit this snapshot's file."), Suggest(Suggestion.Snapshots)]
            string? snapshot = null,
        [Argument(Description = "The variable."), Suggest(Suggestion.Variables)] string? name = null
    )
    {
        UsageException.UnlessAtMostOne("NAME and --snapshot", name is not null, snapshot is not null);
        if (name is null && snapshot is null)
            throw new UsageException("NAME is missing", "See 'ep edit --help'.");
        var isChanged = name is null ? EditSnapshot(snapshot!) : EditVariable(name, force, reveal);
        if (!isChanged)
            terminal.Remark("Nothing was changed.");
    }

    private bool EditVariable(string name, bool force, bool reveal)
    {
        var variable = variables.Require(name);
        var value = variables.ValueOf(name);
        // Refusing afterwards would waste the user's work.
        var rules = caller.Session.Rules;
        var refusal = rules.Refusal(new Change(name, value, value ?? "0"), caller.Environment) ?? rules.ListRefusal(name, value);
        if (refusal is not null)
            throw new FailureException(refusal);

        var draft = new ValueDraft(variable, value, caller.WorkingFolder, terminal);
        var file = $"{caller.Session.Folder.Path}/{name[..Math.Min(name.Length, 100)]}.{Environment.ProcessId}.txt";
        var text = RawText.Decode(editor.Edit(file, RawText.Encode(draft.Text)));
        try
        {
            var edited = draft.Read(text);
            if (edited == value)
                return false;
            if (!force)
                variable.CheckTyped(value, edited!, new WithOneValue(caller.Environment, name, edited!));
            Apply(variable, new Change(name, value, edited), reveal);
            return true;
        }
        catch (FailureException)
        {
            ShowRefused(variable, text, new Wording(terminal, reveal));
            throw;
        }
    }

    private void Apply(Variable variable, Change change, bool reveal)
    {
        // Another command may have come in the meantime.
        var name = change.Name;
        using var transaction = caller.Session.Begin("edit " + name);
        transaction.Set(name, Rebasing.Rebase(change, transaction.Environment.GetValueOrDefault(name), variables.TypeOf));
        var proposals = transaction.Verify().ConvertAll(made => Proposal.Describing(variable, made));
        new Review(terminal, new ReviewOptions(Reveal: reveal)).OfSave(proposals);
        transaction.Commit(first: terminal.Flush);
    }

    /// <summary>The file is gone by now, so the screen is where the user can take their work from.</summary>
    private void ShowRefused(Variable variable, string text, Wording wording)
    {
        if (wording.Hides(variable))
            return;
        terminal.Remark("Your edit, which was not applied:");
        var mask = wording.ForEntriesOf(variable, text);
        foreach (var line in text.TrimEnd('\n').Split('\n'))
            terminal.Remark(mask(line.TrimEnd('\r')));
    }

    private bool EditSnapshot(string snapshot)
    {
        var original = snapshots.ReadBytes(snapshot);
        return editor.EditAndKeepIfRefused(Path.GetFileName(snapshots.PathOf(snapshot)), original, (edited, draft) =>
        {
            snapshots.Parse(snapshot, edited, draft);
            snapshots.Replace(snapshot, edited, present =>
            {
                if (!original.AsSpan().SequenceEqual(present))
                    throw new FailureException($"'{snapshot}' was changed while you edited it");
            });
        });
    }
}
