namespace ActorReactive.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp)]
[System.Composition.Shared]
internal sealed class AwaitInstead() : Fix("Await it", Ids.BlockingCall)
{
    private const string Tasks = "System.Threading.Tasks.Task";

    protected override bool TryEdit(SyntaxNode node, DocumentEditor editor)
    {
        var function = FunctionAround(node);
        if (TaskOf(node) is not { } task || node.Ancestors().TakeWhile(outer => outer != function).Any(outer => outer is LockStatementSyntax or QueryExpressionSyntax or CatchFilterClauseSyntax))
        {
            return false;
        }

        editor.ReplaceNode(node, InPlaceOf(node, node.Parent is ExpressionSyntax and not LambdaExpressionSyntax ? Grouped(AwaitExpression(task)) : AwaitExpression(task)));
        var modifier = Token(SyntaxKind.AsyncKeyword).WithTrailingTrivia(Space);
        switch (function)
        {
            case not null when function.ChildTokens().Any(token => token.IsKind(SyntaxKind.AsyncKeyword)):
                return true;
            case LambdaExpressionSyntax lambda when IsHandler(lambda, editor.SemanticModel):
                editor.ReplaceNode(lambda, (current, _) => ((LambdaExpressionSyntax)current).WithoutLeadingTrivia().AddModifiers(modifier).WithLeadingTrivia(current.GetLeadingTrivia()));
                return true;
            case MethodDeclarationSyntax method when IsOnlyAHandler(method, editor.SemanticModel):
                editor.ReplaceNode(method, (current, _) => ((MethodDeclarationSyntax)current).WithReturnType(Shortened(Tasks).WithTrailingTrivia(Space))
                    .WithoutLeadingTrivia().AddModifiers(modifier).WithLeadingTrivia(current.GetLeadingTrivia()));
                return true;
            default:
                return false;
        }
    }

    private static ExpressionSyntax? TaskOf(SyntaxNode wait) => wait switch
    {
        MemberAccessExpressionSyntax result => result.Expression.WithoutTrivia(),
        InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Name.Identifier.ValueText: var name } access, ArgumentList.Arguments: var arguments } => (name, arguments.Count) switch
        {
            ("Sleep", 1) => Call(Shortened(Tasks), "Delay", arguments[0].Expression),
            ("Wait", 0) => access.Expression.WithoutTrivia(),
            ("GetResult", 0) when access.Expression is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax awaiter } => awaiter.Expression.WithoutTrivia(),
            _ => null,
        },
        _ => null,
    };

    // Each way to give a handler has a twin that takes a task.
    private static bool IsHandler(SyntaxNode function, SemanticModel model) =>
        function.Parent is ArgumentSyntax { Parent.Parent: { } call } && model.GetSymbolInfo(call).Symbol?.ContainingType.Name is "DomElement" or "ElementEvents" or "ReactiveForm"
        && model.GetTypeInfo(function).ConvertedType?.Name == "Action";

    private static bool IsOnlyAHandler(MethodDeclarationSyntax method, SemanticModel model) =>
        model.GetDeclaredSymbol(method) is { ReturnsVoid: true, DeclaredAccessibility: Accessibility.Private, ContainingType.DeclaringSyntaxReferences: [var type] }
        && type.GetSyntax().DescendantNodes().OfType<IdentifierNameSyntax>().Where(name => name.Identifier.ValueText == method.Identifier.ValueText).All(use => IsHandler(use, model));
}
