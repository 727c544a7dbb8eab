using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Envprobe.Tests.Docs;

/// <summary>docs/api.md is made from the installed contract and its XML comments.</summary>
public class ReferenceTests
{
    private const string Update = "ENVPROBE_UPDATE_REFERENCE";

    private static readonly SymbolDisplayFormat Signature = SymbolDisplayFormat
        .MinimallyQualifiedFormat.RemoveMemberOptions(SymbolDisplayMemberOptions.IncludeContainingType)
        .AddMemberOptions(SymbolDisplayMemberOptions.IncludeModifiers | SymbolDisplayMemberOptions.IncludeConstantValue);

    private readonly Dictionary<string, XElement> comments = XDocument
        .Load(Checkout.Library + "/Envprobe.Abstractions.xml")
        .Descendants("member")
        .ToDictionary(member => member.Attribute("name").Value);

    [Fact]
    public void The_reference_is_current()
    {
        var page = Checkout.PathOf("docs/api.md");
        if (Environment.GetEnvironmentVariable(Update) == "1")
            File.WriteAllText(page, Generate());
        Assert.True(File.ReadAllText(page) == Generate(), $"Run: {Update}=1 scripts/test.sh --filter ReferenceTests");
    }

    private static string Words(XElement element) =>
        Regex.Replace(string.Concat(element.Nodes().Select(Words)), @"\s+", " ").Trim();

    private static string Words(XNode node) =>
        node switch
        {
            XText text => text.Value,
            XElement { IsEmpty: true } reference => $"`{NameIn(reference)}`",
            XElement element => $"`{element.Value}`",
            _ => "",
        };

    private static string NameIn(XElement reference) =>
        Regex.Match(reference.FirstAttribute.Value.Split('(', '`')[0], @"\w+$").Value;

    private string Generate()
    {
        var contract = MetadataReference.CreateFromFile(Checkout.Library + "/Envprobe.Abstractions.dll");
        var compilation = CSharpCompilation.Create("reference", references: [contract, .. Plugins.Framework.References]);
        var types = ((IAssemblySymbol)compilation.GetAssemblyOrModuleSymbol(contract))
            .GlobalNamespace.GetNamespaceMembers()
            .Single(space => space.Name == "Envprobe")
            .GetTypeMembers()
            .Where(type => type.DeclaredAccessibility == Accessibility.Public);

        var page = new StringBuilder("# The contract\n\nAll of it is in the namespace `Envprobe`. ");
        page.Append("This page is made from its XML comments; [Plugins](plugins.md) is the guide.\n");
        foreach (var type in types.OrderBy(type => type.Name, StringComparer.Ordinal))
        {
            var parent = type.BaseType?.ContainingNamespace.Name == "Envprobe" ? $" It derives from `{type.BaseType.Name}`." : "";
            page.Append($"\n## `{type.ToDisplayString(Signature)}`\n\n{Words(CommentOf(type).Element("summary"))}{parent}\n");
            var members = type.GetMembers().Where(
                member => member.DeclaredAccessibility == Accessibility.Public && CommentOf(member) is not null
            );
            page.Append(members.Any() ? "\n" : "").AppendJoin("", members.Select(Item));
        }
        return page.ToString();
    }

    private XElement CommentOf(ISymbol symbol) => comments.GetValueOrDefault(symbol.GetDocumentationCommentId() ?? "");

    private string Item(ISymbol member)
    {
        var comment = CommentOf(member);
        // A primary constructor has its type's summary.
        var summary = comment.Element("summary") is { } own && Words(own) != Words(
            CommentOf(member.ContainingType).Element("summary")
        )
            ? " " + Words(own)
            : "";
        var details = comment.Elements("param").Select(parameter => $"`{NameIn(parameter)}`: {Words(parameter)}")
            .Concat(comment.Elements("returns").Select(result => "Returns: " + Words(result)))
            .Concat(comment.Elements("exception").Select(thrown => $"Throws `{NameIn(thrown)}`: {Words(thrown)}"));
        return $"- `{member.ToDisplayString(Signature)}`{summary}\n" + string.Concat(details.Select(detail => $"  - {detail}\n"));
    }
}
