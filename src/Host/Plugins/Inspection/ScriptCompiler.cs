using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text;
using Envprobe.Host.Platform;
using Envprobe.Host.Storage;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Emit;
using Microsoft.CodeAnalysis.Scripting;
using Microsoft.CodeAnalysis.Text;

namespace Envprobe.Host.Plugins;

/// <summary>The only code that touches Roslyn.</summary>
internal static class ScriptCompiler
{
    /// <summary>Fills in the record's image or fault, and every file that the script pulled in or looked for.</summary>
    public static void Compile(string script, PluginRecord record)
    {
        var folder = Path.GetDirectoryName(script)!;
        var options = ScriptOptions
            .Default.WithFilePath(script)
            .WithFileEncoding(Encoding.UTF8)
            .WithEmitDebugInformation(true)
            .WithImports(EditorFiles.Imports)
            .WithReferences(FrameworkAndContract())
            .WithSourceResolver(new Sources(folder, record))
            .WithMetadataResolver(new Libraries(folder, record));

        // A debug build: its state machine is a class, for which the framework has precompiled code.
        var compilation = CSharpScript.Create(TextFile.Decode(Files.Read(script)), options, typeof(Registrar)).GetCompilation();
        using var image = new MemoryStream();
        var result = compilation.Emit(image, options: new EmitOptions(debugInformationFormat: DebugInformationFormat.Embedded));
        var diagnostics = result.Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning).ToList();
        record.Diagnostics.AddRange(diagnostics.Select(diagnostic => Describe(diagnostic, script)));
        if (result.Success)
            record.Image = image.ToArray();
        else
            record.Fault = Describe(diagnostics.First(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error), script);
    }

    private static string Describe(Diagnostic diagnostic, string script)
    {
        var span = diagnostic.Location.GetLineSpan();
        var place = span.IsValid
            ? $"{span.Path}:{span.StartLinePosition.Line + 1}:{span.StartLinePosition.Character + 1}"
            : script;
        return $"{place}: {diagnostic.Severity.ToString().ToLowerInvariant()} {diagnostic.Id}: {diagnostic.GetMessage()}";
    }

    // MetadataReference.CreateFromFile would read each of these files whole. This way they are mapped.
    private static IEnumerable<MetadataReference> FrameworkAndContract() =>
        Directory
            .GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "*.dll")
            .Append(AppContext.BaseDirectory + typeof(IPlugin).Assembly.GetName().Name + ".dll")
            .Select(path => AssemblyMetadata.CreateFromFile(path).GetReference(filePath: path));

    /// <summary>A relative path starts at the file that names it, never at the current folder.</summary>
    private static string? Locate(string path, string? namedIn, string folder, PluginRecord record)
    {
        var full = Path.GetFullPath(path, namedIn is null ? folder : Path.GetDirectoryName(namedIn)!);
        record.DependOn(full);
        return Files.Exists(full) ? full : null;
    }

    private sealed class Sources(string folder, PluginRecord record) : SourceFileResolver([], folder)
    {
        public override string? ResolveReference(string path, string? baseFilePath) =>
            Locate(path, baseFilePath, BaseDirectory!, record);

        public override SourceText ReadText(string resolvedPath) =>
            SourceText.From(TextFile.Decode(Files.Read(resolvedPath)), Encoding.UTF8);
    }

    private sealed class Libraries(string folder, PluginRecord record) : MetadataReferenceResolver
    {
        public override bool ResolveMissingAssemblies => true;

        public override ImmutableArray<PortableExecutableReference> ResolveReference(
            string reference,
            string? baseFilePath,
            MetadataReferenceProperties properties
        )
        {
            if (!reference.EndsWith(".dll", StringComparison.OrdinalIgnoreCase))
                return ScriptMetadataResolver.Default.ResolveReference(reference, baseFilePath, properties);
            return Locate(reference, baseFilePath, folder, record) is { } path ? [Reference(path, properties)] : [];
        }

        public override PortableExecutableReference? ResolveMissingAssembly(
            MetadataReference definition,
            AssemblyIdentity referenceIdentity
        )
        {
            // Only what one of the script's own libraries needs is looked for, and only beside that library.
            if (definition is not PortableExecutableReference { FilePath: { } library } || !record.References.ContainsValue(library))
                return null;
            var path = Locate(referenceIdentity.Name + ".dll", library, folder, record);
            return path is null ? null : Reference(path, default);
        }

        public override bool Equals([NotNullWhen(true)] object? other) => ReferenceEquals(this, other);

        public override int GetHashCode() => folder.GetHashCode();

        private PortableExecutableReference Reference(string path, MetadataReferenceProperties properties)
        {
            record.References[AssemblyName.GetAssemblyName(path).Name!] = path;
            return MetadataReference.CreateFromFile(path, properties);
        }
    }
}
