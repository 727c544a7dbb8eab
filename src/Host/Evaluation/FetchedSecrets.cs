using Envprobe.Host.Platform;
using Envprobe.Host.Secrets;

namespace Envprobe.Host.Evaluation;

/// <summary>What a store has answered: a value, or else why it has none.</summary>
internal sealed record StoreAnswer(string? Value, string? Failure);

/// <summary>Asks for each reference of one definition once.</summary>
/// <param name="known">The secrets that need no asking, by reference.</param>
internal sealed class FetchedSecrets(ISecretStores stores, IReadOnlyDictionary<string, string> known)
{
    private readonly Dictionary<string, StoreAnswer> answers = [];

    public StoreAnswer Get(string reference, Func<Dictionary<string, string>> environment)
    {
        try
        {
            if (!answers.ContainsKey(reference))
                answers[reference] = new(known.GetValueOrDefault(reference) ?? stores.Fetch(reference, environment()), null);
        }
        catch (FailureException failure)
        {
            answers[reference] = new(Value: null, failure.Message);
        }

        return answers[reference];
    }
}
