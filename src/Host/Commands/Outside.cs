using Envprobe.Host.Platform;
using Envprobe.Host.Plugins;
using Envprobe.Host.Scripts;
using Envprobe.Host.Secrets;

namespace Envprobe.Host.Commands;

/// <summary>What a command reaches beyond its files. The sequence tests run commands with their own stores and scripts.</summary>
/// <param name="Stores">Null for those of the plugins.</param>
/// <param name="Scripts">Null for bash.</param>
internal sealed record Outside(IAssemblyLoader Loader, Terminal Terminal, ISecretStores? Stores = null, IScripts? Scripts = null);
