using Envprobe.Host.HookProtocol;
using Envprobe.Host.Platform;

namespace Envprobe.Host.Exchange;

/// <summary>Writes variables in a format, and deals with those that it cannot hold.</summary>
/// <param name="skipsRefused">
/// Whether to warn of such a variable, instead of failing. Nobody chose all that a shell has inherited.
/// </param>
internal sealed class EnvironmentExporter(Terminal terminal, bool skipsRefused)
{
    /// <param name="format">One that is no shell's.</param>
    public static bool CanUndefine(string format)
    {
        var undefined = new Item("NAME", null);
        var refusal = ToolFormats.Names.Contains(format)
            ? ToolFormats.Refusal(undefined, format)
            : ExchangeWriter.Refusal(undefined, format);
        return refusal is null;
    }

    public string AsData(List<Item> items, string format)
    {
        var held = items.FindAll(item => Admit(ExchangeWriter.Refusal(item, format)));
        foreach (var item in held)
        {
            if (format == ExchangeReader.Dotenv && ExchangeWriter.IsAmbiguousInDotenv(item.Value!))
                terminal.Remark($"{item.Name} has no form that all readers of .env files take alike. --format json is exact.");
        }
        return ExchangeWriter.Write(held, format);
    }

    /// <summary>Those that the format of a tool can hold.</summary>
    public List<Item> HeldByTool(List<Item> items, string format) =>
        items.FindAll(item => Admit(ToolFormats.Refusal(item, format), "'envprobe exec' can give it to a command."));

    public string AsCode(List<Item> items, Shell shell, string kind)
    {
        var environment = new Dictionary<string, string>();
        var rules = new ShellRules(kind, shell, report: "", environment);
        var changes = new List<Change>();
        foreach (var item in items)
        {
            var change = new Change(item.Name, null, item.Value);
            if (!Admit(rules.Refusal(change, environment)))
                continue;
            environment[change.Name] = change.After ?? "";
            changes.Add(change);
        }
        return shell.Render(changes);
    }

    private bool Admit(string? refusal, string advice = "--format json can hold it.")
    {
        if (refusal is null)
            return true;
        if (!skipsRefused)
            throw new FailureException(refusal, advice);
        terminal.Warn($"Skipped: {refusal}.");
        return false;
    }
}
