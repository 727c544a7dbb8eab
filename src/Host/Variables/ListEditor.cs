using Envprobe.Host.Platform;

namespace Envprobe.Host.Variables;

/// <summary>Adds and removes the entries that a user typed.</summary>
internal sealed class ListEditor(Variable variable, ListType type, WorkingFolder workingFolder, Terminal terminal)
{
    private string SeeNumbers => $"'ep get -i {variable.Name}' shows the entries with their numbers.";

    public static string WithoutFinalSlash(string path) => path.TrimEnd('/') is { Length: > 0 } trimmed ? trimmed : path;

    /// <summary>Turns typed words into entries, or refuses them.</summary>
    public List<string> NewEntries(string[] words)
    {
        var entries = Grouping.IntoEntries(type, Array.ConvertAll(words, NewWord));
        // A declaration judges the whole list, once that is edited.
        var problems = variable.IsJudgedByDeclaration ? [] : entries.ConvertAll(type.ValidateEntry);
        if (problems.Find(one => one is not null) is { } problem)
            throw variable.Refusal(problem);
        return entries;
    }

    /// <param name="added">From <see cref="NewEntries"/>.</param>
    /// <param name="position">The index they go in front of. -1 appends; lower ones count from the end.</param>
    /// <param name="unique">Whether to take out the copies that are already there.</param>
    public string Add(string? value, List<string> added, int position, bool unique)
    {
        var entries = new List<string>(type.InEffect(value));
        var index = IndexOf(position, entries.Count);
        var front = entries[..index];
        var back = entries[index..];
        if (unique)
        {
            var seen = new HashSet<string>();
            added = added.FindAll(entry => seen.Add(Comparable(entry)));
            front.RemoveAll(entry => seen.Contains(Comparable(entry)));
            back.RemoveAll(entry => seen.Contains(Comparable(entry)));
        }
        else if (type.HoldsPaths)
        {
            RemarkOnRepeats(entries, added);
        }
        front.AddRange(added);
        front.AddRange(back);
        return type.Format(front, value);
    }

    /// <param name="words">What to remove, each as written or in absolute form.</param>
    public string? Remove(string? value, string[] words)
    {
        var original = type.InEffect(value);
        var entries = new List<string>(original);
        foreach (var written in Grouping.IntoEntries(type, words))
        {
            if (TryRemove(entries, written))
                continue;
            // A flag and the word typed after it may be two entries here.
            var units = Units(written);
            if (units.Count > 1 && units.TrueForAll(entries.Contains))
                entries.RemoveAll(units.Contains);
            else if (!TryRemoveLooseWord(entries, written))
                ReportAbsent(entries, written);
        }
        return entries.SequenceEqual(original) ? value : type.Format(entries, value);
    }

    /// <summary>Removes the one entry that has this number.</summary>
    public string RemoveAt(string? value, int number)
    {
        var entries = new List<string>(type.InEffect(value));
        entries.RemoveAt(ExistingIndex(number, entries.Count));
        return type.Format(entries, value);
    }

    public string? RemoveMatching(string? value, string[] patterns)
    {
        var entries = new List<string>(type.InEffect(value));
        bool Matches(string pattern, string entry) => Glob.Matches(pattern, entry) || Glob.Matches(pattern, Comparable(entry));
        foreach (var pattern in patterns.Where(pattern => !entries.Exists(entry => Matches(pattern, entry))))
            terminal.Remark($"No entry of {variable.Name} matches '{pattern}'.");
        var removed = entries.RemoveAll(entry => patterns.Any(pattern => Matches(pattern, entry)));
        return removed == 0 ? value : type.Format(entries, value);
    }

    /// <summary>The number of an entry's first copy, as written or in absolute form.</summary>
    public int NumberOf(string? value, string[] words)
    {
        var written = string.Join(type.Separator, words);
        var number = type.InEffect(value).ToList().FindIndex(Equal(written));
        return number >= 0 ? number : throw new FailureException($"{variable.Name} has no entry '{written}'", SeeNumbers);
    }

    /// <param name="from">The entry's number.</param>
    /// <param name="to">The number that it is to have.</param>
    public string? Move(string? value, int from, int to)
    {
        var entries = new List<string>(type.InEffect(value));
        var (oldIndex, newIndex) = (ExistingIndex(from, entries.Count), ExistingIndex(to, entries.Count));
        var entry = entries[oldIndex];
        entries.RemoveAt(oldIndex);
        entries.Insert(newIndex, entry);
        return oldIndex == newIndex ? value : type.Format(entries, value);
    }

    /// <summary>Negative numbers count from the end.</summary>
    private int ExistingIndex(int number, int count)
    {
        var index = number < 0 ? count + number : number;
        if (index >= 0 && index < count)
            return index;
        var range = count == 0 ? "it is empty" : $"its entries are numbered 0 to {count - 1}";
        throw new FailureException($"{variable.Name} has no entry {number}: {range}", SeeNumbers);
    }

    private static int IndexOf(int position, int count)
    {
        if (position == -1)
            return count;
        return Math.Clamp(position < 0 ? count + position : position, 0, count);
    }

    private void RemarkOnRepeats(List<string> entries, List<string> added)
    {
        foreach (var entry in added)
        {
            if (entries.Exists(present => Comparable(present) == Comparable(entry)))
                terminal.Remark(
                    $"{variable.Name} already had '{entry}', and now repeats it. 'ep add --unique' moves it instead."
                );
        }
    }

    private bool TryRemove(List<string> entries, string written) => entries.RemoveAll(Equal(written)) > 0;

    private Predicate<string> Equal(string written)
    {
        var absolute = IsPath(written) ? workingFolder.TryAbsolute(written) ?? written : written;
        return entry => Comparable(entry) == Comparable(written) || Comparable(entry) == Comparable(absolute);
    }

    /// <summary>Removes a part of an entry such as <c>-O2 extra.o</c>, where the flag is not seen to need the word.</summary>
    private bool TryRemoveLooseWord(List<string> entries, string written)
    {
        var hasRemoved = false;
        for (var index = 0; index < entries.Count; index++)
        {
            var units = Units(entries[index]);
            var firstLoose = NeedsArgument(units[0], entries) ? 2 : 0;
            var place = firstLoose < units.Count ? units.IndexOf(written, firstLoose) : -1;
            if (place < 0)
                continue;
            units.RemoveAt(place);
            entries[index] = string.Join(type.Separator, units);
            hasRemoved = true;
        }
        return hasRemoved;
    }

    /// <summary>
    /// Unlike -O2 and -L/lib, a flag such as -A or --require has no room for a value of its own. Nor has one that repeats.
    /// </summary>
    private bool NeedsArgument(string flag, List<string> entries)
    {
        var isLongName = flag.StartsWith("--", StringComparison.Ordinal) && !flag.Contains('=');
        var repeats = entries.Count(entry => Units(entry)[0] == flag) > 1;
        return flag.Length == 2 || isLongName || repeats || flag.StartsWith("-Wl,-", StringComparison.Ordinal);
    }

    private void ReportAbsent(List<string> entries, string written)
    {
        var whole = type.HoldsFlags ? entries.Find(entry => $" {entry} ".Contains($" {written} ", StringComparison.Ordinal)) : null;
        if (whole is null && written.Length > 0 && written.All(char.IsAsciiDigit))
            terminal.Remark(
                $"{variable.Name} has no entry '{written}'. To remove by number: ep remove --at {written} {variable.Name}"
            );
        else if (whole is null)
            terminal.Remark($"{variable.Name} has no entry '{written}'.");
        else
            terminal.Warn($"'{written}' stays, as it is only a part of the entry '{whole}'. Name all of that to remove it.");
    }

    private List<string> Units(string entry) => Grouping.IntoUnits(type, entry.Split(type.Separator));

    public string NewWord(string word)
    {
        if (word.Length == 0 && type.HoldsPaths && !type.Traits.EmptyEntryMeansDefault)
            throw new FailureException(
                $"an empty entry in {variable.Name} would stand for whichever folder is current",
                "To add this folder, write '.'."
            );

        var entry = IsPath(word) ? workingFolder.Absolute(word) : word;
        var separatorIndex = entry.AsSpan().IndexOfAny(type.Separators);
        if (separatorIndex >= 0)
            throw new FailureException(
                $"'{entry}' holds '{entry[separatorIndex]}', which separates the entries of {variable.Name}",
                "Give each entry as an argument of its own."
            );
        return entry;
    }

    private bool IsPath(string word) => type.HoldsPaths && word.Length > 0 && !PathEntries.IsSymbolic(word, type.Traits);

    private string Comparable(string entry)
    {
        if (type.HoldsFlags)
            return string.Join(type.Separator, Units(entry).Where(unit => unit.Length > 0));
        return type.HoldsPaths ? WithoutFinalSlash(entry) : entry;
    }
}
