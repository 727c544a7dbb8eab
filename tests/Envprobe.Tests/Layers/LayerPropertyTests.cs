using System.Text.Json;

namespace Envprobe.Tests.Layers;

/// <summary>Seeded mixes of everything that makes a layer, in a real bash.</summary>
public class LayerPropertyTests : SandboxTest
{
    private const string Dump = "env -u _ -u SHLVL -u OLDPWD -0 | sort -z";

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 24)];

    [Theory, MemberData(nameof(Seeds))]
    public void Unloading_in_any_order_restores_every_byte_and_keeps_an_entry_added_by_hand(int seed)
    {
        var random = new Random(seed);
        Box.Environment["X_PATH"] = "/a:/b::/a:/c";
        Box.Environment["ONE"] = "first\n";
        var steps = Enumerable.Range(0, 7).Select(number => Step(random, number)).ToList();
        // A save would take the entry into its layer.
        var addsByHand = seed % 2 == 0;
        if (addsByHand)
            steps.Insert(
                random.Next(steps.FindLastIndex(step => step.Contains("ep save")) + 1, steps.Count + 1),
                "X_PATH+=:/hand"
            );

        var unloading = $$"""
            ep why X_PATH --json >why.json; printf %s "$X_PATH" >list
            RANDOM={{seed}}
            while IFS=: read -ra names <<<"${ENVPROBE_LOADED-}"; ((${#names[@]})); do ep unload -q "${names[RANDOM % ${#names[@]}]}"; done
            {{Dump}} >after
            """;
        var isInChild = seed % 4 < 2;
        var child = Box.WriteScript("set -e\n" + Sandbox.HookLine("bash") + "\n" + unloading);
        var expected = addsByHand ? "X_PATH=$X_PATH:/hand " + Dump : Dump;
        var script = $"set -e; {expected} >before\n{string.Join('\n', steps)}\n{(isInChild ? "bash " + child : unloading)}";
        Box.Bash(script).Succeeded();
        Assert.True(Box.Read("before") == Box.Read("after"), $"{script}\n{Box.Read("before")}\n{Box.Read("after")}");

        var entries = JsonDocument.Parse(Box.Read("why.json")).RootElement.GetProperty("entries").EnumerateArray().ToList();
        Assert.Equal(Box.Read("list").Split(':'), entries.Select(entry => entry.GetProperty("entry").GetString()));
        Assert.All(entries, entry =>
        {
            var origin = entry.GetProperty("origin").GetString();
            string[] fitting = entry.GetProperty("entry").GetString() switch
            {
                "/hand" => [isInChild ? "inherited" : "hand"],
                "/a" or "/b" or "/c" or "" => ["inherited", "layer"],
                _ => ["layer"],
            };
            Assert.Contains(origin, fitting);
        });
    }

    private static string Pick(Random random, params string[] choices) => choices[random.Next(choices.Length)];

    private string Step(Random random, int number)
    {
        var entry = Pick(random, "/a", "/b", "/shared", "/own" + number);
        var list = Pick(random, entry + ":$X_PATH", "$X_PATH:" + entry);
        var scalar = Pick(random, "ONE", "TWO");
        var edit = Pick(random, $"\"add\": \"{entry}\"", $"\"add\": \"{entry}\", \"side\": \"back\"", "\"remove\": \"/c\"");
        var value = Pick(random, "null", "\"\"", $"\"v{number}\"");
        var snapshot = $$"""{"variables": {"{{scalar}}": {{value}}, "X_PATH": {"edits": [{ {{edit}} }]} } }""";
        switch (random.Next(5))
        {
            case 0:
                Box.Write($"{Box.Config}/snapshots/s{number}.json", snapshot);
                return $"ep load -q s{number}";
            case 1:
                Box.Write($"{Box.Config}/snapshots/group/s{number}.json", snapshot);
                return $"ep switch -q group/s{number}";
            case 2:
                Box.Write($"script{number}", $"export X_PATH={list} {scalar}=s{number}");
                return $"ep source -q script{number}";
            case 3:
                Box.Write($"file{number}", $"X_PATH={list}\n{scalar}=f{number}");
                return $"ep import -q file{number}";
            default:
                return $"export X_PATH={list} {scalar}=e{number}; ep save -q saved{number}";
        }
    }
}
