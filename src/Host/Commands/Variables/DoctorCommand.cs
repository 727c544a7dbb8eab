using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Evaluation;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class DoctorCommand(
    Caller caller,
    CurrentVariables variables,
    Staging staging,
    MissingInProjects missingInProjects,
    Terminal terminal
)
{
    private const string FixCommand = "doctor --fix";

    [Command(Description = "Find bad entries in lists of paths, and values that do not fit their types.")]
    [Usage("ep doctor --fix PATH")]
    public int Run(
        [Option(Description = "Drop duplicate and missing entries, as one change that undo takes back.")] bool fix,
        [Option(Description = Flags.Json)] bool json,
        [Option(Description = Flags.Reveal)] bool reveal,
        [Argument(Description = Flags.Only), Suggest(Suggestion.Variables)] string[]? variable = null
    )
    {
        var examined = Examine(variable);
        var lacks = MissingValuesOfProjects(variable);
        var repaired = fix ? Fix(examined.FindAll(one => variable is not null || one.LooksLikePaths)) : [];
        var wording = new Wording(terminal, reveal);
        var lines = new List<Line>(lacks);
        foreach (var one in examined.Where(one => one.Findings.Count > 0))
        {
            var name = one.Variable.Name;
            var mask = wording.ForEntriesOf(one.Variable, caller.Environment[name]);
            var isNamed = lacks.Exists(line => (line.Name, line.Problem) == (name, "type"));
            foreach (var finding in one.Findings.Where(finding => !isNamed || finding.Problem != "type"))
            {
                var isFixed = finding.IsFixable && repaired.Contains(one);
                lines.Add(new Line(name, finding.Problem, mask(finding.Detail), isFixed));
            }
        }

        if (json)
            terminal.Write(JsonWriter.Write(JsonArray.Of(lines, ToJson)));
        else
            Table.Print(terminal, lines.ConvertAll(ToRow));
        if (!json && (lines.Count == 0 ? "No problems found." : Advice(examined, repaired, fix)) is { } advice)
            terminal.Remark(advice);
        if (!json && lines.Find(line => line.Problem == "duplicate") is { } repeated)
            terminal.Remark($"To see which lines of your rc files add each entry: ep why --rc {repeated.Name}");
        return lines.TrueForAll(line => line.IsFixed) ? 0 : 1;
    }

    private static string[] ToRow(Line line) =>
        [
            line.Name,
            line.Problem,
            line switch
            {
                { IsFixed: true } => line.Detail + " (dropped)",
                { Problem: "empty" } => "(an empty entry has the current folder searched)",
                { Problem: "dead" } => line.Detail + " (no program answers there; in tmux: tmux show-environment | ep import -)",
                _ => line.Detail,
            },
        ];

    private static JsonObject ToJson(Line line) =>
        new()
        {
            ["name"] = line.Name,
            ["problem"] = line.Problem,
            ["detail"] = line.Detail,
            ["fixed"] = line.IsFixed,
        };

    private static string? Advice(List<Examination> examined, List<Examination> repaired, bool fix)
    {
        var unrepaired = examined.Except(repaired).FirstOrDefault(one => one.Findings.Exists(finding => finding.IsFixable));
        if (unrepaired is null)
            return null;
        if (!fix)
            return "'ep doctor --fix' drops the duplicate and missing entries.";
        var name = unrepaired.Variable.Name;
        return $"No entry of {name} exists, so it may be no list of paths. To fix it anyway: ep doctor --fix {name}";
    }

    private List<Line> MissingValuesOfProjects(string[]? named)
    {
        var lines = new List<Line>();
        var projects = staging.At(folder: null, caller.ReadStage()).Allowed;
        foreach (var (project, missing) in missingInProjects.Find(projects))
        {
            foreach (var one in missing.Values.Where(one => named?.Contains(one.Name) != false))
            {
                var folder = project.Folder == projects[^1].Folder ? null : project.Folder;
                var detail = new MissingValues([one with { Waiting = [] }]).ProjectLines(project.Name, folder)[0];
                lines.Add(new Line(one.Name, one.Reason == MissingReason.Unfit ? "type" : "required", detail, IsFixed: false));
            }
        }
        return lines;
    }

    private List<Examination> Examine(string[]? named)
    {
        bool IsFolder(string word) => variables.ValueOf(word) is null && FileStatus.Of(word) is { IsFolder: true };
        if (Array.Find(named ?? [], IsFolder) is { } folder)
            throw new UsageException(
                $"{folder} is a folder, and doctor takes the names of variables",
                $"To check a project: ep project check {Quoting.Posix(folder)}"
            );
        if (Array.Find(named ?? [], name => variables.ValueOf(name) is null) is { } undefined)
            terminal.Tell($"{undefined} is not defined");

        var names = named?.Distinct() ?? caller.Environment.Keys.Order(StringComparer.Ordinal);
        var examined = new List<Examination>();
        foreach (var name in names)
        {
            var traits = variables.TraitsOf(name);
            if (named is null && (traits.IsBookkeeping || traits.IsHidden))
                continue;
            var variable = named is null ? variables.Get(name) : variables.Require(name);
            if (variable.IsManaged && variables.ValueOf(name) is { } value)
                examined.Add(new Examination(variable, value, variables));
        }
        return examined;
    }

    /// <returns>Those that were fixed.</returns>
    private List<Examination> Fix(List<Examination> examined)
    {
        using var transaction = caller.Session.Begin(FixCommand);
        foreach (var one in examined)
        {
            var change = new Change(one.Variable.Name, caller.Environment[one.Variable.Name], one.Fixed);
            var present = transaction.Environment.GetValueOrDefault(change.Name);
            transaction.Journal.Edit(change.Name, Rebasing.Rebase(change, present, variables.TypeOf), FixCommand);
        }
        var changed = transaction.Verify();
        transaction.Commit();
        return examined.FindAll(one => changed.Exists(change => change.Name == one.Variable.Name));
    }

    private sealed record Line(string Name, string Problem, string Detail, bool IsFixed);
}
