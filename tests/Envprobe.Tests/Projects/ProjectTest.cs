namespace Envprobe.Tests.Projects;

public abstract class ProjectTest : SandboxTest
{
    protected ProjectTest() => Box.Environment["X_PATH"] = "/usr:/opt";

    /// <summary>Writes a project that sets WHERE to its folder's name, and adds its bin to X_PATH.</summary>
    protected string Project(string folder, bool isAllowed = true, string more = "")
    {
        var variables = $$"""{"WHERE": "{{Path.GetFileName(folder)}}", "X_PATH": {"edits": [{"add": "${FOLDER}/bin"}]} }""";
        var file = Box.Write(folder + "/.envprobe.json", $$"""{"format": 2, {{more}} "variables": {{variables}} }""");
        if (isAllowed)
            Box.Envprobe("project", "allow", folder).Clean();
        return file;
    }
}
