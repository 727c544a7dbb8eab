namespace Envprobe;

/// <summary>
/// Decides which words of a list belong together. A unit is a word with all that its type says it takes, such as the
/// rest of a quotation. An entry is one unit, or in a list of flags, a flag with the plain units that follow it: no
/// table knows which flags of which tool take an argument, so every one is taken to.
/// </summary>
internal static class Grouping
{
    private const int MostWordsOfUnit = 64;

    public static List<string> IntoEntries(ListType type, string[] words) => Join(type, words, WordsOfEntry);

    public static List<string> IntoUnits(ListType type, string[] words) => Join(type, words, WordsOfUnit);

    /// <summary>How many words the entry has that begins at some word.</summary>
    /// <param name="type">The list's type.</param>
    /// <param name="wordAt">Gives the word at an index; null past the end.</param>
    /// <param name="start">The index of the entry's first word.</param>
    public static int WordsOfEntry(ListType type, Func<int, string?> wordAt, int start)
    {
        var end = start + WordsOfUnit(type, wordAt, start);
        var first = wordAt(start)!;
        if (!type.HoldsFlags || !IsFlag(first))
            return end - start;

        while (true)
        {
            // Each further blank between two words is an empty word.
            var next = end;
            while (wordAt(next) == "")
                next++;
            if (wordAt(next) is not { } word || !IsArgument(first, word, wordAt(next + 1)))
                return end - start;
            end = next + WordsOfUnit(type, wordAt, next);
        }
    }

    /// <summary>A lone dash and a negative number are no flags.</summary>
    public static bool IsFlag(string word) => word.Length > 1 && word[0] == '-' && !char.IsAsciiDigit(word[1]);

    public static bool IsPlain(string word) => word.Length > 0 && !IsFlag(word);

    private static bool IsArgument(string flag, string word, string? wordAfter)
    {
        if (IsPlain(word))
            return true;

        // A compiler hands words to another tool one by one: -Xlinker -rpath -Xlinker /lib, or -Wl,-rpath -Wl,/lib.
        if (flag is ['-', 'X', ..] && word == flag)
            return wordAfter is not null && IsPlain(wordAfter);
        if (flag is ['-', 'W', _, ',', '-', ..] && word.StartsWith(flag[..4], StringComparison.Ordinal))
            return IsPlain(word[4..]);
        return false;
    }

    /// <summary>A unit that never ends is one word.</summary>
    private static int WordsOfUnit(ListType type, Func<int, string?> wordAt, int start)
    {
        var unit = wordAt(start)!;
        var count = 1;
        while (type.TakesArgument(unit))
        {
            var next = wordAt(start + count);
            if (next is null || count == MostWordsOfUnit)
                return 1;
            unit += type.Separator + next;
            count++;
        }
        return count;
    }

    private static List<string> Join(ListType type, string[] words, Func<ListType, Func<int, string?>, int, int> countWords)
    {
        Func<int, string?> wordAt = index => index < words.Length ? words[index] : null;
        var groups = new List<string>(words.Length);
        var start = 0;
        while (start < words.Length)
        {
            var count = countWords(type, wordAt, start);
            groups.Add(count == 1 ? words[start] : string.Join(type.Separator, words, start, count));
            start += count;
        }
        return groups;
    }
}
