using Envprobe.Host.Variables;

namespace Envprobe.Tests.Sequences;

/// <summary>What a user can do at a prompt, and see there. A new prompt follows each call.</summary>
internal interface IShell : IDisposable
{
    /// <summary>The values of <see cref="World.Names"/>.</summary>
    IReadOnlyDictionary<string, string> Environment { get; }

    List<string> Layers { get; }

    List<string> Unsaved { get; }

    void Load(string snapshot);

    void Unload(string layer);

    void UnloadAll();

    void Switch(string snapshot);

    void Source(string script);

    void Import(string file);

    /// <returns>The snapshot's patches afterwards.</returns>
    List<VariablePatch> Save(string snapshot);

    /// <returns>The project's patches afterwards.</returns>
    List<VariablePatch> SaveProject(string folder);

    /// <returns>The name of each step that undo could take.</returns>
    List<string> Undoable();

    bool Undo();

    bool Redo();

    void Reset();

    void Set(string name, string value);

    void Add(string name, string entry, bool atFront);

    void Remove(string name, string entry);

    /// <summary>With the shell's own command; null unsets.</summary>
    void Export(string name, string value);

    void ChangeFolder(string folder);

    void WriteProject(string folder, List<VariablePatch> patches);

    void Activate(string venv);

    void Deactivate();

    void StartChild();

    void ExitChild();
}
