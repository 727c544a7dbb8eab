using System.Text.RegularExpressions;

namespace Envprobe.Host.Variables;

/// <summary>
/// A regular expression that matches a whole value, in linear time. .NET's linear engine takes up to 5 ms to start, which is half
/// a cd. So the usual engine has a short try first. Both give the same answer.
/// </summary>
internal sealed class LinearPattern(string text)
{
    private static readonly TimeSpan ShortTry = TimeSpan.FromMilliseconds(10);

    public string Text => text;

    private string Whole => $@"\A(?:{text})\z";

    private Regex Usual => field ??= new Regex(Whole, RegexOptions.CultureInvariant, ShortTry);

    private Regex Linear => field ??= new Regex(Whole, RegexOptions.CultureInvariant | RegexOptions.NonBacktracking);

    /// <returns>Why the text is no such pattern; null if it is one.</returns>
    public string? Refusal()
    {
        try
        {
            // Alone, as the brackets around it could pair with stray ones of its own.
            _ = new Regex(text);
            _ = MayBeRefusedByLinearEngine() ? Linear : Usual;
            return null;
        }
        catch (RegexParseException error)
        {
            var cause = error.Message[(error.Message.LastIndexOf("at offset ", StringComparison.Ordinal) + 1)..];
            return "the pattern is no regular expression: " + cause.Split(". ", 2)[^1].TrimEnd('.');
        }
        catch (NotSupportedException)
        {
            return "the pattern cannot be matched in linear time; do without look-arounds, back-references and huge counts";
        }
    }

    public bool Matches(string value)
    {
        try
        {
            return Usual.IsMatch(value);
        }
        catch (RegexMatchTimeoutException)
        {
            return Linear.IsMatch(value);
        }
    }

    /// <summary>
    /// That engine refuses some special groups, back-references, <c>\G</c>, and a pattern that unrolls too far.
    /// </summary>
    private bool MayBeRefusedByLinearEngine()
    {
        const int SurelySmall = 1000;
        const string SpecialEscapes = "123456789kG<'";
        // Each character adds at most one step, and a count multiplies at most all the steps before it.
        var mostSteps = 0L;
        for (var index = 0; index < text.Length && mostSteps <= SurelySmall; index++)
        {
            var rest = text.AsSpan(index);
            if ((rest is ['(', '?', not ':', ..]) || (rest is ['\\', var escaped, ..] && SpecialEscapes.Contains(escaped)))
                return true;
            mostSteps = rest switch
            {
                ['{', ..] => mostSteps * (LargestCountIn(rest) + 1L),
                [')', '+', ..] => mostSteps * 2,
                _ => mostSteps + 1,
            };
        }

        return mostSteps > SurelySmall;
    }

    /// <param name="rest">It begins with a brace, as in <c>{2,40}</c>.</param>
    private static int LargestCountIn(ReadOnlySpan<char> rest)
    {
        var inside = rest[1..Math.Max(1, rest.IndexOf('}'))].TrimEnd(',');
        return int.TryParse(inside[(inside.IndexOf(',') + 1)..], out var count) ? Math.Max(count, 0) : 0;
    }
}
