using Envprobe.Host.Platform;

namespace Envprobe.Host.Plugins;

/// <summary>Sets the plugins folder up for OmniSharp, the C# language server that knows scripts.</summary>
internal static class EditorFiles
{
    private const string OwnFolder = ".editor";
    private const string Contract = "Envprobe.Abstractions";

    private const string Settings = """
        {
          "script": {
            "enabled": true,
            "enableScriptNuGetReferences": true,
            "defaultTargetFramework": "net10.0",
            "rspFilePath": ".envprobe.rsp"
          }
        }

        """;

    /// <summary>What every script has in scope.</summary>
    public static readonly string[] Imports =
    [
        "Envprobe", "System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Text",
        "System.Text.RegularExpressions",
    ];

    /// <summary>Writes the files that are missing. The user may have their own, or have edited these.</summary>
    public static void SetUp(string pluginsFolder)
    {
        var options = Imports.Append("Envprobe." + nameof(ScriptGlobals)).Select(import => "/u:" + import);
        WriteIfMissing(pluginsFolder + "/omnisharp.json", Settings);
        WriteIfMissing(pluginsFolder + "/.envprobe.rsp", string.Join('\n', [$"/r:./{OwnFolder}/{Contract}.dll", .. options, ""]));
        Files.CreateFolder($"{pluginsFolder}/{OwnFolder}");
        WriteIfMissing($"{pluginsFolder}/{OwnFolder}/.gitignore", "*\n");
        Refresh(pluginsFolder);
    }

    /// <summary>
    /// Brings the copy of the contract up to date, if there is one. It is a copy, as an upgrade may move the original.
    /// </summary>
    public static void Refresh(string pluginsFolder)
    {
        if (!Files.Exists($"{pluginsFolder}/{OwnFolder}"))
            return;
        foreach (var name in (string[])[Contract + ".dll", Contract + ".xml"])
        {
            var copy = $"{pluginsFolder}/{OwnFolder}/{name}";
            var content = Files.ReadIfPresent(AppContext.BaseDirectory + name);
            if (content is not null && !content.AsSpan().SequenceEqual(Files.ReadIfPresent(copy)))
                Files.Replace(copy, content);
        }
    }

    private static void WriteIfMissing(string path, string text)
    {
        if (!Files.Exists(path) && Files.ReadLink(path) is null)
            Files.Replace(path, RawText.Encode(text));
    }
}
