namespace Envprobe.Host.Plugins;

/// <summary>A user's plugin whose kinds are known, and which is loaded when one of them is needed.</summary>
internal sealed class UserPlugin(PluginFile file, PluginRecord record, IAssemblyLoader loader, Guard guard)
{
    private Registrar? registrar;

    public PluginFile File => file;

    public string Path => file.Path;

    public bool HasFailed => guard.Fault is not null;

    public PluginRecord Record => record;

    /// <summary>Why some file of the plugin cannot be trusted. Rights change without an edit, so this is never cached.</summary>
    public static string? Refusal(PluginFile file, PluginRecord record)
    {
        foreach (var input in record.Inputs.Keys)
        {
            if (record.Inputs[input] != Fingerprint.Absent && PluginTrust.Refusal(input) is { } refusal)
                return $"{file.Path}: {refusal}";
        }
        return null;
    }

    /// <returns>Null, after a warning, if it fails.</returns>
    public Registrar? Load()
    {
        var runtime = loader.RequireRuntime();
        registrar ??= guard.Load(() =>
            file.IsScript ? runtime.LoadScript(record.Image, record.References) : runtime.LoadAssembly(file.Path)
        );
        return registrar;
    }
}
