namespace ActorReactive.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp)]
[System.Composition.Shared]
internal sealed class UseUpdate() : Fix("Update the latest value", Ids.LostUpdate)
{
    protected override bool TryEdit(SyntaxNode node, DocumentEditor editor)
    {
        if (node is not InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax write, ArgumentList.Arguments: [{ Expression: var value }] } || !IsRepeatable(value, editor.SemanticModel))
        {
            return false;
        }

        var reads = value.DescendantNodes().OfType<InvocationExpressionSyntax>()
            .Where(call => call.Expression is MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Get" } read && AreEquivalent(read.Expression, write.Expression)).ToList();
        var name = FreeName("value", node);
        var update = SimpleLambdaExpression(Parameter(Identifier(name)), value.ReplaceNodes(reads, (read, _) => IdentifierName(name).WithTriviaFrom(read)));
        editor.ReplaceNode(node, InPlaceOf(node, Call(write.Expression, write.Name.Identifier.ValueText.Replace("Set", "Update"), update)));
        return reads.Count > 0;
    }
}
