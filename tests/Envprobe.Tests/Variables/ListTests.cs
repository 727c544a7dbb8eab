namespace Envprobe.Tests.Variables;

public class ListTests : SandboxTest
{
    [Theory]
    [InlineData("X_PATH=/a", "+X_PATH /one; ep +X_PATH /two", "/two:/one:/a")]
    [InlineData("X_PATH=/a", "+ X_PATH /b /c", "/b:/c:/a")]
    [InlineData("X_PATH=/a", "X_PATH + /b /c", "/a:/b:/c")]
    [InlineData("X_PATH=/a:/b", "add --position 99 X_PATH /c", "/a:/b:/c")]
    [InlineData("X_PATH=/a:/b/:/c:/b", "add --unique X_PATH /b", "/b:/a:/c")]
    [InlineData("X_PATH=/a:/b:/c", "add --unique --position=2 X_PATH /a", "/b:/a:/c")]
    [InlineData("X_PATH=rel::./x/", "+X_PATH /a", "/a:rel::./x/")]
    [InlineData("X_PATH=/a/:/b:/a", "-X_PATH /a", "/b")]
    [InlineData("X_PATH=/a:/b", "- X_PATH /a/ /none", "/b")]
    [InlineData("X_PATH=bin:/usr/bin:/b", "-X_PATH bin", "/b")]
    [InlineData("X_PATH=/usr::/b", "-X_PATH ''", "/usr:/b")]
    [InlineData("X_PATH=/a", "-X_PATH /a", "")]
    [InlineData("X_PATH=", "+X_PATH /a", "/a")]
    [InlineData("X_PATH=/a", "X_PATH=./typed/", "./typed/")]
    [InlineData("LD_LIBRARY_PATH", "+LD_LIBRARY_PATH /a", "/a")]
    [InlineData("LD_LIBRARY_PATH='/a;/b:/c'", "+LD_LIBRARY_PATH /x", "/x:/a;/b:/c")]
    [InlineData("LD_LIBRARY_PATH='/a;/b;/c'", "-LD_LIBRARY_PATH /b", "/a;/c")]
    [InlineData("LD_PRELOAD='libc.so.6 libm.so.6'", "-LD_PRELOAD libc.so.6", "libm.so.6")]
    [InlineData("LD_LIBRARY_PATH", "+LD_LIBRARY_PATH '$ORIGIN/../lib'", "$ORIGIN/../lib")]
    [InlineData("X_PATH HOME=/h", "+X_PATH '~/bin' './~'", "/h/bin:/usr/~")]
    [InlineData("LD_PRELOAD", "+LD_PRELOAD libm.so.6", "libm.so.6")]
    [InlineData("MANPATH=:/a", "MANPATH+ /b", ":/a:/b")]
    [InlineData("MANPATH", "+MANPATH /a", "/a:")]
    [InlineData("INFOPATH=", "INFOPATH+ /a", ":/a")]
    [InlineData("LS_COLORS=di=1:", "LS_COLORS+ ln=2", "di=1:ln=2:")]
    [InlineData("LS_COLORS", "+LS_COLORS -x", "-x:")]
    [InlineData("CDPATH", "+CDPATH . ../.. share", ".:../..:/usr/share")]
    [InlineData("DYLD_LIBRARY_PATH", "+DYLD_LIBRARY_PATH @executable_path/lib", "@executable_path/lib")]
    [InlineData("JULIA_LOAD_PATH=/a", "JULIA_LOAD_PATH+ @stdlib @", "/a:@stdlib:@")]
    [InlineData("JAVA_OPTS=-ea", "+JAVA_OPTS -Xmx2g", "-Xmx2g -ea")]
    public void An_edit_alters_nothing_else(string start, string arguments, string result) =>
        Assert.Equal(
            result + "\n",
            Box.Bash($"cd /usr; export {start}; ep {arguments}; printenv {start.Split('=', ' ')[0]}").Clean()
        );

    [Theory]
    [InlineData("+PATH /a:/b", "holds ':'")]
    [InlineData("+LD_PRELOAD 'a b'", "holds ' '")]
    [InlineData("+$PATH /x", "not a valid name")]
    [InlineData("+PATH ''", "empty entry")]
    [InlineData("-HOME x", "'remove' can not be called on non-arrays")]
    public void A_bad_entry_is_refused(string arguments, string cause) => Box.Bash("ep " + arguments).Failed(cause);

    [Theory]
    [InlineData("ep +PATH /usr/bin/", "'ep add --unique' moves it")]
    [InlineData("ep 'A=~/bin'", "did not expand ~")]
    [InlineData("ep +PATH '$HOME/bin'", "did not expand $HOME")]
    public void A_likely_slip_is_done_as_asked_and_remarked_on_a_terminal_only(string command, string remark)
    {
        var script = Box.WriteScript($"{Sandbox.HookLine("bash")}; {command} && ep undo 2>/dev/null");
        Box.Run(["bash", script]).Clean();
        Assert.Contains(remark, Box.Run(["script", "-qec", "bash " + script, "/dev/null"]).Clean());
    }

    [Fact]
    public void Removing_from_an_undefined_list_leaves_it_undefined() =>
        Assert.Equal("undefined\n", Box.Bash("ep -X_PATH /a; echo ${X_PATH-undefined}").Clean());

    [Theory, MemberData(nameof(BashAndZsh))]
    public void An_entry_that_is_not_utf8_survives(string shell) =>
        Assert.Equal(
            "/new:/a\udcffb\n",
            Box.Script(shell, @"export X_PATH=$'/a\xffb'; ep +X_PATH /new; printenv X_PATH").Clean()
        );

    [Fact]
    public void A_relative_entry_follows_the_shells_idea_of_the_folder() =>
        Assert.Equal(
            $"{Box.Home}/link/bin:{Box.Home}:{Box.Home}/caf\udce9/x\n",
            Box.Bash(
                    @"mkdir -p deep/real $'caf\xe9'; ln -s deep/real link; cd link; ep +X_PATH ./bin/ ..; cd ~/caf*; ep X_PATH+ x; printenv X_PATH"
                )
                .Clean()
        );

    [Theory, MemberData(nameof(BashAndZsh))]
    public void In_a_deleted_folder_only_a_relative_path_is_an_error(string shell)
    {
        var result = Box.Script(
            shell,
            "mkdir gone; cd gone; rmdir ../gone; ep +X_PATH /a /b; ep -X_PATH /b rel; ep X_PATH; ep +X_PATH bin"
        );
        Assert.Equal("X_PATH=/a\n", result.Failed("current folder no longer exists").Out);
    }
}
