using Cocona;
using Envprobe.Host.Cli;

namespace Envprobe.Host.Commands;

internal sealed class ProjectSwitchCommand(StageSwitch stageSwitch)
{
    [Command(Description = "As 'ep stage', but for any file or snapshot too. With no argument, end the stage.")]
    [Usage("ep project switch .env.prod\nep project switch")]
    public void Run(
        [Option('y', Description = Flags.Yes)] bool yes,
        [Argument(Description = "A stage, a file, or a snapshot's name."), Suggest(Suggestion.Files)] string? file = null
    ) => stageSwitch.To(file, triesFileFirst: true, yes);
}
