using System.Reflection.Emit;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace Envprobe.Host.Plugins;

/// <summary>One step of a compiled method.</summary>
/// <param name="Operand">The token or number that follows it, if that has at most four bytes.</param>
internal sealed record Instruction(OpCode Code, int Operand)
{
    private const byte TwoBytePrefix = 0xFE;

    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes)
        .GetFields()
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(code => code.Value);

    public EntityHandle Member => MetadataTokens.EntityHandle(Operand);

    /// <summary>The number of the local variable that it loads or stores.</summary>
    public int Local => char.IsAsciiDigit(Code.Name![^1]) ? Code.Name[^1] - '0' : Operand;

    /// <summary>Leaves out prefixes, and the steps that do nothing.</summary>
    public static List<Instruction> ReadAll(BlobReader body)
    {
        var instructions = new List<Instruction>();
        while (body.RemainingBytes > 0)
        {
            var first = body.ReadByte();
            var code = Codes[first == TwoBytePrefix ? (short)((first << 8) | body.ReadByte()) : first];
            var operand = ReadOperand(code.OperandType, ref body);
            if (code.OpCodeType != OpCodeType.Prefix && code != OpCodes.Nop)
                instructions.Add(new Instruction(code, operand));
        }
        return instructions;
    }

    /// <summary>Whether its name begins with one of these, as <c>stelem.ref</c> does with <c>stelem</c>.</summary>
    public bool Is(params string[] families) => families.Any(family => Code.Name!.StartsWith(family, StringComparison.Ordinal));

    private static int ReadOperand(OperandType type, ref BlobReader body)
    {
        switch (type)
        {
            case OperandType.InlineNone:
                return 0;
            case OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar:
                return body.ReadByte();
            case OperandType.InlineVar:
                return body.ReadUInt16();
            case OperandType.InlineI8 or OperandType.InlineR:
                body.Offset += sizeof(long);
                return 0;
            case OperandType.InlineSwitch:
                var targets = body.ReadInt32();
                body.Offset += targets * sizeof(int);
                return 0;
            default:
                return body.ReadInt32();
        }
    }
}
