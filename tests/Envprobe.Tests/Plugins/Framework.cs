using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;

namespace Envprobe.Tests.Plugins;

public static class Framework
{
    /// <summary>What any compiler of C# has without being told.</summary>
    public static IEnumerable<MetadataReference> References =>
        Directory.GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "*.dll").Select(
            path => MetadataReference.CreateFromFile(path)
        );
}
