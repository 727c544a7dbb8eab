using CsCheck;

namespace Envprobe.Tests.Variables;

/// <summary>No word is ever parted from the flag before it.</summary>
public class FlagListTests : SandboxTest
{
    private static readonly ListType Flags = new FlagList();

    private static readonly Gen<string[]> Options = Gen.OneOf(
            "-r a", "-r b", "-r  c", "-A a", "-A b c", "--tag x", "-n -1", "-v", "-O2", "--size=1", "-Wl,-rpath -Wl,/a", "-Wl,-rpath -Wl,/b"
        )
        .Array[0, 5];

    [Fact]
    public void A_patch_moves_whole_options_only_and_applies_once() =>
        Assert.All(Options.Array[3].Take(5000), lists =>
        {
            var (before, after, other) = (string.Join(' ', lists[0]), string.Join(' ', lists[1]), string.Join(' ', lists[2]));
            var patch = Flags.Diff(before, after) ?? new ListPatch([]);
            var applied = Flags.Apply(patch, other);
            Assert.Equal(after, Flags.Apply(patch, before));
            Assert.Equal(applied, Flags.Apply(patch, applied));

            var options = Flags.Parse(applied);
            Assert.Empty(options.Except(lists[1]).Except(lists[2]));
            Assert.Empty(lists[2].Except(lists[0]).Except(options));
            Assert.Empty(lists[1].Except(lists[0]).Except(options));
        });

    [Fact]
    public void Any_words_go_from_one_value_to_the_other_exactly() =>
        Assert.All(Gen.OneOf("-r", "-v", "a", "b", "").Array[0, 5].Array[2].Take(5000), lists =>
        {
            var (before, after) = (string.Join(' ', lists[0]), string.Join(' ', lists[1]));
            Assert.Equal(after, Flags.Apply(Flags.Diff(before, after) ?? new ListPatch([]), before));
        });

    [Theory]
    [InlineData("-r ./a.js -r ./b.js", "-r ./mine.js", "-r ./mine.js -r ./a.js -r ./b.js")]
    [InlineData("-Xlinker -rpath -Xlinker /a", "-Xlinker -rpath -Xlinker /m", "-Xlinker -rpath -Xlinker /m -Xlinker -rpath -Xlinker /a")]
    [InlineData("-Wl,-Bstatic -la -Wl,-Bdynamic", "-Wl,-Bstatic -lb -Wl,-Bdynamic", "-Wl,-Bstatic -lb -Wl,-Bdynamic -Wl,-Bstatic -la -Wl,-Bdynamic")]
    [InlineData("-Xarch_arm64 -O2", "-Xarch_arm64 -g", "-Xarch_arm64 -g -Xarch_arm64 -O2")]
    [InlineData("a.js", "-r a.js -v", "-r a.js -v")]
    [InlineData("extra.a", "-lm", "-lm extra.a")]
    [InlineData("-v $NODE_OPTIONS", "plain words", "-v plain words")]
    public void A_snapshot_keeps_both_sides_whole_however_often_it_is_loaded(string saved, string present, string loaded)
    {
        Box.Bash($"export NODE_OPTIONS=\"{saved}\"; ep save -q s").Clean();
        Assert.Equal(
            [loaded, loaded, present],
            Box.Bash(
                    "for step in load load unload; do ep $step -q s; printenv NODE_OPTIONS; done",
                    $"export NODE_OPTIONS='{present}'"
                )
                .Succeeded()
                .Lines
        );
    }

    [Theory]
    [InlineData("add -r,add a.js,add -r,add b.js", "-r mine.js", "-r mine.js -r a.js -r b.js")]
    [InlineData("add b,remove a", "-A a", "-A b")]
    [InlineData("remove -r,remove a.js", "-r mine.js -r a.js", "-r mine.js")]
    [InlineData("remove a.js", "-r a.js -v", "-r a.js -v")]
    public void An_older_snapshot_that_names_single_words_parts_none(string edits, string present, string loaded)
    {
        var stored = edits.Split(',').Select(edit => edit.Split(' ')).Select(edit => $$"""{"{{edit[0]}}": "{{edit[1]}}", "side": "back"}""");
        Box.Write(
            ".config/envprobe/snapshots/s.json",
            $$"""{"variables": {"NODE_OPTIONS": {"separator": " ", "edits": [{{string.Join(',', stored)}}] } } }"""
        );
        Assert.Equal(loaded + "\n", Box.Bash("ep load -q s; printenv NODE_OPTIONS", $"export NODE_OPTIONS='{present}'").Clean());
    }

    [Theory]
    [InlineData("-RUSTFLAGS -A unused", "-A dead_code", "")]
    [InlineData("-RUSTFLAGS '-A dead_code'", "-A unused", "")]
    [InlineData("add --unique RUSTFLAGS -A unused", "-A unused -A dead_code", "")]
    [InlineData("add --position 1 RUSTFLAGS -W x", "-A dead_code -W x -A unused", "")]
    [InlineData("-RUSTFLAGS unused", "-A dead_code -A unused", "only a part of the entry '-A unused'")]
    [InlineData("-RUSTFLAGS -A", "-A dead_code -A unused", "only a part of the entry '-A dead_code'")]
    public void A_command_takes_a_flag_with_its_arguments(string arguments, string result, string warning)
    {
        var run = Box.Bash($"ep {arguments}; printenv RUSTFLAGS", "export RUSTFLAGS='-A dead_code -A unused'").Succeeded();
        Assert.Equal(result + "\n", run.Out);
        Assert.Equal(warning == "", run.Error == "");
        Assert.Contains(warning, run.Error);
    }

    [Fact]
    public void A_word_after_a_complete_flag_is_saved_and_removed_by_itself()
    {
        Box.Bash("ep CFLAGS+ x.o y.o; ep save -q s", "export CFLAGS=-O2").Clean();
        Assert.Equal(
            "-O0 x.o y.o\n-O0 y.o\ny.o\n",
            Box.Bash("for step in 'load -q s' '-CFLAGS x.o' '-CFLAGS -O0'; do ep $step; echo \"$CFLAGS\"; done", "export CFLAGS=-O0").Clean()
        );
    }

    [Fact]
    public void Merge_keeps_them_together_too() =>
        Assert.Equal(
            "NODE_OPTIONS=-r a -v -r b\0",
            Box.Run(["envprobe", "merge"], "NODE_OPTIONS=-r a -v\0NODE_OPTIONS=-r b -r a").Clean()
        );

    private sealed class FlagList() : ListType(' ')
    {
        public override bool HoldsFlags => true;
    }
}
