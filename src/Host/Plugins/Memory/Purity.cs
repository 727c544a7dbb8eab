using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace Envprobe.Host.Plugins;

/// <summary>
/// Shows from an assembly's metadata that its code can learn nothing but its arguments: it calls only members that are
/// known to be pure, and keeps nothing from one call to the next. In doubt, it is not pure.
/// </summary>
internal static class Purity
{
    private static readonly string[] PureNamespaces = ["Envprobe", "System.Collections.Generic", "System.Text.RegularExpressions"];

    private static readonly string[] PureTypes =
    [
        "System.Object", "System.String", "System.Char", "System.Boolean", "System.Int32", "System.Int64", "System.Double",
        "System.Math", "System.Array", "System.Nullable", "System.ValueTuple", "System.Index", "System.Range", "System.Span",
        "System.ReadOnlySpan", "System.MemoryExtensions", "System.StringComparer", "System.Func", "System.Predicate",
        "System.Uri", "System.IDisposable", "System.Linq.Enumerable", "System.Text.StringBuilder",
        "System.Collections.IEnumerable", "System.Collections.IEnumerator",
        // What the compiler itself calls, for a script's top level, for interpolation and for collection expressions.
        "System.Runtime.CompilerServices.AsyncTaskMethodBuilder", "System.Runtime.CompilerServices.IAsyncStateMachine",
        "System.Runtime.CompilerServices.DefaultInterpolatedStringHandler", "System.Runtime.CompilerServices.Unsafe",
        "System.Runtime.InteropServices.MemoryMarshal", "System.Runtime.InteropServices.CollectionsMarshal",
    ];

    /// <summary>Members of those types that are random, or that lead to reflection.</summary>
    private static readonly string[] ImpureMembers = ["GetHashCode", "GetType", "GetClass", "Shuffle"];

    public static bool IsPure(byte[] image)
    {
        using var file = new PEReader(new MemoryStream(image));
        var metadata = file.GetMetadataReader();
        var callsNativeCode = metadata.MethodDefinitions.Any(method =>
            (metadata.GetMethodDefinition(method).Attributes & MethodAttributes.PinvokeImpl) != 0
        );
        if (callsNativeCode || !metadata.MemberReferences.All(member => IsPure(metadata, metadata.GetMemberReference(member))))
            return false;
        return !new StateChanges(file, metadata).Exist();
    }

    /// <summary>Whether the code of a pure plugin can give any variable this trait.</summary>
    public static bool SetsTrait(byte[] image, string trait)
    {
        using var file = new PEReader(new MemoryStream(image));
        var metadata = file.GetMetadataReader();
        var members = metadata.MemberReferences.Select(metadata.GetMemberReference);
        return members.Any(member => metadata.GetString(member.Name) == "set_" + trait);
    }

    private static bool IsPure(MetadataReader metadata, MemberReference member)
    {
        var name = metadata.GetString(member.Name);
        var owner = WithoutTypeArguments(metadata, member.Parent);
        if (owner.Kind == HandleKind.TypeDefinition)
            return true;
        if (owner.Kind != HandleKind.TypeReference || ImpureMembers.Contains(name))
            return false;

        var type = metadata.GetTypeReference((TypeReferenceHandle)owner);
        while (type.ResolutionScope.Kind == HandleKind.TypeReference)
            type = metadata.GetTypeReference((TypeReferenceHandle)type.ResolutionScope);
        // A library of the user's own could take any of these names.
        if (!IsFrameworkOrContract(metadata, type.ResolutionScope))
            return false;

        var space = metadata.GetString(type.Namespace);
        var typeName = metadata.GetString(type.Name).Split('`')[0];
        if (name == ".ctor" && (EndsWith(typeName, "Attribute") || EndsWith(typeName, "Exception")))
            return true;
        if (typeName == "RuntimeHelpers")
            return name is "InitializeArray" or "CreateSpan" or "GetSubArray";
        return PureNamespaces.Contains(space) || PureTypes.Contains($"{space}.{typeName}");
    }

    private static bool IsFrameworkOrContract(MetadataReader metadata, EntityHandle scope)
    {
        if (scope.Kind != HandleKind.AssemblyReference)
            return false;
        var assembly = metadata.GetString(metadata.GetAssemblyReference((AssemblyReferenceHandle)scope).Name);
        return assembly == "Envprobe.Abstractions" || assembly.StartsWith("System.", StringComparison.Ordinal);
    }

    /// <summary>Gives <c>List</c> for <c>List&lt;string&gt;</c>.</summary>
    public static EntityHandle WithoutTypeArguments(MetadataReader metadata, EntityHandle type)
    {
        if (type.Kind != HandleKind.TypeSpecification)
            return type;
        var signature = metadata.GetBlobReader(metadata.GetTypeSpecification((TypeSpecificationHandle)type).Signature);
        if (signature.ReadSignatureTypeCode() != SignatureTypeCode.GenericTypeInstance)
            return type;
        // Whether it is a class or a struct comes first.
        signature.ReadSignatureTypeCode();
        return signature.ReadTypeHandle();
    }

    private static bool EndsWith(string text, string ending) => text.EndsWith(ending, StringComparison.Ordinal);
}
