namespace Envprobe;

/// <summary>
/// A place where secrets are kept, such as a password manager. A snapshot holds <c>KIND:KEY</c>, and the value is fetched
/// whenever that applies. A store may ask the user for a passphrase, and has no time limit.
/// </summary>
public abstract class SecretStore
{
    /// <summary>A few words for lists of stores.</summary>
    public virtual string Description => "";

    /// <summary>What a program has printed, as the value that it stands for.</summary>
    public static string WithoutFinalNewline(string text) => text.EndsWith('\n') ? text[..^1] : text;

    /// <summary>Gives a secret.</summary>
    /// <param name="key">It may come from somebody else's project. It is printable, and does not begin with a dash.</param>
    /// <param name="context">Runs programs.</param>
    /// <exception cref="StoreException">There is no such key, or the store cannot be opened.</exception>
    public abstract string Read(string key, StoreContext context);

    /// <summary>Keeps a secret under a key, in the place of any that is there.</summary>
    /// <param name="key">Of the form <c>envprobe/SNAPSHOT/NAME</c>.</param>
    /// <param name="value">Never put it among a program's arguments, which every user can see.</param>
    /// <param name="context">Runs programs.</param>
    /// <exception cref="StoreException">It cannot be kept.</exception>
    public virtual void Write(string key, string value, StoreContext context) => throw new StoreException("it can only be read");

    /// <summary>Turns a key that the user has typed into one that means the same in any folder.</summary>
    public virtual string Pin(string key, StoreContext context) => key;
}
