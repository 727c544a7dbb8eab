using Envprobe.Host.Platform;
using Envprobe.Host.Templates;

namespace Envprobe.Host.Projects;

/// <summary>What the script that activates a Python venv does to the environment.</summary>
internal static class EnvrcVenv
{
    private const string Marker = "VIRTUAL_ENV";
    private const string Prompt = Marker + "_PROMPT";

    /// <param name="file">The script. It need not exist, as each teammate makes their own venv.</param>
    /// <param name="path">Its path, for any clone.</param>
    /// <param name="line">Where it is sourced.</param>
    public static void Activate(string file, Template path, EnvrcVariables variables, int line)
    {
        // conda and Hermit have scripts of that name too.
        var script = Files.ReadIfPresent(file) is { } content ? RawText.Decode(content) : null;
        var folderName = Path.GetFileName(Path.GetDirectoryName(Path.GetDirectoryName(file))!);
        if (
            !(
                script?.Contains("_OLD_VIRTUAL_PATH", StringComparison.Ordinal)
                ?? folderName.Contains("env", StringComparison.Ordinal)
            )
        )
            throw new NeedsShellException();

        Template Above(string segments) => EnvrcVariables.Absolute(Template.Joined([.. path.Pieces, new Literal(segments)]));
        variables.Export(Marker);
        variables.Assign(Marker, Above("/../.."), line);
        variables.Prepend("PATH", [Above("/..")], line);
        variables.Assign("PYTHONHOME", null, line);
        if (PromptIn(script ?? "") is not { } prompt)
            return;

        variables.Export(Prompt);
        variables.Assign(Prompt, prompt, line);
    }

    /// <summary>
    /// Each tool and version spells it in its own way, so it is taken from the script if that has it as plain text.
    /// </summary>
    private static Template? PromptIn(string script)
    {
        var words = new ShellParser(script).Parse().Select(command => command.Words).OfType<List<ShellWord>>();
        var assignments = words.Where(all => all is [{ Plain: not null }]).Select(all => EnvrcReader.AssignmentIn(all[0]));
        return assignments.FirstOrDefault(one => one is (Prompt, { Pieces: [_] }))?.Text;
    }
}
