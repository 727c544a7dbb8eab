namespace Envprobe;

/// <summary>What Envprobe lends to a <see cref="SecretStore"/>.</summary>
public abstract class StoreContext
{
    internal StoreContext() { }

    /// <summary>The user's environment.</summary>
    public abstract IReadOnlyDictionary<string, string> Environment { get; }

    /// <summary>Envprobe's folder for data. It need not exist.</summary>
    public abstract string DataFolder { get; }

    /// <summary>Runs a program in the user's environment, with no shell, and gives what it prints.</summary>
    /// <param name="command">The program, which is looked up along PATH, and its arguments.</param>
    /// <param name="input">What it reads. With null it reads from the terminal, if there is one.</param>
    /// <param name="showsErrors">For a program that asks its questions on stderr. Otherwise that goes into the exception.</param>
    /// <exception cref="StoreException">It is missing, has failed, or was interrupted.</exception>
    public abstract string Run(IReadOnlyList<string> command, string? input = null, bool showsErrors = false);
}
