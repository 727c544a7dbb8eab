using Xunit.Abstractions;
using Xunit.Sdk;

namespace Envprobe.Tests.Support;

/// <summary>
/// Leaves a test to <c>scripts/test.sh --full</c>, as it is slow, or needs a shell other than bash, zsh and fish. A row of
/// a theory that names such a shell needs no mark.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
[TraitDiscoverer("Envprobe.Tests.Support.FullRunDiscoverer", "Envprobe.Tests")]
public sealed class FullRunAttribute : Attribute, ITraitAttribute;

public sealed class FullRunDiscoverer : ITraitDiscoverer
{
    public IEnumerable<KeyValuePair<string, string>> GetTraits(IAttributeInfo traitAttribute) => [new("Run", "full")];
}
