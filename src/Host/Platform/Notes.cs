namespace Envprobe.Host.Platform;

/// <summary>Takes the lines for the user that are no part of a command's result.</summary>
internal interface IMessages
{
    void Warn(string message);

    /// <summary>A line that is worth it to someone typing, and noise in a script.</summary>
    void Remark(string line);
}

/// <summary>Messages that are put aside, so that making a plan prints nothing.</summary>
internal sealed class Notes : IMessages
{
    private readonly List<Action<IMessages>> pending = [];

    public void Warn(string message) => pending.Add(target => target.Warn(message));

    public void Remark(string line) => pending.Add(target => target.Remark(line));

    public void PassTo(IMessages target) => pending.ForEach(pass => pass(target));
}
