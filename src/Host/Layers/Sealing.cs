using Envprobe.Host.Platform;

namespace Envprobe.Host.Layers;

/// <summary>
/// Keeps secrets out of a record, which outlives its shell. A seal stands for each, by which a child recognises the value in its
/// own environment. One that it does not have counts as undefined.
/// </summary>
/// <param name="record">The record's path, which makes each seal of a value another.</param>
internal sealed class Sealing(string record)
{
    private const string Mark = "\u0001sealed:";

    /// <param name="layer">As the shell has it.</param>
    /// <param name="isSecret">Takes a name and a value.</param>
    public Layer Seal(Layer layer, Func<string, string, bool> isSecret) =>
        layer with
        {
            Variables = layer.Variables.ConvertAll(variable =>
                Rewritten(variable, value => isSecret(variable.Name, value) ? SealOf(value) : value)
            ),
        };

    public Layer Open(Layer layer, IReadOnlyDictionary<string, string> environment) =>
        layer with { Variables = layer.Variables.ConvertAll(one => Open(one, environment.GetValueOrDefault(one.Name))) };

    private static bool IsSeal(string? value) => value is not null && value.StartsWith(Mark, StringComparison.Ordinal);

    /// <summary>To a child, all that a layer did is part of the baseline.</summary>
    private static LayerVariable Rewritten(LayerVariable variable, Func<string, string?> rewrite)
    {
        string? Rewrite(string? value) => value is null ? null : rewrite(value);
        var change = new Change(variable.Name, Rewrite(variable.InShell.Before), Rewrite(variable.InShell.After));
        var patch = variable.Patch.Patch is Assignment assignment ? new Assignment(Rewrite(assignment.Value)) : variable.Patch.Patch;
        return new LayerVariable(variable.Patch with { Patch = patch }, change, change);
    }

    private LayerVariable Open(LayerVariable variable, string? present)
    {
        string? Unsealed(string value) => present is not null && value == SealOf(present) ? present : null;
        var opened = Rewritten(variable, value => IsSeal(value) ? Unsealed(value) : value);
        return opened with { WasSealed = IsSeal(variable.InShell.After) };
    }

    private string SealOf(string value) => Mark + Sha256.Of(RawText.Encode(record + "\0" + value));
}
