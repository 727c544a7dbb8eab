class Toolchain : VariableType
{
    public override string Description => "The prefix of a cross compiler that is on PATH.";

    public override string Validate(string value, IReadOnlyDictionary<string, string> environment)
    {
        var folders = environment.GetValueOrDefault("PATH", "").Split(':');
        return folders.Any(folder => File.Exists(Path.Combine(folder, value + "gcc"))) ? null : $"{value}gcc is not on PATH";
    }
}

RegisterType<Toolchain>("toolchain");
