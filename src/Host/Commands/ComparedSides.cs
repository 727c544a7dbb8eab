using Envprobe.Host.Evaluation;
using Envprobe.Host.Exchange;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

/// <summary>Finds the environment that a word of <c>ep compare</c> means.</summary>
/// <param name="newEnvironment">Gives one that begins as the caller's.</param>
internal sealed class ComparedSides(
    Func<CommandEnvironment> newEnvironment,
    SnapshotReader reader,
    CurrentVariables variables,
    Terminal terminal
)
{
    private const string OfProcess = "pid:";

    public ComparedSide Here => new("here", variables);

    /// <param name="options">Its stage is for a folder alone.</param>
    public ComparedSide Of(string word, CommandOptions options)
    {
        var isStored = !SnapshotStore.IsPath(word) && reader.Knows(word);
        if (!isStored && word.StartsWith(OfProcess, StringComparison.Ordinal))
            return new ComparedSide(word, Foreign(EnvironmentOfProcess(word[OfProcess.Length..])));

        var status = isStored ? null : FileStatus.Of(word);
        if (status is { IsFolder: true })
            return Applied(word, options) with { Name = options.Stage is null ? word : $"{word}[{options.Stage}]" };
        if (status is null && word != "-")
            return Applied(word, options with { Stage = null });

        var path = SnapshotStore.IsPath(word) ? word : "./" + word;
        if (word != "-" && reader.TryFilesOf(path)?.Parts.Find(part => !part.IsIncluded) is { Json: not null })
            return Applied(path, options with { Stage = null }) with { Name = word };

        var environment = new Dictionary<string, string>();
        foreach (var item in ExchangeReader.ReadFile(word, format: null, variables.Environment, terminal).Items)
            environment.Assign(item.Name, item.Value);
        return new ComparedSide(word, Foreign(environment));
    }

    private static Dictionary<string, string> EnvironmentOfProcess(string process)
    {
        if (!int.TryParse(process, out var number) || number <= 0)
            throw new UsageException($"'{process}' is not the number of a process", "Write: ep compare pid:1234");
        if (OtherProcesses.HasEnded(process))
            throw new FailureException($"there is no process {process}");
        return OtherProcesses.StartOf($"{number}")
            ?? throw new FailureException(
                $"the environment of the process {process} cannot be read",
                "It is another user's, or has written over it, or the system does not tell. Have it save 'env -0' to a file."
            );
    }

    /// <summary>Its own layers may have secrets of which this shell knows nothing.</summary>
    private CurrentVariables Foreign(Dictionary<string, string> environment)
    {
        var facts = LayerVariables.FactsOf(environment);
        var secrets = facts.SecretNames.Select(VariablePatch.LeavingOut);
        return variables.In(environment).Declaring(facts.Declarations).WithSecretsOf(secrets);
    }

    private ComparedSide Applied(string word, CommandOptions options)
    {
        var environment = newEnvironment();
        environment.Apply([word], takesAssignments: false, options);
        return new ComparedSide(word, environment.Result());
    }
}
