namespace Envprobe.Tests.Toolchains;

/// <summary>Two compilers of one family, an MPI for whichever is loaded, and a library that needs one of them by name.</summary>
public abstract class ToolchainTest : SandboxTest
{
    protected const string Show = "echo $ENVPROBE_LOADED ${CC-none} $X_PATH";

    protected ToolchainTest()
    {
        Box.Environment["X_PATH"] = "/usr";
        Snapshot("gcc/12", """ "family": "compiler" """, """ "CC": "gcc12", "OLD": "1" """, "/g12");
        Snapshot("gcc/13", """ "family": "compiler" """, """ "CC": "gcc13" """, "/g13");
        Snapshot("mpi", """ "requires": ["compiler"] """, """ "MPICC": "mpi-${CC}" """, "/mpi");
        Snapshot("blas", """ "requires": ["gcc/13"] """, """ "BLAS": "1" """, "/blas");
    }

    protected void Snapshot(string name, string keys, string variables, string entry) =>
        Box.Write(
            $"{Box.Config}/snapshots/{name}.json",
            $$$$"""{"format": 4, {{{{keys}}}}, "variables": { {{{{variables}}}}, "X_PATH": {"edits": [{"add": "{{{{entry}}}}"}]}}}"""
        );
}
