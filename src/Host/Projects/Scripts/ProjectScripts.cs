using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;
using Envprobe.Host.Reports;
using Envprobe.Host.Settings;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Gives the results of scripts that may run: a kept one, or else a new one.</summary>
internal sealed class ProjectScripts(
    ScriptProcess process,
    ProjectFinder finder,
    CurrentVariables variables,
    TrackedVariables tracked,
    HandOver handOver,
    Terminal terminal
)
{
    /// <summary>For an allowed project.</summary>
    /// <param name="outer">The projects around it.</param>
    /// <param name="usesKept">False to run each script, whatever is kept.</param>
    public RunScript Runner(OuterProjects outer, bool usesKept = true) =>
        (script, given, environment) => ResultOf(script, given, environment, outer, usesKept);

    /// <summary>For a file that the user has named. Naming a file has never meant running it.</summary>
    /// <param name="definition">What the file says.</param>
    /// <param name="isAsked">Whether the user has given <c>--run</c>.</param>
    /// <returns>Null unless they have, or these are the very bytes of an allowed project.</returns>
    public RunScript? RunnerFor(Definition definition, bool isAsked)
    {
        if (definition.Scripts.Count == 0 || isAsked)
            return Runner(OuterProjects.None);
        if (Path.GetFileName(definition.File) != Project.FileName)
            return null;

        var project = finder.Reader.Read(finder.Resolve(definition.File));
        var unknown = definition.Parts.Select(part => part.Digest).Except(project.Parts.Select(part => part.Digest));
        return project.State == ProjectState.Allowed && !unknown.Any() ? Runner(OuterProjects.None) : null;
    }

    private List<VariablePatch> ResultOf(
        IncludedScript script,
        List<VariablePatch> given,
        Dictionary<string, string> environment,
        OuterProjects outer,
        bool usesKept
    )
    {
        var inScript = variables.In(environment);
        var kept = finder.KeptResultsOf(script.Folder);
        var key = script.File.Watched.Count == 0 ? null : KeptResults.KeyOf(script, given, outer, inScript);
        if (key is not null && usesKept && kept.Find(script, key, inScript) is { } earlier)
            return earlier;

        handOver.NowIfPluginsMayBeNeeded();
        // A list of folders gets no entry twice in any case.
        var notPaths = outer.Variables.FindAll(name => inScript.TypeOf(name) is not ListType { HoldsPaths: true });
        var changes = process
            .Run(script, environment, outer with { Variables = notPaths })
            .FindAll(change => VariableName.IsPortable(change.Name) && tracked.Counts(change.Name));
        var proposals = changes.ConvertAll(change => Proposal.Describing(inScript.GetFor(change.Name, change.After), change));
        var isSecret = SecretTest(script, given, proposals, inScript);

        // Only a whole value can be kept out of the records for children.
        var result = proposals.ConvertAll(one => isSecret(one) ? one.AsWhole().AsSecret().Patch : one.WholeIfReplaced().Patch);
        if (key is null)
            return result;

        var secrets = result.FindAll(patch => patch.IsSecret).ConvertAll(patch => patch.Name);
        kept.Keep(script, key, secrets.Count == 0 ? result : null, inScript);
        if (secrets.Count > 0)
            terminal.Remark(
                $"envprobe: the result of {script.File.Path} is not kept, as it has a secret: {Wording.FewNames(secrets)}"
            );
        return result;
    }

    /// <summary>A script may copy a secret that it was given, or one of its own, into any variable.</summary>
    private static Predicate<Proposal> SecretTest(
        IncludedScript script,
        List<VariablePatch> given,
        List<Proposal> result,
        CurrentVariables variables
    )
    {
        var judge = new SharedSecrets(variables, script.Folder);
        var known = new List<ShellValue>();
        foreach (var patch in given.Concat(result.Select(one => one.Patch)))
        {
            if (patch.Patch is Assignment { Value: { } value } && (patch.IsSecret || variables.GetFor(patch).Type.IsSecret))
                known.Add(new ShellValue(patch.Name, value, patch.IsSecret));
        }

        var copies = new KnownSecrets(() => known, _ => true);
        return one => judge.AreIn(one, one.Patch.Texts()) || one.Patch.Texts().Any(copies.AreIn);
    }
}
