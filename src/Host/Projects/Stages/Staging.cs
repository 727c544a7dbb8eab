using Envprobe.Host.Evaluation;
using Envprobe.Host.Layers;
using Envprobe.Host.Platform;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>The projects of a folder, each with its part of the stage.</summary>
/// <param name="Stage">As it goes on there; null if there is none, or if it has ended.</param>
/// <param name="Loss">A whole line, if a project has lost its stage though the user has neither left it nor ended that.</param>
internal sealed record StagedProjects(List<Project> Projects, Stage? Stage, string? Loss = null)
{
    public List<Project> Allowed => Projects.FindAll(project => project.State == ProjectState.Allowed);
}

/// <summary>Gives a stage to the projects that it applies in.</summary>
internal sealed class Staging(ProjectFinder finder, TypedPaths paths, ProjectSettings settings, FileCache cache)
{
    /// <param name="folder">As the user has named it; null for the working folder.</param>
    /// <param name="written">A project that this command has just written.</param>
    public StagedProjects At(string? folder, Stage? stage, Project? written = null)
    {
        var projects = finder.Around(folder, written?.WithoutStage());
        var hasVanished = stage is not null
            && !projects.Exists(project => project.Folder == stage.Folder)
            && Files.IsWithin(paths.FolderOf(folder), stage.Folder);
        if (!hasVanished)
            return Apply(projects, stage);
        return new(projects, Stage: null, $"the stage {stage!.Name} has ended, as {stage.Folder} is no project any more.");
    }

    /// <param name="projects">The outermost first, with no stage.</param>
    public StagedProjects Apply(List<Project> projects, Stage? stage)
    {
        if (stage is null || projects.Find(project => project.Folder == stage.Folder) is not { } home)
            return new(ProjectFamilies.WithOneOfEach(projects), Stage: null);

        var staged = stage.IsDeclared ? ApplyDeclared(projects, stage, home) : ApplyFile(projects, stage, home);
        return staged with { Projects = WithRequiredWithheld(ProjectFamilies.WithOneOfEach(staged.Projects)) };
    }

    /// <summary>A plain file or snapshot as a stage, as it is now. Naming it is the approval.</summary>
    /// <param name="project">The one that it belongs to.</param>
    public Stage StageOfFile(string target, Project project) =>
        new(target, project.Folder, Project.HashOf(ReadFile(new Stage(target, project.Folder, Hash: "")).Parts));

    /// <summary>The variables that a project's part of its stage sets or declares, or requires.</summary>
    public static List<string> VariablesOfStage(Project project)
    {
        var definition = StageAlone(project);
        var declared = definition.Declarations.All.Select(one => one.Name);
        return [.. definition.Variables.Union(declared).Union(RequiredBy(definition))];
    }

    public static string LossOfDeclared(Project project, Stage stage) =>
        $"{project.Name} has no stage {stage.Name} any more, and goes on without it. To see its stages: ep stage";

    /// <summary>Only the names in it count, so it needs no types.</summary>
    private static Definition StageAlone(Project project)
    {
        var reader = new DefinitionReader(_ => new PlainText(isSecret: false));
        return project.ReadDefinition(reader, project.Parts.FindAll(part => part.Stage is not null));
    }

    private static StagedProjects ApplyDeclared(List<Project> projects, Stage stage, Project home)
    {
        bool Declares(Project project) => project.State == ProjectState.Allowed && project.StageNames.Contains(stage.Name);
        // One that waits for approval keeps the stage, and gets it back then.
        var outermost = projects.Find(one => Declares(one) || (one.Folder == home.Folder && one.State != ProjectState.Allowed));
        var goingOn = outermost is null ? null : stage with { Folder = outermost.Folder };
        var hasLostIt = home.State == ProjectState.Allowed && !Declares(home);
        return new StagedProjects(
            projects.ConvertAll(project => Declares(project) ? WithStage(project, goingOn!, ofFile: []) : project),
            goingOn,
            hasLostIt ? LossOfDeclared(home, stage) : null
        );
    }

    private static Project WithStage(Project project, Stage stage, List<SnapshotPart> ofFile)
    {
        var own = project.Stages.FindAll(one => one.Key == stage.Key);
        var fault = own.Find(one => one.Fault is not null)?.Fault;
        if (stage.IsUnconfirmed && own.Exists(one => one.Json.AsksToConfirm()))
            fault = $"the stage {stage.Name} of {project.Name} has to be confirmed. Name it again, with 'ep stage' or --stage";
        return project with
        {
            Parts = [.. project.Parts, .. ofFile, .. own.SelectMany(one => one.Parts)],
            Stage = stage,
            Fault = fault,
        };
    }

    /// <summary>
    /// What a stage requires must not come from the values for all stages: neither in a project that has the stage, nor in an
    /// inner one, which would win over it.
    /// </summary>
    private static List<Project> WithRequiredWithheld(List<Project> projects)
    {
        var required = projects.ConvertAll(RequiredByStage);
        List<string> WithheldFrom(Project project, int index) =>
            [.. (project.Stage is null ? required[..index] : required).SelectMany(names => names).Distinct()];
        return [.. projects.Index().Select(one => one.Item with { Withheld = WithheldFrom(one.Item, one.Index) })];
    }

    private static List<string> RequiredByStage(Project project)
    {
        try
        {
            return project.Stage is null ? [] : RequiredBy(StageAlone(project));
        }
        catch (FailureException)
        {
            // Planning the project fails for the same cause.
            return [];
        }
    }

    private static List<string> RequiredBy(Definition definition)
    {
        var referred = definition.Statements.SelectMany(one => one.References).Where(one => one.IsRequired);
        var declared = definition.Declarations.All.FindAll(one => one.IsRequired == true).ConvertAll(one => one.Name);
        return [.. declared, .. referred.Select(reference => reference.Name)];
    }

    /// <summary>The stage ends if its file has changed since the user named it, as a pull could have done that.</summary>
    private StagedProjects ApplyFile(List<Project> projects, Stage stage, Project home)
    {
        if (home.State != ProjectState.Allowed)
            return new(projects, stage);

        var again = "To switch again: ep stage " + stage.Word;
        try
        {
            var files = ReadFile(stage);
            var present = stage with { Hash = Project.HashOf(files.Parts) };
            if (present != stage && !files.Parts.TrueForAll(part => IsTrusted(part, home)))
                return new(projects, Stage: null, $"{stage.Name} has changed, so {home.Name} goes on without it. {again}");

            var switched = WithStage(home, present, files.Parts) with { Seen = [.. home.Seen, .. files.Seen] };
            return new(projects.ConvertAll(project => project.Folder == home.Folder ? switched : project), present);
        }
        catch (FailureException fault)
        {
            return new(projects, Stage: null, $"{home.Name} goes on without {stage.Name}: {fault.Message}. {again}");
        }
    }

    private bool IsTrusted(SnapshotPart part, Project project)
    {
        var approvals = settings.Approvals;
        var isUsersOwn = settings.Snapshots.IsStored(part.Path) || new ApprovalCheck(project, approvals).AlwaysTrusts(part);
        return part.Risk is null && (isUsersOwn || approvals.Trusts(project.Folder));
    }

    private SnapshotParts ReadFile(Stage stage)
    {
        var files = new SnapshotParts(settings.Snapshots, terminal: null) { Cache = cache, TakesRisks = true, Stage = stage.Key };
        files.Add(new Include(stage.Target, IsOptional: false), includedBy: "the switch");
        if (files.Parts.Find(part => part.IsScript) is { } script)
            throw new FailureException(
                $"{stage.Target} runs the script {script.Path}, which a switch cannot do",
                "Switch to a file of plain values, or declare a stage: ep project use --stage NAME --script FILE"
            );
        return files;
    }
}
