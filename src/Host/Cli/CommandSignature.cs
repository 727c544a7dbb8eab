using System.Reflection;
using Cocona.Builder;
using Cocona.Command;
using Cocona.Command.Binder;
using Cocona.Command.Binder.Validation;
using Cocona.CommandLine;
using Envprobe.Host.Platform;

namespace Envprobe.Host.Cli;

/// <summary>
/// One command as Cocona reads it, with Cocona's provider, parser and binder composed by hand. Its generic host would
/// double the start-up time, and read appsettings.json from whatever folder the user is in.
/// </summary>
internal sealed class CommandSignature(CommandEntry entry)
{
    public CommandEntry Entry => entry;

    // Asking for one method skips the provider's search through classes, which is a third of its time.
    public CommandDescriptor Descriptor { get; } =
        new CoconaCommandProvider(Array.Empty<ICommandData>(), CommandProviderOptions.OptionNameToLowerCase).CreateCommand(
            entry.Class.GetMethod("Run")!,
            isSingleCommand: false,
            overloadCommandMethods: [],
            target: null
        );

    public UsageAttribute Usage =>
        field ??= (UsageAttribute)Array.Find([.. Descriptor.Metadata], attribute => attribute is UsageAttribute)!;

    public static bool TakesValue(CommandOptionDescriptor option) => option.OptionType != typeof(bool);

    public CommandOptionDescriptor? FindOption(string word)
    {
        foreach (var option in Descriptor.Options)
        {
            var isShortForm = option.ShortName.Count > 0 && word == "-" + option.ShortName[0];
            if (isShortForm || word == "--" + option.Name)
                return option;
        }
        return null;
    }

    /// <summary>The argument that takes the word after <paramref name="count"/> others.</summary>
    public CommandArgumentDescriptor? ArgumentAt(int count)
    {
        var arguments = Descriptor.Arguments;
        if (count < arguments.Count)
            return arguments[count];
        var lastTakesAll = arguments.Count > 0 && arguments[^1].IsEnumerableLike;
        return lastTakesAll ? arguments[^1] : null;
    }

    /// <summary>Makes the command, with the parts that its constructor names.</summary>
    public object Create(IServiceProvider services)
    {
        var constructor = entry.Class.GetConstructors()[0];
        var parts = Array.ConvertAll(constructor.GetParameters(), parameter => services.GetService(parameter.ParameterType));
        return constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, parts, null);
    }

    /// <summary>The arguments for the command's method.</summary>
    public object?[] Bind(SortedWords words)
    {
        List<string> line = [.. words.Options, "--", .. words.Arguments];
        var parsed = new CoconaCommandLineParser().ParseCommand(line, Descriptor.Options, Descriptor.Arguments);
        if (parsed.UnknownOptions.Count > 0)
        {
            var name = parsed.UnknownOptions[0];
            var dashes = name.Length == 1 ? "-" : "--";
            throw Misuse($"unknown option '{dashes}{name}'", Guesses.AdviceForOptions([dashes + name]));
        }
        // Cocona would drop these without a word.
        if (words.Arguments.Count > 0 && ArgumentAt(words.Arguments.Count - 1) is null)
            throw Misuse(
                $"unexpected argument '{words.Arguments[Descriptor.Arguments.Count]}'",
                Guesses.AdviceForOptions(words.Arguments)
            );

        try
        {
            var services = new BindingServices();
            return new CoconaParameterBinder(services, services, services).Bind(Descriptor, parsed.Options, parsed.Arguments);
        }
        catch (ParameterBinderException error) when (error.InnerException is NotSupportedException mistake)
        {
            throw mistake;
        }
        catch (ParameterBinderException error)
        {
            var parameter = error.Argument?.Name.ToUpperInvariant() ?? "--" + error.Option?.Name;
            var isMissing = error.InnerException is null;
            throw Misuse(isMissing ? parameter + " is missing" : parameter + " must be a whole number");
        }
    }

    /// <summary>Whether an option is set with which the command asks the user, or reads standard input.</summary>
    public bool ReadsInput(object?[] arguments)
    {
        for (var index = 0; index < arguments.Length; index++)
        {
            var attributes = (Descriptor.Parameters[index] as CommandOptionDescriptor)?.ParameterAttributes ?? [];
            if (arguments[index] is true && attributes.Any(attribute => attribute is ReadsInputAttribute))
                return true;
        }
        return false;
    }

    /// <returns>The exit status.</returns>
    public int Invoke(object command, object?[] arguments)
    {
        var result = Descriptor.Method.Invoke(command, BindingFlags.DoNotWrapExceptions, null, arguments, null);
        return result is int status ? status : 0;
    }

    public UsageException Misuse(string cause, string? advice = null) =>
        new(cause, advice ?? $"See '{CommandEntry.Spoken(entry.Path)} --help'.");

    /// <summary>Cocona's own converter and validator would load System.ComponentModel.</summary>
    private sealed class BindingServices : IServiceProvider, ICoconaValueConverter, ICoconaParameterValidatorProvider
    {
        public object? GetService(Type serviceType) => null;

        public object? ConvertTo(Type type, string? value)
        {
            if (type == typeof(string))
                return value;
            if (type == typeof(bool))
                return value == "true";
            if (type == typeof(int) || type == typeof(int?))
                return int.Parse(value!);
            throw new NotSupportedException($"a command cannot take a {type.Name}");
        }

        public IEnumerable<ICoconaParameterValidator> CreateValidators(ICommandParameterDescriptor parameter) => [];
    }
}
