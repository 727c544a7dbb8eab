using System.Reflection.Emit;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace Envprobe.Host.Plugins;

/// <summary>
/// Looks for code that could carry something from one call of a plugin to the next, such as a counter or a cache. Once the plugin
/// has loaded, its code may only write to what it has just made, and call what is known to change nothing.
/// </summary>
internal sealed class StateChanges(PEReader file, MetadataReader metadata)
{
    /// <summary>Their members change nothing but what they are given to fill.</summary>
    private static readonly string[] UnchangingTypes =
    [
        "String", "Char", "Boolean", "Int32", "Int64", "Double", "Math", "Nullable", "ValueTuple", "Index", "Range",
        "ReadOnlySpan", "StringComparer", "Func", "Predicate", "Uri", "Enumerable", "DefaultInterpolatedStringHandler",
        "RuntimeHelpers", "Match",
        nameof(Heuristic), nameof(VariableTraits), nameof(VariableType), nameof(ListType), nameof(Quoting),
    ];

    private static readonly string[] Filling = ["Copy", "TryCopy", "TryFormat", "TryEscape", "TryUnescape"];

    /// <summary>The beginnings of the names of the members that only read, in all other types.</summary>
    private static readonly string[] Reading =
    [
        ".ctor", "get_", "Contains", "TryGetValue", "GetValueOrDefault", "IndexOf", "LastIndexOf", "Exists", "Find", "TrueForAll",
        "StartsWith", "EndsWith", "Equals", "SequenceEqual", "ToString", "ToArray", "Empty", "Deconstruct", "GetEnumerator",
        "Trim", "AsSpan", "IsMatch", "Match", "Escape",
    ];

    /// <summary>Types through which any memory can be written.</summary>
    private static readonly string[] WritingTypes = ["Span", "Unsafe", "MemoryMarshal", "CollectionsMarshal"];

    public bool Exist() => metadata.MethodDefinitions.Select(metadata.GetMethodDefinition).Any(ChangesState);

    private static bool BeginsWithAny(string name, params string[] beginnings) =>
        beginnings.Any(beginning => name.StartsWith(beginning, StringComparison.Ordinal));

    private bool ChangesState(MethodDefinition method)
    {
        // The compiler's helpers for collection expressions.
        var isHelper = BeginsWithAny(NameOf(method.GetDeclaringType()), "<PrivateImplementation", "<>z__");
        if (method.RelativeVirtualAddress == 0 || isHelper)
            return false;

        var code = Instruction.ReadAll(file.GetMethodBody(method.RelativeVirtualAddress).GetILReader());
        if (!SetsUp(method))
            return Enumerable.Range(0, code.Count).Any(index => ChangesState(code, index));
        // A delegate is called later on, and so is a class's static constructor, when the class is first used.
        var isStaticConstructor = metadata.GetString(method.Name) == ".cctor";
        return code.Exists(step => step.Is("ldftn", "ldvirtftn") && !IsHarmless(step.Member))
            || (isStaticConstructor && code.Exists(step => step.Is("ldsfld", "stsfld") && IsOfOtherType(step.Member, method)));
    }

    private bool ChangesState(List<Instruction> code, int index)
    {
        var step = code[index];
        if (step.Is("stelem", "stind"))
            return !FillsNewArray(code, index);
        if (step.Is("stfld", "stsfld", "ldflda", "ldsflda"))
            return !IsCompilersOwn(step.Member, code);
        if (step.Code.OperandType != OperandType.InlineMethod)
            return step.Is("ldelema", "stobj", "cpobj", "cpblk", "initblk", "calli");
        if (NameOfMember(step.Member) is "MoveNext" or "Dispose")
            return index == 0 || !IsOwnEnumerator(code[index - 1], code);
        return !IsHarmless(step.Member);
    }

    /// <summary>Whether this is a step of <c>new[] { "a", "b" }</c>, or of the same as a method's last arguments.</summary>
    private bool FillsNewArray(List<Instruction> code, int store)
    {
        if (store < 4 || !code[store - 1].Is("ldstr", "ldc.", "ldnull", "ldarg", "ldloc"))
            return false;
        if (code[store].Is("stind"))
            return code[store - 2].Code == OpCodes.Call && NameOfMember(code[store - 2].Member) == "InlineArrayElementRef";
        var isOnCopyOfArray = code[store - 3].Code == OpCodes.Dup && code[store - 2].Is("ldc.");
        var previous = code[store - 4];
        return isOnCopyOfArray && (previous.Code == OpCodes.Newarr || (previous.Is("stelem") && FillsNewArray(code, store - 4)));
    }

    /// <summary>Whether a step loads a variable that only ever gets a new enumerator, as that of <c>foreach</c> does.</summary>
    private bool IsOwnEnumerator(Instruction load, List<Instruction> code)
    {
        bool GetsEnumerator(Instruction step) =>
            step.Code.OperandType == OperandType.InlineMethod && NameOfMember(step.Member) == "GetEnumerator";
        var sources = code.Zip(code.Skip(1)).Where(pair => pair.Second.Is("stloc") && pair.Second.Local == load.Local).ToList();
        return load.Is("ldloc") && sources.Count > 0 && sources.TrueForAll(pair => GetsEnumerator(pair.First));
    }

    /// <summary>Whether it runs only while the plugin loads: a constructor, Register, or a script's top level.</summary>
    private bool SetsUp(MethodDefinition method)
    {
        var name = metadata.GetString(method.Name);
        var isTopLevel = name is "<Initialize>" or "<Factory>"
            || BeginsWithAny(NameOf(method.GetDeclaringType()), "<<Initialize>>");
        return isTopLevel || name is ".ctor" or ".cctor" or nameof(IPlugin.Register);
    }

    /// <summary>The compiler caches delegates in fields, and fills in each closure that the method has just made.</summary>
    private bool IsCompilersOwn(EntityHandle field, List<Instruction> code)
    {
        if (field.Kind != HandleKind.FieldDefinition)
            return false;
        var definition = metadata.GetFieldDefinition((FieldDefinitionHandle)field);
        var owner = definition.GetDeclaringType();
        var isDelegateCache = BeginsWithAny(metadata.GetString(definition.Name), "<>9__") || NameOf(owner) == "<>O";
        var isNew = code.Exists(step => step.Code == OpCodes.Newobj && OwnMethod(step.Member)?.GetDeclaringType() == owner);
        return BeginsWithAny(NameOf(owner), "<>") && (isDelegateCache || isNew);
    }

    /// <summary>
    /// The plugin's own methods are looked at in their turn, except those that were taken to run only while it loads.
    /// </summary>
    private bool IsHarmless(EntityHandle method)
    {
        if (OwnMethod(method) is { } own)
            return !SetsUp(own) || BeginsWithAny(NameOf(own.GetDeclaringType()), "<>");

        var member = ForeignMethod(method);
        var (name, owner) = (metadata.GetString(member.Name), Purity.WithoutTypeArguments(metadata, member.Parent));
        if (owner.Kind == HandleKind.TypeDefinition)
            return BeginsWithAny(NameOf((TypeDefinitionHandle)owner), "<>z__");
        if (owner.Kind != HandleKind.TypeReference)
            return false;
        var type = metadata.GetString(metadata.GetTypeReference((TypeReferenceHandle)owner).Name).Split('`')[0];
        if (WritingTypes.Contains(type) || BeginsWithAny(name, Filling) || name == "TrimExcess")
            return false;
        var makesNewText = type == "Regex" && name is "Replace" or "Split";
        return UnchangingTypes.Contains(type) || BeginsWithAny(name, Reading) || makesNewText;
    }

    private bool IsOfOtherType(EntityHandle field, MethodDefinition method)
    {
        if (field.Kind != HandleKind.FieldDefinition)
            return false;
        var owner = metadata.GetFieldDefinition((FieldDefinitionHandle)field).GetDeclaringType();
        return owner != method.GetDeclaringType() && !BeginsWithAny(NameOf(owner), "<");
    }

    private EntityHandle WithoutTypeArguments(EntityHandle method) =>
        method.Kind == HandleKind.MethodSpecification
            ? metadata.GetMethodSpecification((MethodSpecificationHandle)method).Method
            : method;

    private MethodDefinition? OwnMethod(EntityHandle method) =>
        WithoutTypeArguments(method) is { Kind: HandleKind.MethodDefinition } own
            ? metadata.GetMethodDefinition((MethodDefinitionHandle)own)
            : null;

    private string NameOfMember(EntityHandle method) =>
        metadata.GetString(OwnMethod(method)?.Name ?? ForeignMethod(method).Name);

    private MemberReference ForeignMethod(EntityHandle method) =>
        metadata.GetMemberReference((MemberReferenceHandle)WithoutTypeArguments(method));

    private string NameOf(TypeDefinitionHandle type) => metadata.GetString(metadata.GetTypeDefinition(type).Name);
}
