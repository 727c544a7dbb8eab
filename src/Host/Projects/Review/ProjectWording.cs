using Envprobe.Host.Evaluation;
using Envprobe.Host.Platform;
using Envprobe.Host.Reports;
using Envprobe.Host.Snapshots;
using Envprobe.Host.Templates;
using Envprobe.Host.Variables;

namespace Envprobe.Host.Projects;

/// <summary>What a project's files say under one stage.</summary>
/// <param name="Key">Null for no stage.</param>
internal sealed record StageDefinition(string? Key, Definition Definition)
{
    /// <summary>Those that no other stage has.</summary>
    public List<SnapshotPart> OwnParts => Definition.Parts.FindAll(part => part.Stage == Key);
}

/// <summary>
/// Puts what a project's files say into lines. No value of the shell goes into them, and no plugin of the user's is asked.
/// </summary>
/// <param name="bundled">Gives types by Envprobe's own rules.</param>
internal sealed class ProjectWording(ProjectSettings settings, ProjectFinder finder, CurrentVariables bundled)
{
    /// <summary>Each is looked for in every text.</summary>
    private const int MostSecretsToLookFor = 300;

    /// <summary>A longer watched file is a lock file, which nobody reads.</summary>
    private const int LongestShownFile = 16 << 10;

    private readonly Git git = settings.Git;

    public CurrentVariables Rules { get; } = bundled.In(new Dictionary<string, string>());

    public Definition Read(Project project, List<SnapshotPart> parts) =>
        project.ReadDefinition(new DefinitionReader(Rules.TypeOf), parts);

    /// <summary>One for the parts that always apply, and then one for each stage among some parts, on top of those.</summary>
    public List<StageDefinition> ReadAll(Project project, List<SnapshotPart> parts)
    {
        var keys = parts.Select(part => part.Stage).Prepend(null).Distinct();
        var plain = project with { Withheld = [] };
        Definition Under(string? key) => Read(plain, parts.FindAll(part => part.Stage is null || part.Stage == key));
        return [.. keys.Select(key => new StageDefinition(key, Under(key)))];
    }

    /// <summary>Envprobe's own rules, with what a project and those around it declare. They say which values to mask.</summary>
    public CurrentVariables RulesFor(Project project)
    {
        // A change that is not allowed yet makes no secret plain.
        var allowed = project.State == ProjectState.Allowed ? null : settings.Approvals.LastReviewOf(project.Folder);
        var earlierSecrets = DeclarationWording.SecretsIn(allowed?.Declarations ?? Declarations.None);
        var (declared, projects) = (new ProjectDeclarations(Rules.TypeOf), finder.DownTo(project));
        return Rules.Under(earlierSecrets.Plus(declared.SecretsOfAllStages(projects)).Plus(declared.Of(projects)));
    }

    /// <summary>Whether only the user can have written a file: it is their private part, or one of their snapshots.</summary>
    public bool IsOwn(SnapshotPart part, Project project) =>
        part.Risk is null && (project.IsPrivate(part.Path) || settings.Snapshots.IsStored(part.Path));

    /// <summary>The secrets that the user's files spell out, so that a copy of one under another name is masked too.</summary>
    public KnownSecrets SecretsIn(Definition definition, Project project, CurrentVariables rules)
    {
        var secrets = new List<ShellValue>();
        var unshared = definition.Statements.Where(one => one.File.Path != project.SharedFile && one.Stored.From is null);
        foreach (var statement in unshared)
        {
            var isMasked = statement.Stored.IsSecret && IsOwn(statement.File, project);
            var isSecret = isMasked || rules.Declarations.IsSecret(statement.Name, statement.SpelledOutValue ?? "");
            if (statement.Stored.Patch is Assignment { Value: { } text } && (isSecret || rules.TypeOf(statement.Name).IsSecret))
                secrets.Add(new ShellValue(statement.Name, Written(statement, text, rules).Clear, isSecret));
        }

        return new KnownSecrets(() => [.. secrets.Take(MostSecretsToLookFor)], _ => true);
    }

    public KeptReview ToKeep(Project project)
    {
        var definitions = ReadAll(project, project.Foreign);
        var lines = LinesOf(project, definitions);
        var files = project.Foreign.DistinctBy(part => part.Path).ToDictionary(part => part.Path, part => part.Digest);
        return new KeptReview(lines.ConvertAll(line => line.ToKeep()), files, DeclarationWording.ToKeep(definitions));
    }

    /// <param name="definitions">Those of some or all of its files.</param>
    public List<ReviewLine> LinesOf(Project project, List<StageDefinition> definitions)
    {
        var rules = RulesFor(project);
        return [.. definitions.SelectMany(one => LinesOf(project, one.OwnParts, one.Definition, rules))];
    }

    private List<ReviewLine> LinesOf(Project project, List<SnapshotPart> parts, Definition definition, CurrentVariables rules)
    {
        var repository = settings.PathsOf(project.Folder).Repository!;
        var statements = definition.Statements.ToLookup(statement => statement.File);
        var known = SecretsIn(definition, project, rules);
        var lines = new List<ReviewLine>();
        foreach (var part in parts)
        {
            lines.AddRange(AboutFile(part, repository));
            if (part.IsScript || IsSmallText(part))
                lines.AddRange(CodeOf(part, repository, rules));
            var (isOwn, isForeign) = (IsOwn(part, project), project.Foreign.Contains(part));

            // A repository must not be able to hide what it sets, by calling it masked.
            var isMaskedKeyBelieved = isOwn || !Files.IsWithin(Files.PlaceOf(part.Path), repository);
            var ordered = part.Json is null
                ? statements[part]
                : statements[part].OrderBy(one => one.Name, StringComparer.Ordinal);
            foreach (var statement in ordered)
            {
                var quote =
                    part.Path == project.SharedFile
                        ? Openly(statement, rules)
                        : Masking(statement, rules, known, isMaskedKeyBelieved && statement.Stored.IsSecret);
                lines.AddRange(
                    AboutStatement(statement, rules, quote).Select(one => one with { IsOwn = isOwn, NeedsApproval = isForeign })
                );
            }

            bool SaysAnything(Declaration one) => one.ToJson().Names.Count > 0 || !part.Json!.HasDefault(one.Name);
            var declarations = part.Json?.ReadDeclarations(project.Name).OrderBy(one => one.Name, StringComparer.Ordinal);
            lines.AddRange(declarations?.Where(SaysAnything).Select(one => DeclarationWording.LineFor(part, one)) ?? []);
        }

        return lines;
    }

    private static bool IsSmallText(SnapshotPart part) =>
        part is { Kind: PartKind.Watched, Content.Length: > 0 and <= LongestShownFile } && !part.Content.Contains((byte)0);

    private static string Sentence(VariablePatch stored, ListEdit edit, string[] quoted)
    {
        var name =
            ExactText.Short(stored.Name)
            + (stored.Separator == ':' ? "" : $" (split at '{ExactText.Short($"{stored.Separator}")}')");
        var (action, side) = (PatchJson.WordFor(edit.Action), PatchJson.WordFor(edit.Side));
        if (edit.Action == ListAction.Remove)
            return $"remove {quoted[0]} from {name}" + (edit.OnlyIfUnset ? ", while that is unset" : "");
        if (edit.After is null)
            return $"{action} {quoted[0]} to the {side} of {name}";

        var copy = edit.Occurrence > 1 ? $"copy {edit.Occurrence} of " : "";
        return $"{action} {quoted[0]} after {copy}{quoted[1]} in {name}, or else to its {side}";
    }

    private static IEnumerable<ReviewLine> AboutFile(SnapshotPart part, string repository)
    {
        bool IsOutside(string path) => !Files.IsWithin(Files.PlaceOf(path), repository);
        if (part is { IsStore: false, Json: not { IsStage: true } } && Files.ReadLink(part.Path) is not null
            && Files.PlaceOf(part.Path) is var place)
            yield return new(part, [QuotedText.Open(place)], quoted => "follow a link to " + quoted[0])
            {
                Outside = IsOutside(place) ? place : null,
            };

        if (part.Kind == PartKind.Watched && !IsSmallText(part))
            yield return new(part, [], _ => $"depend on these bytes, which are not shown: {part.Digest[^12..]}");
        if (part.IsPipe)
            yield return new(part, [], _ => "read secrets from this pipe, on entering");
        if (part.Json is not { } json)
            yield break;

        if (json.IsStage && json.AsksToConfirm())
            yield return new(part, [], _ => "ask before this stage is used");
        foreach (var key in UnknownKeys.In(json))
            yield return new(part, [], _ => key.Sentence);
        foreach (var include in json.Includes())
        {
            var isOutside = include.IsFile ? IsOutside(include.Target) : !include.IsFromStore;
            yield return AboutInclude(part, include) with { Outside = isOutside ? include.Written : null };
        }

        foreach (var name in json.Needs)
            yield return new(part, [], _ => "ask each user for " + ExactText.Short(name));
    }

    private static ReviewLine AboutInclude(SnapshotPart part, Include include)
    {
        var what = include switch
        {
            { IsScript: true } => "run the script",
            { IsFile: true } => "include",
            { IsFromStore: true } => "include the secrets in",
            _ => "include your snapshot",
        };
        var manner = (include.IsOptional ? ", if it is there" : "") + (include.Overrides ? ", over this file's variables" : "");
        return new ReviewLine(part, [QuotedText.Open(include.Written)], quoted =>
            $"{what} {quoted[0]}{manner}{(include.Watched.Count > 0 ? ", and keep its result" : "")}"
        )
        {
            ReadSecrets = include.IsFromStore ? [include.Written] : [],
        };
    }

    /// <summary>A watched file that is not in git is the user's own, and may be nothing but a secret.</summary>
    private IEnumerable<ReviewLine> CodeOf(SnapshotPart file, string repository, CurrentVariables rules)
    {
        var text = RawText.Decode(file.Content);
        if (!file.IsScript && (!Files.IsWithin(Files.PlaceOf(file.Path), repository) || git.Ignores(file.Path)))
            return [new(file, [new(text, SecretSpan.Mask)], quoted => "depend on " + quoted[0]) { NeedsApproval = true }];

        var lines = new CodeMasking(text, file.IsScript || SourceableFile.IsScript(file.Path), rules).Lines();
        return lines.Select(one => new ReviewLine(file, [one], quoted => ("| " + quoted[0]).TrimEnd()) { NeedsApproval = true });
    }

    private static IEnumerable<ReviewLine> AboutStatement(
        Statement statement,
        CurrentVariables rules,
        Func<string, QuotedText> quote
    )
    {
        ReviewLine Line(string?[] stored, Func<string[], string> sentence)
        {
            var texts = stored.OfType<string>().ToList();
            var references = texts.SelectMany(text => statement.TemplateOf(text).References);
            var secrets = references.Where(one => IsSecret(statement, one, rules));
            return new ReviewLine(statement.File, [.. texts.Select(quote)], sentence)
            {
                Variable = statement.Name,
                ReadSecrets = [.. secrets.Select(reference => reference.Name).Distinct()],
            };
        }

        var (stored, name) = (statement.Stored, ExactText.Short(statement.Name));
        if (statement.File.IsStore)
            return [Line([], _ => $"set {name} to its secret")];
        if (stored.From is { } reference)
        {
            var open = Openly(statement, rules)(reference);
            return
            [
                Line([reference], quoted => $"set {name} to the secret in {quoted[0]}") with
                {
                    Texts = [open],
                    ReadSecrets = [open.Clear],
                },
            ];
        }

        return stored.Patch switch
        {
            ListPatch { Edits: [] } => [Line([], _ => "define " + name)],
            ListPatch list => list.Edits.Select(edit => Line([edit.Entry, edit.After], quoted => Sentence(stored, edit, quoted))),
            Assignment { Value: { } text } when statement.Format == StatementFormat.Dump =>
            [
                Line([text], quoted => $"merge {quoted[0]} into {name}"),
            ],
            Assignment { Value: { } text } => [Line([text], quoted => $"set {name} to {quoted[0]}")],
            _ => [Line([], _ => "undefine " + name)],
        };
    }

    private static bool IsSecret(Statement statement, Reference reference, CurrentVariables rules) =>
        statement.Sources.GetValueOrDefault(reference.Name)?.Stored.IsSecret == true || rules.TypeOf(reference.Name).IsSecret;

    private static WrittenText Written(Statement statement, string text, CurrentVariables rules) =>
        new(
            statement.TemplateOf(text),
            hasBareReferences: statement.Format == StatementFormat.Values,
            reference => IsSecret(statement, reference, rules)
        );

    private static Func<string, QuotedText> Openly(Statement statement, CurrentVariables rules) =>
        text => QuotedText.Open(Written(statement, text, rules).Clear);

    private static Func<string, QuotedText> Masking(
        Statement statement,
        CurrentVariables rules,
        KnownSecrets known,
        bool isWhollySecret
    )
    {
        var secrets = rules.Get(statement.Name).Secrets;
        var entries = (statement.Stored.Patch as ListPatch)?.Edits.Select(edit => Written(statement, edit.Entry, rules).Clear);
        var maskEntry = entries is null ? null : secrets.ForEntriesOf(string.Join(statement.Stored.Separator, entries));
        return text =>
        {
            var written = Written(statement, text, rules);
            var spans = isWhollySecret ? [new SecretSpan(0, written.Clear.Length)] : secrets.Find(written.Clear);
            known.Find(written.Clear, spans);
            var masked = written.Masked(SecretSpan.Joined(spans));

            // The separator may have cut a secret to pieces, which no single entry shows.
            var mayBePiece = masked == written.Clear && !statement.TemplateOf(text).References.Any();
            return new QuotedText(written.Clear, mayBePiece && maskEntry is not null ? maskEntry(masked) : masked);
        };
    }
}
