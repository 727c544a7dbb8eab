using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>Masks the secrets in a line of shell code. It goes word by word, so that no command can hide behind one.</summary>
internal static class CodeMasking
{
    public static string Masked(string line, CurrentVariables rules)
    {
        var spans = SecretFinder.FindPasswords(line);
        var plain = rules.Get("CODE").Secrets;
        for (var (start, end) = (0, 0); start < line.Length; start = end + 1)
        {
            end = EndOfWord(line, start);
            var assignment = VariableName.SplitAssignment(line[start..end]);
            var value = assignment?.After ?? line[start..end];
            var found = (assignment is null ? plain : rules.Get(assignment.Name).Secrets).Find(value);
            spans.AddRange(found.Select(span => new SecretSpan(end - value.Length + span.Start, end - value.Length + span.End)));
        }

        spans.RemoveAll(span => line[span.Start..span.End] is var text && (text.Contains("$(") || text.Contains('`')));
        return SecretSpan.MaskPieces([line], SecretSpan.Joined(spans), gap: 0)[0];
    }

    private static int EndOfWord(string line, int index)
    {
        for (; index < line.Length && !" \t;&|".Contains(line[index]); index++)
        {
            if (line[index] is '"' or '\'' && line.IndexOf(line[index], index + 1) is > 0 and var closing)
                index = closing;
        }
        return index;
    }
}
