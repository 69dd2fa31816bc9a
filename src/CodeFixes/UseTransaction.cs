namespace ActorReactive.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp)]
[System.Composition.Shared]
internal sealed class UseTransaction() : Fix("Use a transaction", Ids.LockInBatch, Ids.EarlyVerdict)
{
    protected override bool TryEdit(SyntaxNode node, DocumentEditor editor)
    {
        CSharpSyntaxNode? body = node switch
        {
            LockStatementSyntax { Statement: ExpressionStatementSyntax single } => single.Expression.WithoutTrivia(),
            LockStatementSyntax { Statement: BlockSyntax block } => block.WithoutTrailingTrivia(),
            LockStatementSyntax guard => Block(guard.Statement),
            _ => node.WithoutTrivia() as InvocationExpressionSyntax,
        };
        if (body is null || !IsRepeatable(node, editor.SemanticModel))
        {
            return false;
        }

        var arrow = Token(SyntaxKind.EqualsGreaterThanToken).WithTrailingTrivia(body is BlockSyntax ? ElasticLineFeed : Space);
        var transaction = Call(Shortened("ActorReactive.ReactiveScope"), "Transaction", ParenthesizedLambdaExpression(body).WithArrowToken(arrow));
        editor.ReplaceNode(node, InPlaceOf<SyntaxNode>(node, node is LockStatementSyntax ? ExpressionStatement(transaction) : transaction));
        return true;
    }
}
