using Cocona.Command;

namespace Envprobe.Host.Cli;

/// <summary>What Tab offers for an argument, or for an option's value.</summary>
internal enum Suggestion
{
    Nothing,
    Variables,
    Snapshots,
    Layers,
    StartupSnapshots,
    SnapshotVariables,
    Types,
    Shells,
    PresentEntries,
    NewEntries,
    Files,
    Folders,
    Programs,
    Values,
    Examples,
    Stores,
    References,
    Formats,
    FormatsAndShells,
    PluginCategories,
    Stages,
}

[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class SuggestAttribute(Suggestion what) : Attribute
{
    public Suggestion What => what;

    public static Suggestion Of(ICommandParameterDescriptor? parameter) =>
        parameter?.ParameterAttributes.OfType<SuggestAttribute>().FirstOrDefault()?.What ?? Suggestion.Nothing;
}
