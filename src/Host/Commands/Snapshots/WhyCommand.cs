using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Evaluation;
using Envprobe.Host.Json;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Reports;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class WhyCommand(
    Caller caller,
    CurrentVariables variables,
    Staging staging,
    MissingInProjects missingInProjects,
    WhyNotApplied whyNotApplied,
    RcTracer tracer,
    Terminal terminal
)
{
    [Command(Description = "Tell where a value, or each entry of a list, came from.")]
    [Usage("ep why PATH\nep why --rc PATH")]
    public void Run(
        [Argument(Description = "The variable."), Suggest(Suggestion.Variables)] string name,
        [Option(Description = Flags.Json)] bool json,
        [Option(Description = Flags.Reveal)] bool reveal,
        [Option(Description = "Run your rc files in a new shell, and tell which of their lines give it.")] bool rc,
        [Option(Description = "The same in a login shell.")] bool login,
        [Option(ValueName = "KIND", Description = "The same in this kind of shell."), Suggest(Suggestion.Shells)]
            string? shell = null
    )
    {
        var variable = variables.Require(name);
        if (rc || login || shell is not null)
        {
            TraceRcFiles(name, shell ?? tracer.DefaultKind, login, json, new Wording(terminal, reveal));
            return;
        }

        var unapplied = whyNotApplied.OfProjectsHere();
        var provenance = new Provenance(caller.Journal.HistoryOf(name));
        var report = new WhyReport(variable, variables.ValueOf(name), provenance, new Wording(terminal, reveal));
        if (json)
        {
            terminal.Write(JsonWriter.Write(report.ToJson()));
            return;
        }

        report.Print(terminal);
        unapplied.ForEach(terminal.Tell);
        TellWhatIsMissing(name);
        TellPlace(name, provenance);
        if (report.HasInherited)
            terminal.Remark($"To see which line of your rc files gives what is inherited: ep why --rc {name}");
    }

    private void TellPlace(string name, Provenance provenance)
    {
        if (provenance.Topmost is not { Owner: { } layer, Patch.Place: { } place })
            return;

        // The layer's name leads to a line of its files, but not to a script or a store. So those are a part of the answer.
        var line = $"{layer.Name} has {name} from {place.Words}.";
        if (place is { Line: > 0, Store: null })
            terminal.Remark(line);
        else
            terminal.WriteLine(terminal.Show(line));
    }

    private void TraceRcFiles(string name, string kind, bool isLogin, bool json, Wording wording)
    {
        var values = tracer.Trace(name, kind, isLogin);
        // A secret among the earlier values is masked, and then so are all.
        var candidates = values.Select(one => variables.GetFor(name, one.Value)).ToList();
        var variable = candidates.Find(one => one.Type.IsSecret) ?? candidates[^1];
        var report = new RcReport(variable, values, wording, variables.ValueOf("HOME"));
        if (json)
        {
            terminal.Write(JsonWriter.Write(report.ToJson()));
            return;
        }

        report.Print(terminal);
        var inherited = caller.Journal.HistoryOf(name).FirstValue;
        var isExplained = variable.Type is ListType list
            ? !list.Parse(inherited).Except(list.Parse(values[^1].Value)).Any()
            : inherited is null || inherited == values[^1].Value;
        if (!isExplained)
            terminal.Tell(
                $"This shell began with more than that, or with another {name}. "
                    + (isLogin ? "The program that started it may have given that." : $"Try: ep why --rc --login {name}")
            );
    }

    /// <summary>A project may have had a value for the variable, and left that out.</summary>
    private void TellWhatIsMissing(string name)
    {
        var projects = staging.At(folder: null, caller.ReadStage()).Allowed;
        foreach (var (project, missing) in missingInProjects.Find(projects))
        {
            var causes = MissingValues.Of(missing.Values.FindAll(one => one.Name == name || one.Waiting.Contains(name)));
            causes?.Sentences(project.Name).ForEach(sentence => terminal.Tell(sentence + "."));
        }
    }
}
