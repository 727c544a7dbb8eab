using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Evaluation;

/// <summary>The values that the user has yet to give, put into words.</summary>
/// <param name="Waiting">The other variables, which are built from them.</param>
/// <param name="FirstIsSecret">Whether the first should stay off the command line.</param>
internal sealed record MissingValues(List<MissingValue> Values, List<string> Waiting, bool FirstIsSecret)
{
    public string FirstName => Values[0].Name;

    /// <summary>Whether some variable cannot be given its value.</summary>
    public bool BlocksVariables => !Values.TrueForAll(one => one.IsOnlyListed);

    /// <summary>What gives the first value to a project.</summary>
    public string ProjectCommand => FirstIsSecret ? CommandForSecret(FirstName) : $"ep project set --private {FirstName}=VALUE";

    public static string CommandForSecret(string name) => $"ep set --ask {name}; ep project save --private {name}";

    /// <returns>Null if nothing is missing, or only what a store has failed to give.</returns>
    public static MissingValues? Of(Evaluated evaluated, CurrentVariables variables)
    {
        var missing = evaluated.Missing.FindAll(one => one.StoreFailure is null);
        if (missing.Count == 0)
            return null;
        var waiting = evaluated.Skipped.Except(evaluated.Missing.Select(one => one.Name));
        return new MissingValues(missing, [.. waiting], IsSecret(missing[0], variables));
    }

    public static bool IsSecret(MissingValue value, CurrentVariables variables) =>
        value.IsOnlyListed || variables.TypeOf(value.Name).IsSecret;

    public string Sentence(string owner)
    {
        var needs = Wording.FewNames(Values.Select(one => one.Hint.Length == 0 ? one.Name : $"{one.Name} ({one.Hint})"));
        return Waiting.Count == 0 ? $"{owner} needs {needs}" : $"{owner} needs {needs} for {Wording.FewNames(Waiting)}";
    }

    /// <summary>The same, with the command that gives the first.</summary>
    /// <param name="folder">Where the command has to be run; null for here.</param>
    public string ProjectLine(string project, string? folder) => $"{Sentence(project)}. {ProjectAdvice(folder)}";

    public string ProjectAdvice(string? folder) =>
        $"To give {FirstName}{(folder is null ? "" : ", run in " + folder)}: {ProjectCommand}";
}

/// <summary>A script has failed, perhaps for want of a value that the user has yet to give.</summary>
internal sealed class MissingForScriptException(string cause, MissingValues missing)
    : FailureException($"{cause}, and {missing.FirstName} has no value", $"Set {missing.FirstName}, and try again.")
{
    public MissingValues Missing => missing;
}
