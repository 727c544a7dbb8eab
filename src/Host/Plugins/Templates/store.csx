// A store gives the secret for a key. This one reads the files in ~/.secrets. Edit it and save: the next command uses it.
// To try it: mkdir -p ~/.secrets; echo hunter2 >~/.secrets/demo; ep set --from @NAME@:demo MY_TOKEN
class MyStore : SecretStore
{
    // Shown by 'epc plugins list'.
    public override string Description => "The files in ~/.secrets.";

    // Run starts a program with no shell, and fails if that does. To fail by yourself, throw a StoreException.
    public override string Read(string key, StoreContext context) =>
        WithoutFinalNewline(context.Run(["cat", "--", context.Environment["HOME"] + "/.secrets/" + key]));

    // For 'ep save --store @NAME@', also override Write. Give the value to the program as input, never as an argument.
}

RegisterStore<MyStore>("@NAME@");
