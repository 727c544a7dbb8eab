using Envprobe.Host.Templates;

namespace Envprobe.Host.Exchange;

/// <summary>One variable of an exchange file. A null value undefines.</summary>
internal sealed record Item(string Name, string? Value);

/// <summary>The same as it is written, before any reference is expanded.</summary>
internal sealed record WrittenItem(string Name, Template? Text, int Line);
