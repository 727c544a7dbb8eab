using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Puts a project into words, for a user who has yet to approve it.</summary>
/// <param name="bundled">Gives types by Envprobe's own rules, as no plugin of the user's may see such a project.</param>
/// <param name="terminal">Gets the warnings.</param>
internal sealed class ProjectReview(CurrentVariables bundled, Terminal terminal)
{
    /// <summary>References stay as they are written, so that the words are the same in every shell.</summary>
    public List<VariablePatch> PatchesOf(Project project, List<SnapshotPart> parts)
    {
        var definition = project.ReadDefinition(new DefinitionReader(bundled.TypeOf, terminal), parts);
        // A file must not be able to hide from the user what it sets.
        return AsWritten.PatchesOf(definition, bundled).ConvertAll(patch => patch with { IsUnseen = false });
    }

    /// <summary>Masks the values that the user's own files call secret.</summary>
    public void ConcealOwnSecrets(Project project)
    {
        foreach (var name in project.Parts.Except(project.Foreign).SelectMany(part => part.Json?.Masked ?? []))
            bundled.Conceal(name);
    }

    public List<ReviewLine> LinesOf(Project project, List<SnapshotPart> parts, bool reveal = false)
    {
        var patches = PatchesOf(project, parts);
        var shown = Lines(patches, new Wording(terminal, reveal));
        var whole = Lines(patches, new Wording(terminal, reveal: true));
        return [.. shown.Zip(whole, (text, unmasked) => new ReviewLine(text, Sha256.Of(RawText.Encode(unmasked))))];
    }

    public JsonObject ToJson(Project project, bool reveal) =>
        new SnapshotReport(terminal, new Wording(terminal, reveal), bundled).ToJson(PatchesOf(project, project.Parts));

    /// <summary>All that it does, or what has changed if it was allowed before.</summary>
    public void Print(Project project, List<ReviewLine>? earlier, bool reveal)
    {
        PrintForeign(project, earlier, reveal);
        var own = PatchesOf(project, [.. project.Parts.Except(project.Foreign)]);
        if (own.Count > 0)
            terminal.WriteLine(Terminal.Escape($"Your private part changes {Wording.FewNames(own.Select(patch => patch.Name))}."));
    }

    private void PrintForeign(Project project, List<ReviewLine>? earlier, bool reveal)
    {
        var lines = LinesOf(project, project.Foreign, reveal);
        var folder = Terminal.Escape(project.Folder);
        if (earlier is null)
        {
            terminal.WriteLine(folder + (lines.Count == 0 ? " has nothing to approve." : " will:"));
            lines.ForEach(line => terminal.WriteLine("  " + line.Text));
            return;
        }

        var gone = earlier.FindAll(old => !lines.Exists(line => line.Digest == old.Digest));
        var added = lines.FindAll(line => !earlier.Exists(old => line.Digest == old.Digest));
        if (gone.Count + added.Count == 0 && !lines.Select(one => one.Digest).SequenceEqual(earlier.Select(one => one.Digest)))
            (gone, added) = (earlier, lines);
        terminal.WriteLine(
            gone.Count + added.Count == 0 ? $"{folder} does what you last allowed." : $"{folder}, since you last allowed it:"
        );
        gone.ForEach(line => terminal.WriteLine(terminal.Paint("- " + line.Text, Colour.Red)));
        added.ForEach(line => terminal.WriteLine(terminal.Paint("+ " + line.Text, Colour.Green)));
    }

    private static string Line(string name, ListEdit edit)
    {
        if (edit.Action == ListAction.Remove)
            return $"remove '{edit.Entry}' from {name}";
        var place = edit.After is null ? $"to the {PatchJson.WordFor(edit.Side)} of" : $"after '{edit.After}' in";
        return $"{PatchJson.WordFor(edit.Action)} '{edit.Entry}' {place} {name}";
    }

    private static IEnumerable<string> Lines(VariablePatch patch) =>
        patch.Patch switch
        {
            ListPatch { Edits.Count: > 0 } list => list.Edits.Select(edit => Line(patch.Name, edit)),
            ListPatch => [$"define {patch.Name}"],
            Assignment when patch.From is not null => [$"set {patch.Name} to the secret in '{patch.From}'"],
            Assignment { Value: { } value } => [$"set {patch.Name} to '{value}'"],
            _ => [$"undefine {patch.Name}"],
        };

    private List<string> Lines(List<VariablePatch> patches, Wording wording)
    {
        var report = new SnapshotReport(terminal, wording, bundled);
        return [.. patches.Select(report.Masked).SelectMany(Lines).Select(Terminal.Escape)];
    }
}
