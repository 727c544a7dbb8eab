using System.Diagnostics;
using System.Reflection;
using Envprobe.Host.Platform;

namespace Envprobe.Host.Plugins;

internal static class Faults
{
    /// <summary>One line: the place in the plugin's source where that is known, and the cause.</summary>
    public static string Describe(PluginFile plugin, Exception error)
    {
        var thrown = error;
        while (thrown is TargetInvocationException or TypeInitializationException && thrown.InnerException is { } inner)
            thrown = inner;

        var place = PlaceInScript(plugin, thrown) ?? plugin.Path;
        var cause = thrown is FailureException or KindException ? thrown.Message : $"{thrown.GetType().Name}: {thrown.Message}";
        return $"{place}: {cause.ReplaceLineEndings(" ").Trim()}";
    }

    private static string? PlaceInScript(PluginFile plugin, Exception thrown)
    {
        if (!plugin.IsScript)
            return null;
        foreach (var frame in new StackTrace(thrown, fNeedFileInfo: true).GetFrames())
        {
            if (frame.GetFileName() is { } file && file.EndsWith(".csx", StringComparison.Ordinal))
                return $"{file}:{frame.GetFileLineNumber()}:{frame.GetFileColumnNumber()}";
        }
        return null;
    }
}
