using Cocona;
using Envprobe.Host.Cli;
using Envprobe.Host.Json;
using Envprobe.Host.Platform;
using Envprobe.Host.Sessions;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

internal sealed class GetCommand(Caller caller, CurrentVariables variables, Terminal terminal)
{
    [Command(Description = "Print a variable.")]
    [Usage("ep get -i PATH", Shortcuts = "ep NAME, or ep ?NAME")]
    public int Run(
        [Argument(Description = "The variable."), Suggest(Suggestion.Variables)] string name,
        [Option('i', Description = "Also show its entries, type and description.")] bool info,
        [Option(Description = "Print the bare value.")] bool raw,
        [Option(Description = "Print all of it as JSON.")] bool json
    )
    {
        UsageException.UnlessAtMostOne("--raw, --info and --json", raw, info || json);
        var variable = variables.Require(name);
        var value = variables.ValueOf(name);
        if (value is null)
            ReportUndefined(name);

        if (json)
            terminal.Write(JsonWriter.Write(ToJson(variable, value, variables.KnowledgeOf(variable))));
        else if (value is not null)
            terminal.WriteLine(raw ? terminal.Show(value) : Assignment(name, value));
        if (info && !json)
            PrintInformation(variable, value);
        return value is null ? 1 : 0;
    }

    private static JsonObject ToJson(Variable variable, string? value, Knowledge known) =>
        new()
        {
            ["name"] = variable.Name,
            ["value"] = value,
            ["entries"] = Entries(variable, value) is { } entries ? JsonArray.Of(entries) : new JsonNull(),
            ["type"] = variable.Kind,
            ["heuristic"] = variable.DecidedBy.Kind,
            ["typeSource"] = known.TypeSource,
            ["description"] = known.Description,
            ["descriptionSource"] = known.DescriptionSource,
            ["declaration"] = (JsonNode?)variable.Declared?.Declaration.ToJson() ?? new JsonNull(),
        };

    private static IReadOnlyList<string>? Entries(Variable variable, string? value) =>
        value is null ? null : variable.AsListFor(value)?.Parse(value);

    private string Assignment(string name, string value)
    {
        var quoted = terminal.ShowsOutput ? Quoting.AnsiC(value) : Quoting.Posix(value);
        return terminal.Show(name) + "=" + quoted;
    }

    private void ReportUndefined(string name)
    {
        terminal.Tell($"{name} is not defined");
        if (caller.IsHooked && caller.Session.Rules.HasUnexported(name))
            terminal.Remark("The shell has a variable of that name, but it is not exported.");
        else if (Guesses.AdviceFor(name) is { } advice)
            terminal.Tell(advice);
    }

    private void PrintNumbered(IReadOnlyList<string> entries, Examination examination)
    {
        var digits = (entries.Count - 1).ToString().Length;
        var firstCopies = new Dictionary<string, int>();
        var holdsPaths = examination.Variable.Type is ListType { HoldsPaths: true };
        var comparable = holdsPaths ? entries.Select(ListEditor.WithoutFinalSlash) : entries;
        foreach (var (number, key) in comparable.Index())
        {
            var line = $"  {number.ToString().PadLeft(digits)}  {terminal.Show(entries[number])}";
            if (!firstCopies.TryAdd(key, number))
                line += terminal.Paint($"  (repeats {firstCopies[key]})", Colour.Yellow);
            else if (examination.Findings.Contains(new Finding("missing", entries[number])))
                line += terminal.Paint("  (missing)", Colour.Red);
            terminal.WriteLine(line);
        }
    }

    private void PrintInformation(Variable variable, string? value)
    {
        if (Entries(variable, value) is { } entries)
        {
            terminal.WriteLine(terminal.Show(variable.Name) + ":");
            if (terminal.ShowsOutput)
                PrintNumbered(entries, new Examination(variable, value!, variables));
            else
                entries.ToList().ForEach(entry => terminal.WriteLine("\t" + entry));
        }
        terminal.WriteLine($"Type: '{terminal.Show(variable.Kind)}'");
        terminal.WriteLine($"Heuristic: {variable.DecidedBy.Kind} ({terminal.Show(variable.Reason)})");
        if (variable.Declared?.Declaration is { Clauses: [_, ..] clauses } declaration)
            terminal.WriteLine(terminal.Show($"Declared by {declaration.Owner}: {string.Join("; ", clauses)}"));
        var known = variables.KnowledgeOf(variable);
        if (known.Description is not null)
            terminal.WriteLine($"Description: \"{terminal.Show(known.Description)}\"");
        if (known.Sources is not null)
            terminal.WriteLine("Source: " + terminal.Show(known.Sources));
    }
}
