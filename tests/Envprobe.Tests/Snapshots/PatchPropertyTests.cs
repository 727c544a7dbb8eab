using CsCheck;
using Envprobe.Host.Json;
using Envprobe.Host.Layers;
using Envprobe.Host.Variables;

namespace Envprobe.Tests.Snapshots;

/// <summary>The laws of patches, over short lists full of duplicates and empty entries.</summary>
public class PatchPropertyTests
{
    private const int Cases = 5000;

    private static readonly ListType List = new Colons();

    private static readonly Gen<string> Value = Gen.Frequency<string>(
        (1, Gen.Const((string)null)),
        (12, Gen.OneOf("a", "b", "c", "d", "e", "f", "").Array[0, 7].Select(entries => string.Join(':', entries)))
    );

    [Fact]
    public void Applying_the_diff_of_a_and_b_to_a_gives_b() =>
        ForAll(2, values => Assert.Equal(values[1], Apply(Stored(List.Diff(values[0], values[1])), values[0])));

    [Fact]
    public void Applying_twice_is_applying_once() => ForAll(3, values =>
        {
            var patch = List.Diff(values[0], values[1]);
            Assert.Equal(Apply(patch, values[2]), Apply(patch, Apply(patch, values[2])));
        });

    [Fact]
    public void Merged_diffs_lead_from_the_first_value_to_the_last() => ForAll(3, values =>
        {
            // Entries that were added and removed again leave only removals, and those do not define a list.
            if (
                values is not [null, _, ""]
                && List.Diff(values[0], values[1]) is { } first
                && List.Diff(values[1], values[2]) is { } second
            )
                Assert.Equal(values[2], Apply(List.Merge(first, second, values[1]), values[0]));
        });

    [Fact]
    public void Saving_the_same_change_again_changes_nothing() => ForAll(2, values =>
        {
            if (List.Diff(values[0], values[1]) is { } patch)
                Assert.Equal(Json(patch), Json(List.Merge(patch, patch, values[0])));
        });

    [Fact]
    public void A_save_from_another_shell_loses_no_edit() => ForAll(4, values =>
        {
            if (List.Diff(values[0], values[1]) is ListPatch first && List.Diff(values[2], values[3]) is ListPatch second)
            {
                var merged = (ListPatch)List.Merge(first, second, values[2]);
                Assert.Equal(
                    first.Edits.Concat(second.Edits).Select(edit => edit.Entry).ToHashSet(),
                    [.. merged.Edits.Select(edit => edit.Entry)]
                );
            }
        });

    [Fact]
    public void Any_loads_unloaded_in_any_order_restore_every_byte() =>
        ForAll(9, values => Assert.Equal(values[0], LoadAndUnload(values, byHand: value => value)));

    [Fact]
    public void An_entry_added_by_hand_in_between_survives() => ForAll(9, values =>
        {
            var original = List.Parse(values[0]);
            var result = List.Parse(LoadAndUnload(values, byHand: value => List.Format(["hand", .. List.Parse(value)]))).ToList();
            Assert.True(result.Remove("hand"));
            // A list of one empty entry cannot be told from an empty list, so empty entries may come and go.
            Assert.Equal(original.Where(entry => entry != ""), result.Where(entry => entry != ""));
        });

    [Fact]
    public void A_list_of_many_equal_entries_is_still_exact()
    {
        var (before, after) = (
            string.Concat(Enumerable.Repeat("a:b:", 5000)),
            string.Concat(Enumerable.Repeat("b:b:a:a:", 2500))
        );
        Assert.Equal(after, Apply(List.Diff(before, after), before));
    }

    private static void ForAll(int count, Action<string[]> law)
    {
        foreach (var values in Value.Array[count].Take(Cases))
        {
            var failure = Record.Exception(() => law(values));
            Assert.True(
                failure is null,
                $"For {string.Join(" | ", values.Select(value => value ?? "undefined"))}: {failure?.Message}"
            );
        }
    }

    /// <summary>Loads a snapshot for each pair after the first value, edits by hand after the second, and unloads all.</summary>
    private static string LoadAndUnload(string[] values, Func<string, string> byHand)
    {
        var first = new Dictionary<string, string>();
        first.Assign("V", values[0]);
        var journal = new Journal(first, (_, _) => List);
        journal.Observe(first, new HeuristicStack(new Registrar().Heuristics));
        for (var pair = 1; pair < values.Length; pair += 2)
        {
            var patch = new VariablePatch("V", List.Diff(values[pair], values[pair + 1]) ?? new ListPatch([]));
            journal.Load(new LayerSource("s" + pair, LayerOrigin.Snapshot), [Proposal.ToApply(new Variable("V", null, List, null), patch, null)], Declarations.None);
            if (pair == 3)
                journal.RecordByHand(journal.HistoryOf("V"), byHand(journal.HistoryOf("V").Value));
        }

        foreach (var layer in journal.Layers.OrderBy(layer => values[layer.Name[1] - '0'], StringComparer.Ordinal))
            journal.Unload([layer]);
        return journal.Environment.GetValueOrDefault("V");
    }

    private static string Apply(Patch patch, string value) => patch is null ? value : List.Apply(patch, value);

    private static string Json(Patch patch) => JsonWriter.Write(PatchJson.Write(new VariablePatch("V", patch)));

    private static Patch Stored(Patch patch) =>
        patch is null ? null : PatchJson.Read("V", new JsonParser(Json(patch)).Parse()).Patch;

    private sealed class Colons() : ListType(':');
}
