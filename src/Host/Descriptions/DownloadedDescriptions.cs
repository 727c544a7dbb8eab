namespace Envprobe.Host.Descriptions;

/// <summary>The downloaded descriptions, as a heuristic.</summary>
internal sealed class DownloadedDescriptions(DescriptionStore store) : Heuristic
{
    public override int Priority => HeuristicPriority.Descriptions;

    public override string Description => "the downloaded descriptions say so";

    public override string? Resolve(string name, IReadOnlyDictionary<string, string> environment) => store.Find(name)?.Kind;

    public override VariableNote? GetNote(string name) => store.Find(name);

    public override IEnumerable<VariableNote> GetNotes() => store.All();
}
