using Envprobe.Host.Plugins;

namespace Envprobe.Tests.Plugins;

/// <summary>Which heuristics may have their answers remembered.</summary>
public class PurityTests : SandboxTest
{
    [Theory]
    [InlineData("", "name.EndsWith(\"_DIRS\") || name is ['X', ..] || $\"{name}!\".Length > 3")]
    [InlineData("", "new[] { \"_DIRS\", \"_LIBS\" }.Any(ending => name.EndsWith(ending))")]
    [InlineData("", "name.Split('_', '-').Contains(\"DIRS\") || string.Join(\"_\", name, \"X\") == \"\"")]
    [InlineData("var endings = new[] { \"_DIRS\", \"_LIBS\" };", "endings.Any(name.EndsWith) || endings.Contains(name)")]
    [InlineData("var known = new HashSet<string> { \"A\" };", "known.Contains(name)")]
    [InlineData("var kinds = new Dictionary<string, string> { [\"A\"] = \"path\" };", "kinds.TryGetValue(name, out var kind)")]
    [InlineData("var pattern = new System.Text.RegularExpressions.Regex(\"^A\");", "pattern.Match(name).Groups[0].Success")]
    [InlineData("var all = new List<string> { \"A\" }; bool Has(string n) { foreach (var one in all) if (one == n) return true; return false; }", "Has(name)")]
    public void One_that_only_reads_is_pure(string setUp, string condition) => Assert.True(IsPure(setUp, condition));

    [Theory]
    [InlineData("", "Random.Shared.Next() > 0")]
    [InlineData("var seen = new HashSet<string>();", "seen.Add(name)")]
    [InlineData("var calls = new int[1];", "calls[0]++ > 1")]
    [InlineData("var last = new string[1];", "last[0] == (last[0] = name)")]
    [InlineData("var calls = new int[1, 1];", "calls[0, 0]++ > 1")]
    [InlineData("var calls = new int[1];", "int.TryParse(name, out calls[0])")]
    [InlineData("var calls = new int[1];", "calls.AsSpan()[0]++ > 1")]
    [InlineData("var calls = new int[1]; int Next(ref int count) => count++;", "Next(ref calls[0]) > 1")]
    [InlineData("var calls = new[] { 1, 2 }; bool Shift() { Array.Copy(calls, 1, calls, 0, 1); return true; }", "Shift()")]
    [InlineData("var calls = new int[1]; bool Set() { calls.SetValue(1, 0); return true; }", "Set()")]
    [InlineData("var letters = new char[9]; bool Keep(string n) { n.CopyTo(0, letters, 0, 1); return true; }", "Keep(name)")]
    [InlineData("var text = new System.Text.StringBuilder(\"a\");", "text.Replace(\"a\", \"aa\").Length > 2")]
    [InlineData("var steps = Enumerable.Range(0, 2).GetEnumerator();", "steps.MoveNext()")]
    [InlineData("object steps = Enumerable.Range(0, 2).GetEnumerator(); bool Next() { var own = (IEnumerator<int>)steps; return own.MoveNext(); }", "Next()")]
    [InlineData("Func<string, bool> isNew = new HashSet<string>().Add;", "isNew(name)")]
    [InlineData("class Counter { public static int Calls; public Counter() => Calls++; }", "new Counter() != null && Counter.Calls > 1")]
    [InlineData("var calls = 0; int Register() => calls++;", "Register() > 1")]
    [InlineData("Func<Func<int>> Make() { var calls = 0; return () => { var step = 1; return () => calls += step; }; } var next = Make()();", "next() > 1")]
    public void One_that_could_learn_or_keep_anything_is_not(string setUp, string condition) =>
        Assert.False(IsPure(setUp, condition));

    private bool IsPure(string setUp, string condition)
    {
        var record = new PluginRecord();
        ScriptCompiler.Compile(Box.Write("rule.csx", $"{setUp}\nRegisterHeuristic(\"rule\", (name, env) => {condition} ? \"path\" : null);"), record);
        Assert.Null(record.Fault);
        return Purity.IsPure(record.Image);
    }
}
