using System.Reflection;
using ActorReactive.Data.Rounds;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace ActorReactive.Data.Hosting;

/// <summary>
/// Makes a context as a scope would, but never the scope's own one, which its handlers may be using. Where the application
/// has a registration of its own, such as one that sets a pooled context's tenant, that wins over EF Core's. Thread-safe.
/// </summary>
internal sealed class ContextMaker<TContext>(IServiceCollection registrations) : IContextMaker
    where TContext : DbContext
{
    private const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private Func<IServiceProvider, DbContext>? _make;

    public bool MakesAllAlike { get; private set; }

    public DbContext Make(IServiceProvider scope) => (_make ??= Checked(Choose(scope), scope))(scope);

    private static bool IsEfCores(Type? type) => type?.Assembly == typeof(DbContext).Assembly;

    private static Func<IServiceProvider, DbContext> Construct(Type type)
    {
        try
        {
            var construct = ActivatorUtilities.CreateFactory(type, []);
            return scope => (DbContext)construct(scope, null);
        }
        catch (InvalidOperationException)
        {
            // It has several constructors, and the choice depends on what is registered.
            return scope => (DbContext)ActivatorUtilities.CreateInstance(scope, type);
        }
    }

    // Middleware or a page may have set a property of the scope's own context, such as its tenant.
    private static Func<IServiceProvider, DbContext> WithScopesProperties(Type type)
    {
        var construct = Construct(type);
        var properties = Array.FindAll(
            type.GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic),
            property => property is { CanRead: true, CanWrite: true } && property.GetIndexParameters() is [] && !property.PropertyType.IsAssignableTo(typeof(IQueryable)) && !IsEfCores(property.DeclaringType));
        return properties is [] ? construct : scope =>
        {
            var (own, made) = (scope.GetRequiredService<TContext>(), construct(scope));
            Array.ForEach(properties, property => property.SetValue(made, property.GetValue(own)));
            return made;
        };
    }

    // It is given nothing but its options, and has nowhere to keep anything else.
    private static bool IsStateless(Type type) =>
        type == typeof(DbContext)
        || (Array.TrueForAll(type.GetConstructors(), constructor => Array.TrueForAll(constructor.GetParameters(), parameter => parameter.ParameterType.IsAssignableTo(typeof(DbContextOptions))))
            && Array.TrueForAll(type.GetFields(Declared), field => field.FieldType.IsAssignableTo(typeof(IQueryable)))
            && type.GetMethod("OnConfiguring", Declared) is null
            && IsStateless(type.BaseType!));

    private static DbContext FromFactory(IServiceProvider scope) => scope.GetRequiredService<IDbContextFactory<TContext>>().CreateDbContext();

    private static Func<IServiceProvider, DbContext> Checked(Func<IServiceProvider, DbContext> make, IServiceProvider scope)
    {
        using var context = make(scope);
        return context.GetService<IDatabase>() is InterceptedDatabase ? make : throw new LiveQueryException(
            $"{typeof(TContext).Name} does not use the options that are registered for it, so its writes cannot be seen. "
            + $"Give it a constructor that passes DbContextOptions<{typeof(TContext).Name}> to its base, and let the container supply them.");
    }

    private Func<IServiceProvider, DbContext> Choose(IServiceProvider scope)
    {
        var registration = Last(typeof(TContext));
        if (registration?.ImplementationFactory is { } own && !IsEfCores(own.Method.DeclaringType))
        {
            var (first, second) = ((DbContext)own(scope), (DbContext)own(scope));
            if (first == second)
            {
                return Construct(first.GetType());
            }

            first.Dispose();
            second.Dispose();
            return scope => (DbContext)own(scope);
        }

        // EF Core's plain factory is a singleton unless told otherwise, and would give the constructor the root's services.
        var factory = Last(typeof(IDbContextFactory<TContext>));
        if (factory is not null && (registration is null || !IsEfCores(factory.ImplementationType)))
        {
            return FromFactory;
        }

        var type = (registration ?? throw new LiveQueryException(
            $"{typeof(TContext).Name} is not registered. Call AddDbContextFactory<{typeof(TContext).Name}>(...) or AddDbContext<{typeof(TContext).Name}>(...).")).ImplementationType ?? typeof(TContext);
        MakesAllAlike = IsStateless(type) && Last(typeof(DbContextOptions<TContext>))?.Lifetime == ServiceLifetime.Singleton;
        return registration.Lifetime == ServiceLifetime.Scoped ? WithScopesProperties(type) : Construct(type);
    }

    private ServiceDescriptor? Last(Type type) => registrations.LastOrDefault(service => service.ServiceType == type && !service.IsKeyedService);
}
