using Envprobe.Host.Evaluation;
using Envprobe.Host.Platform;
using Envprobe.Host.Projects;
using Envprobe.Host.Secrets;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Commands;

/// <summary>Asks for each value that the projects here lack, and writes it to the private part of the one that does.</summary>
internal sealed class ValueInterview(
    ProjectProblems problems,
    ProjectWriter writer,
    DraftCheck check,
    ProjectSync sync,
    Terminal terminal
)
{
    /// <param name="stage">The user's word for one; null for the caller's.</param>
    public void Run(string? stage, bool force)
    {
        var missing = problems.In(folder: null, stage).Where(one => one.Value is not null).DistinctBy(one => one.Name).ToList();
        if (missing.Count == 0)
        {
            terminal.Tell("No value is missing.");
            return;
        }

        terminal.Tell("Your answers go to your private part. To skip one, press Enter.");
        var given = new List<Project>();
        try
        {
            foreach (var problem in missing)
            {
                if (Ask(problem.Value!, check.Beneath(problem.Project, problem.Project.Stage), force) is not { } answer)
                    continue;

                void Write(ProjectDraft draft) =>
                    draft.Edit(ProjectFile.Private, problem.Value!.Stage?.Key).Edit(dropped: [], [answer]);
                given.Add(writer.Change(problem.Project.Folder, Write).After);
            }
        }
        catch (FailureException failure) when (given.Count > 0)
        {
            throw new FailureException(failure.Message, "Your earlier answers are kept. For the rest: ep project set --ask");
        }
        finally
        {
            sync.SyncAfterEditing(given.FirstOrDefault());
        }
    }

    private static string PromptFor(MissingValue value, Declaration? declaration)
    {
        var choices = declaration?.Choices is { } all ? $" ({string.Join(", ", all)})" : "";
        return Terminal.Escape($"Value for {value.Name}{choices}{(value.IsSecret ? ", not shown" : "")}: ");
    }

    /// <returns>Null if the user skips it.</returns>
    private VariablePatch? Ask(MissingValue value, CurrentVariables variables, bool force)
    {
        if (value.Reason == MissingReason.Unfit)
            terminal.Tell($"{value.Name} from {value.Origin} is of no use: {value.Cause}.");
        if (value.Hint.Length > 0)
            terminal.Tell($"{value.Name}: {value.Hint}");
        terminal.Flush();

        var prompt = PromptFor(value, variables.Declarations.Of(value.Name));
        string Read() => value.IsSecret ? SecretInput.Ask(prompt, variables.Environment) : TerminalInput.ReadShown(prompt);
        while (Read() is [_, ..] text)
        {
            var problem = force ? null : DraftCheck.ProblemWith(value.Name, text, value.IsSecret, variables);
            if (problem is null)
                return new VariablePatch(value.Name, new Assignment(text)) { IsSecret = value.IsSecret };
            terminal.Tell($"That does not fit: {problem}.");
        }

        return null;
    }
}
