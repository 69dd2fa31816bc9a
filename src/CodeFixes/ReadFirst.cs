namespace ActorReactive.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp)]
[System.Composition.Shared]
internal sealed class ReadFirst() : Fix("Read it before the first await", Ids.ReadAfterAwait)
{
    protected override bool TryEdit(SyntaxNode node, DocumentEditor editor)
    {
        var model = editor.SemanticModel;
        var function = FunctionAround(node);
        if (node is not InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Expression: var holder }, ArgumentList.Arguments.Count: 0 } read
            || function is not (LambdaExpressionSyntax or MethodDeclarationSyntax { Body: not null })
            || holder.DescendantNodesAndSelf().Any(part => part is not (IdentifierNameSyntax or MemberAccessExpressionSyntax or ThisExpressionSyntax)
                || (model.GetSymbolInfo(part).Symbol is ILocalSymbol local && function.Span.Contains(local.Locations[0].SourceSpan))))
        {
            return false;
        }

        // Only where this function is the one that awaits, and the read is not left out on some path.
        var body = function is LambdaExpressionSyntax lambda ? lambda.Body : ((MethodDeclarationSyntax)function).Body!;
        var path = read.Ancestors().TakeWhile(outer => outer != function).ToList();
        if (!body.DescendantNodesAndSelf().OfType<AwaitExpressionSyntax>().Any(wait => wait.Span.End <= read.SpanStart)
            || path.Exists(outer => outer is IfStatementSyntax or ConditionalExpressionSyntax or SwitchStatementSyntax or SwitchExpressionSyntax or TryStatementSyntax))
        {
            return false;
        }

        var word = holder.GetLastToken().ValueText.TrimStart('_') is { Length: > 0 } text ? text : "value";
        var name = FreeName($"current{char.ToUpperInvariant(word[0])}{word.Substring(1)}", read);
        var first = ParseStatement($"var {name} = {read.WithoutTrivia()};").WithLeadingTrivia(ElasticMarker).WithTrailingTrivia(ElasticLineFeed);
        var rest = body.ReplaceNode(read, IdentifierName(name).WithTriviaFrom(read));
        editor.ReplaceNode(body, InPlaceOf(body, rest is BlockSyntax block ? block.WithStatements(block.Statements.Insert(0, first)) : Block(first, ReturnStatement((ExpressionSyntax)rest))));
        return true;
    }
}
