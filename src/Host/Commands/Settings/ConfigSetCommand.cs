using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;
using Envprobe.Host.Settings;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class ConfigSetCommand(
    CurrentVariables variables,
    PluginHost plugins,
    VariableSettings settings,
    Terminal terminal
) : IHasHelpList
{
    public string HelpHeading => "Types";

    [Command(Description = "Choose a variable's type, or describe it.")]
    [Usage("epc set TAGS --type comma_separated --description 'Build tags.'")]
    public void Run(
        [Argument(Description = "The variable."), Suggest(Suggestion.Variables)] string name,
        [Option(ValueName = "KIND", Description = "One of the types below. An empty string clears it."), Suggest(Suggestion.Types)]
            string? type = null,
        [Option(ValueName = "TEXT", Description = "What 'ep get -i' says about it. An empty string clears it.")]
            string? description = null
    )
    {
        if (type is null && description is null)
            throw new UsageException("give --type, --description or both", "See 'epc set --help'.");
        if (!VariableName.IsPortable(name))
            throw new FailureException(VariableName.Refusal(name));
        // The user's choice goes before a plugin's, even one that leaves the variable unmanaged.
        var verdict = variables.Heuristics.Resolve(name, variables.Environment);
        var outranksUser = verdict is not null && verdict.By.Rule.Priority > HeuristicPriority.UserSetting;
        if (outranksUser)
            variables.Require(name);
        if (!string.IsNullOrEmpty(type))
            plugins.Require(plugins.Types, type);

        settings.Change(name, type, description);
        if (!string.IsNullOrEmpty(type))
            terminal.WriteLine($"Set type for '{name}'.");
        if (!string.IsNullOrEmpty(description))
            terminal.WriteLine($"Set description for '{name}'.");
    }

    public IEnumerable<KeyValuePair<string, string>> HelpItems() =>
        plugins.Types.LoadAll().Select(kind => KeyValuePair.Create(kind, plugins.Types.Load(kind).Description));
}
