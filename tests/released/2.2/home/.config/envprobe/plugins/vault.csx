class Vault : SecretStore
{
    public override string Description => "The files in ~/vault.";

    public override string Read(string key, StoreContext context) =>
        WithoutFinalNewline(context.Run(["cat", "--", PathOf(key, context)]));

    public override void Write(string key, string value, StoreContext context) =>
        context.Run(["tee", "--", PathOf(key, context)], input: value);

    static string PathOf(string key, StoreContext context) => context.Environment["HOME"] + "/vault/" + key.Replace('/', '_');
}

RegisterStore<Vault>("vault");
