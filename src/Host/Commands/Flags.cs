namespace Envprobe.Host.Commands;

/// <summary>Help for the options that several commands have.</summary>
internal static class Flags
{
    public const string DryRun = "Only show what would change.";
    public const string Patch = "Ask about each change.";
    public const string Quiet = "Do not list the changes.";
    public const string Reveal = "Show the values of secrets.";
    public const string Force = "Take values even if they do not fit their types.";
    public const string Json = "Print JSON.";
    public const string Only = "Only these variables.";
    public const string Snapshot = "The snapshot's name, or a file's path that begins with /, ./ or ../.";
    public const string Overwrite = "Overwrite a snapshot of the new name.";
    public const string Run = "Run the scripts that a named file includes, though they are not approved.";
    public const string Watch = "Keep the script's result until this file changes. It may be given several times.";
    public const string Here = "In a project of this very folder, which is made if need be.";
    public const string Worktree = "Keep them private, and to this worktree alone.";
    public const string Replace = "Save this list as a whole value, and not as an addition. It may repeat.";
    public const string Unset = "Save that this variable must be undefined. It may repeat.";
    public const string Portable = "Write ${HOME} for your home folder, now and in later saves.";
    public const string Stage = "Under this stage, in the place of the one that you are on.";
    public const string StageHere = "Under this stage, in the place of yours. With no folder, this one is meant.";
    public const string NoSecrets = "Call no store, and leave out every secret and all that is built from one.";
    public const string OnlyThese = "Of the projects' variables, give only these. It takes lists and patterns, and may repeat.";
    public const string Yes = "Do not ask, even if the stage has to be confirmed.";
    public const string ProjectFolder = "A folder in the project. By default, this one.";
}
