using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Sessions;

/// <summary>Whoever started Envprobe: a hooked shell, or any other program.</summary>
/// <param name="session">Null without a hook.</param>
/// <param name="environment">What the caller has exported.</param>
/// <param name="notHooked">Makes the error for a command that needs the hook.</param>
internal sealed class Caller(Session? session, IReadOnlyDictionary<string, string> environment, Func<FailureException> notHooked)
{
    /// <summary>
    /// The user's environment. After <see cref="CatchUp"/>, it has the changes that are on their way to the shell.
    /// </summary>
    public IReadOnlyDictionary<string, string> Environment { get; private set; } = environment;

    public bool IsHooked => session is not null;

    /// <summary>The calling shell. Using it fails if that is not hooked.</summary>
    public Session Session => session ?? throw notHooked();

    public WorkingFolder WorkingFolder => new(Environment);

    /// <summary>What HOME was when the shell was hooked.</summary>
    public string? OriginalHome => session?.ReadFirstBaseline().GetValueOrDefault("HOME");

    /// <summary>The environment that the shell started with, less any project that it inherited, in the present folder.</summary>
    public Dictionary<string, string> EnvironmentBeforeLayers()
    {
        var before = session?.ReadFirstBaseline() ?? new Dictionary<string, string>(Environment);
        var inherited = LayerRecords.Inherit(before).Where(layer => layer.Source.IsProject).Reverse();
        foreach (var variable in inherited.SelectMany(layer => layer.Variables))
            before.Assign(variable.Name, variable.InShell.Before);
        before.Assign("PWD", Environment.GetValueOrDefault("PWD"));
        return before;
    }

    /// <summary>The shell's layers, or with no hook those that the environment came with.</summary>
    public IReadOnlyList<Layer> ReadLayers() => session?.ReadLayers() ?? LayerRecords.Inherit(Environment);

    public void RequireHook() => _ = Session;

    public bool WasEditedAsList(string name) => session is not null && session.WasEditedAsList(name);

    public bool WasNamed(string name) => session is not null && session.WasNamed(name);

    public bool WasConcealed(string name) => session is not null && session.EarlierState.Secrets.Has(name);

    public void CatchUp()
    {
        if (session is not null)
            Environment = session.CatchUp();
    }
}
