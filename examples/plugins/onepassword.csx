// The store 'op', for 1Password's command line: ep set --from op:Work/API/credential API_TOKEN
class OnePassword : SecretStore
{
    public override string Description => "1Password. A key is VAULT/ITEM/FIELD.";

    // It may ask for the account's password on stderr.
    public override string Read(string key, StoreContext context) =>
        context.Run(["op", "read", "--no-newline", "op://" + key], showsErrors: true);
}

RegisterStore<OnePassword>("op");
