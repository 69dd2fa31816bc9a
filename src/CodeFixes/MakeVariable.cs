namespace ActorReactive.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp)]
[System.Composition.Shared]
internal sealed class MakeVariable() : Fix("Make it a ReactiveVariable", Ids.PlainState)
{
    protected override bool TryEdit(SyntaxNode node, DocumentEditor editor)
    {
        var model = editor.SemanticModel;
        if (TargetOf(node) is not { } target
            || model.GetSymbolInfo(target).Symbol is not IFieldSymbol { DeclaredAccessibility: Accessibility.Private, IsVolatile: false, ContainingType.DeclaringSyntaxReferences: [var type] } field
            || field.DeclaringSyntaxReferences[0].GetSyntax() is not VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax { Variables.Count: 1, Parent: FieldDeclarationSyntax declaration } } declarator
            || declarator.Initializer?.Value is InitializerExpressionSyntax)
        {
            return false;
        }

        // Innermost first, so that `n = n + 1` has its read rewritten before its write.
        var uses = type.GetSyntax().DescendantNodes().OfType<IdentifierNameSyntax>()
            .Where(name => name.Identifier.ValueText == field.Name && SymbolEqualityComparer.Default.Equals(model.GetSymbolInfo(name).Symbol?.OriginalDefinition, field.OriginalDefinition))
            .Select(name => name.Parent is MemberAccessExpressionSyntax access && access.Name == name ? access : (ExpressionSyntax)name).Reverse().ToList();
        if (!uses.TrueForAll(use => TryRewrite(use, field.Type, editor)))
        {
            return false;
        }

        var written = declaration.Declaration.Type.WithoutTrivia();
        var initial = declarator.Initializer?.Value switch
        {
            null => ParseExpression($"default({written}){(field.Type is { IsReferenceType: true, NullableAnnotation: NullableAnnotation.NotAnnotated } ? "!" : "")}"),
            var value when model.GetTypeInfo(value).Type is null || value is ImplicitObjectCreationExpressionSyntax || value.IsKind(SyntaxKind.DefaultLiteralExpression) => CastExpression(written, value),
            var value => value,
        };
        var variable = VariableDeclarator(declarator.Identifier.WithoutTrivia()).WithInitializer(EqualsValueClause(ImplicitObjectCreationExpression().AddArgumentListArguments(Argument(initial))));
        var holder = declaration.WithoutLeadingTrivia().WithDeclaration(VariableDeclaration(Shortened($"ActorReactive.ReactiveVariable<{written}>"), [variable]));
        editor.ReplaceNode(declaration, InPlaceOf(declaration, field.IsReadOnly ? holder : holder.AddModifiers(Token(SyntaxKind.ReadOnlyKeyword))));
        return true;
    }

    private static ExpressionSyntax? TargetOf(SyntaxNode? node) => node switch
    {
        AssignmentExpressionSyntax assignment => assignment.Left,
        PostfixUnaryExpressionSyntax { RawKind: (int)SyntaxKind.PostIncrementExpression or (int)SyntaxKind.PostDecrementExpression } step => step.Operand,
        PrefixUnaryExpressionSyntax { RawKind: (int)SyntaxKind.PreIncrementExpression or (int)SyntaxKind.PreDecrementExpression } step => step.Operand,
        _ => null,
    };

    private static bool TryRewrite(ExpressionSyntax use, ITypeSymbol type, DocumentEditor editor)
    {
        var change = use.Parent!;
        if (TargetOf(change) != use)
        {
            editor.ReplaceNode(use, (current, _) => Call((ExpressionSyntax)current, "Get").WithTriviaFrom(current));
            return change is not (ArgumentSyntax { RefKindKeyword.RawKind: not 0 } or ArgumentSyntax { Parent: TupleExpressionSyntax { Parent: AssignmentExpressionSyntax } } or MemberBindingExpressionSyntax)
                && !(change is MemberAccessExpressionSyntax && TargetOf(change.Parent) == change)
                && editor.SemanticModel.GetOperation(use)?.Parent?.Kind != OperationKind.NameOf;
        }

        var sign = change is AssignmentExpressionSyntax assignment ? assignment.OperatorToken.Text.TrimEnd('=') : change.ChildTokens().Single().Text.Substring(1);
        var name = FreeName("value", change);
        editor.ReplaceNode(change, (current, _) =>
        {
            var operand = (current as AssignmentExpressionSyntax)?.Right ?? ParseExpression("1");
            ExpressionSyntax Applied(string old) => ((BinaryExpressionSyntax)ParseExpression($"{old} {sign} x")).WithRight(Grouped(operand));
            return InPlaceOf(current, sign == "" ? Call(use, "Set", operand)
                : operand is LiteralExpressionSyntax ? Call(use, "Update", SimpleLambdaExpression(Parameter(Identifier(name)), Applied(name)))
                : Call(use, "Set", Applied($"{use}.Get()")));
        });

        // Set has no result, and arithmetic on a small integer gives an int.
        return editor.SemanticModel.GetOperation(change)?.Parent?.Kind == OperationKind.ExpressionStatement
            && (sign == "" || type.SpecialType is not (SpecialType.System_Byte or SpecialType.System_SByte or SpecialType.System_Int16 or SpecialType.System_UInt16 or SpecialType.System_Char));
    }
}
