using System.Collections.Concurrent;
using ActorReactive.Analyzers.Rules;
using Microsoft.CodeAnalysis.Diagnostics;

namespace ActorReactive.Analyzers;

/// <summary>Gathers the code of each type that uses ActorReactive, and runs every rule on it.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class ReactiveAnalyzer : DiagnosticAnalyzer
{
    private static readonly Rule[] Rules =
    [
        new PlainState(), new ReadAfterAwait(), new LostUpdate(), new LockInBatch(), new EarlyVerdict(), new WriteInRender(),
        new MadeByRender(), new BlockingCall(), new QueryInRender(), new RepeatedEffect(), new UnstorableType(), new ChangedInPlace(),
    ];

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [.. Rules.Select(rule => rule.Descriptor)];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            var registrations = new Registrations(start.Compilation);
            start.RegisterSymbolStartAction(type => Gather(type, registrations), SymbolKind.NamedType);
        });
    }

    private static void Gather(SymbolStartAnalysisContext context, Registrations registrations)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        ConcurrentQueue<(ISymbol, IOperation)> blocks = [];
        context.RegisterOperationBlockAction(member =>
        {
            // The members of nested types come here too.
            foreach (var block in member.OwningSymbol.ContainingType.Is(type) ? member.OperationBlocks : [])
            {
                blocks.Enqueue((member.OwningSymbol, block));
            }
        });
        context.RegisterSymbolEndAction(end =>
        {
            var code = new TypeBody(type, blocks);
            if (type.IsView() || code.Operations.Exists(operation => operation.Member()?.IsOurs() == true))
            {
                foreach (var diagnostic in Rules.SelectMany(rule => rule.Check(code, registrations)))
                {
                    end.ReportDiagnostic(diagnostic);
                }
            }
        });
    }
}
