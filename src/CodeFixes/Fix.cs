using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.Formatting;
using Microsoft.CodeAnalysis.Simplification;

namespace ActorReactive.CodeFixes;

/// <summary>A cure within one file. It is offered only where it compiles and keeps the meaning.</summary>
internal abstract class Fix(string title, params string[] ids) : CodeFixProvider
{
    public sealed override ImmutableArray<string> FixableDiagnosticIds { get; } = [.. ids];

    public sealed override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var editor = await DocumentEditor.CreateAsync(context.Document, context.CancellationToken).ConfigureAwait(false);
        if (TryEdit(editor.OriginalRoot.FindNode(context.Span, getInnermostNodeForTie: true), editor))
        {
            context.RegisterCodeFix(CodeAction.Create(title, _ => Task.FromResult(editor.GetChangedDocument()), title), context.Diagnostics);
        }
    }

    /// <summary>Records the edits for the reported node, or gives false.</summary>
    protected abstract bool TryEdit(SyntaxNode node, DocumentEditor editor);

    /// <summary>A full name, which the editor shortens as far as the file's usings allow.</summary>
    protected static NameSyntax Shortened(string name) => ParseName(name).WithAdditionalAnnotations(Simplifier.Annotation);

    protected static InvocationExpressionSyntax Call(ExpressionSyntax receiver, string method, params ExpressionSyntax[] arguments) =>
        InvocationExpression(MemberAccessExpression(SyntaxKind.SimpleMemberAccessExpression, receiver.WithoutTrivia(), IdentifierName(method)), ArgumentList(SeparatedList(arguments.Select(Argument))));

    protected static ExpressionSyntax Grouped(ExpressionSyntax expression) => ParenthesizedExpression(expression.WithoutTrivia()).WithAdditionalAnnotations(Simplifier.Annotation);

    protected static T InPlaceOf<T>(SyntaxNode old, T node)
        where T : SyntaxNode => node.WithTriviaFrom(old).WithAdditionalAnnotations(Formatter.Annotation);

    protected static SyntaxNode? FunctionAround(SyntaxNode node) =>
        node.Ancestors().FirstOrDefault(outer => outer is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax or MemberDeclarationSyntax);

    /// <summary>A name that nothing in the enclosing member uses.</summary>
    protected static string FreeName(string wanted, SyntaxNode node)
    {
        HashSet<string> taken = [.. node.Ancestors().First(outer => outer is MemberDeclarationSyntax and not GlobalStatementSyntax or CompilationUnitSyntax).DescendantTokens().Select(token => token.ValueText)];
        return Enumerable.Range(2, taken.Count).Select(number => $"{wanted}{number}").Prepend(wanted).First(name => !taken.Contains(name));
    }

    /// <summary>Whether code can move into a lambda that may run twice. Any call that is not known to be pure rules that out.</summary>
    protected static bool IsRepeatable(SyntaxNode code, SemanticModel model) => code.DescendantNodesAndSelf().All(node => node switch
    {
        AwaitExpressionSyntax or ReturnStatementSyntax or BreakStatementSyntax or ContinueStatementSyntax or GotoStatementSyntax or YieldStatementSyntax => false,
        AssignmentExpressionSyntax assignment => assignment.Parent is InitializerExpressionSyntax || IsReactive(model.GetSymbolInfo(assignment.Left).Symbol),
        PostfixUnaryExpressionSyntax or PrefixUnaryExpressionSyntax when node.Kind() is SyntaxKind.PostIncrementExpression or SyntaxKind.PostDecrementExpression
            or SyntaxKind.PreIncrementExpression or SyntaxKind.PreDecrementExpression => IsReactive(model.GetSymbolInfo(node.ChildNodes().Single()).Symbol),
        InvocationExpressionSyntax => model.GetSymbolInfo(node).Symbol is { ContainingType: { } type } method
            && (IsReactive(method) || type.Name is "Math" or "String" or "Enumerable" || type.ContainingNamespace.Name == "Immutable"),
        IdentifierNameSyntax => model.GetSymbolInfo(node).Symbol is not (IParameterSymbol { RefKind: not RefKind.None } or ILocalSymbol { Type.IsRefLikeType: true }),
        _ => true,
    });

    private static bool IsReactive(ISymbol? member) => member?.ContainingType?.Name is "ReactiveVariable" or "ReactiveList" or "ReactiveDictionary" or "ReactiveSet" or "DerivedValue"
        || member is { Name: "Get", ContainingType.Name: "SharedVariable" };
}
