namespace ActorReactive.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp)]
[System.Composition.Shared]
internal sealed class MarkNotResumable() : Fix("Mark it [NotResumable]", Ids.UnstorableType)
{
    protected override bool TryEdit(SyntaxNode node, DocumentEditor editor)
    {
        if ((node is VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax { Variables.Count: 1 } one } ? one.Parent : node) is not MemberDeclarationSyntax member)
        {
            return false;
        }

        editor.AddAttribute(member, Attribute(Shortened("ActorReactive.NotResumable")));
        return true;
    }
}
