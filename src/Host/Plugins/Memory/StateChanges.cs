using System.Reflection.Emit;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace Envprobe.Host.Plugins;

/// <summary>
/// Looks for code that could carry something from one call of a plugin to the next, such as a counter or a cache.
/// </summary>
internal sealed class StateChanges(PEReader file, MetadataReader metadata)
{
    private static readonly string[] MutatingBeginnings =
    [
        "set_", "Add", "TryAdd", "Insert", "Remove", "Clear", "Push", "Pop", "TryPop", "Enqueue", "Dequeue", "TryDequeue",
        "Append", "Sort", "Reverse", "Fill", "CopyTo", "UnionWith", "ExceptWith", "IntersectWith", "SymmetricExceptWith",
    ];

    private static readonly Dictionary<short, OpCode> Instructions = typeof(OpCodes)
        .GetFields()
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(instruction => instruction.Value);

    public bool Exist() => metadata.MethodDefinitions.Select(metadata.GetMethodDefinition).Any(ChangesState);

    private static int OperandLength(OperandType operand) =>
        operand switch
        {
            OperandType.InlineNone => 0,
            OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
            OperandType.InlineVar => 2,
            OperandType.InlineI8 or OperandType.InlineR => 8,
            _ => 4,
        };

    private static OpCode ReadInstruction(ref BlobReader code)
    {
        const byte TwoBytePrefix = 0xFE;
        var first = code.ReadByte();
        return Instructions[first == TwoBytePrefix ? (short)((first << 8) | code.ReadByte()) : first];
    }

    private bool ChangesState(MethodDefinition method)
    {
        if (method.RelativeVirtualAddress == 0 || SetsUp(method))
            return false;

        var code = file.GetMethodBody(method.RelativeVirtualAddress).GetILReader();
        while (code.RemainingBytes > 0)
        {
            var instruction = ReadInstruction(ref code);
            if (instruction.OperandType == OperandType.InlineSwitch)
            {
                var targets = code.ReadInt32();
                code.Offset += targets * sizeof(int);
            }
            else if (instruction.OperandType is OperandType.InlineField or OperandType.InlineMethod)
            {
                if (ChangesState(instruction, MetadataTokens.EntityHandle(code.ReadInt32()), method))
                    return true;
            }
            else
            {
                code.Offset += OperandLength(instruction.OperandType);
            }
        }
        return false;
    }

    private bool ChangesState(OpCode instruction, EntityHandle operand, MethodDefinition method)
    {
        if (instruction.OperandType == OperandType.InlineMethod)
            return IsMutating(operand);
        if (instruction == OpCodes.Ldfld || instruction == OpCodes.Ldsfld)
            return false;
        return operand.Kind != HandleKind.FieldDefinition || !IsCompilersOwn((FieldDefinitionHandle)operand, method);
    }

    /// <summary>Whether it runs only while the plugin loads: a constructor, Register, or a script's top level.</summary>
    private bool SetsUp(MethodDefinition method)
    {
        var name = metadata.GetString(method.Name);
        var type = NameOf(method.GetDeclaringType());
        var isTopLevel = name is "<Initialize>" or "<Factory>" || type.StartsWith("<<Initialize>>", StringComparison.Ordinal);
        return isTopLevel || name is ".ctor" or ".cctor" or nameof(IPlugin.Register);
    }

    /// <summary>
    /// The compiler caches delegates in fields, and fills in each new closure. A closure that changes itself is state.
    /// </summary>
    private bool IsCompilersOwn(FieldDefinitionHandle field, MethodDefinition writer)
    {
        var definition = metadata.GetFieldDefinition(field);
        var owner = definition.GetDeclaringType();
        var isGenerated = NameOf(owner).StartsWith("<>", StringComparison.Ordinal);
        var isDelegateCache = metadata.GetString(definition.Name).StartsWith('<');
        return isGenerated && (isDelegateCache || owner != writer.GetDeclaringType());
    }

    private bool IsMutating(EntityHandle method)
    {
        if (method.Kind == HandleKind.MethodSpecification)
            method = metadata.GetMethodSpecification((MethodSpecificationHandle)method).Method;
        if (method.Kind != HandleKind.MemberReference)
            return false;

        var member = metadata.GetMemberReference((MemberReferenceHandle)method);
        var name = metadata.GetString(member.Name);
        if (name is "AppendLiteral" or "AppendFormatted" || IsOfUnchangingType(member))
            return false;
        return MutatingBeginnings.Any(beginning => name.StartsWith(beginning, StringComparison.Ordinal));
    }

    /// <summary>Their Remove, Reverse and Append make new values, and traits can only be set while they are made.</summary>
    private bool IsOfUnchangingType(MemberReference member)
    {
        if (member.Parent.Kind != HandleKind.TypeReference)
            return false;
        var type = metadata.GetString(metadata.GetTypeReference((TypeReferenceHandle)member.Parent).Name);
        return type is "String" or "Enumerable" or "Unsafe" or nameof(VariableTraits);
    }

    private string NameOf(TypeDefinitionHandle type) => metadata.GetString(metadata.GetTypeDefinition(type).Name);
}
