using ActorReactive;
using Showcase.Site;

namespace Showcase.Todos;

internal sealed record Todo(string Title, bool IsDone = false);

/// <summary>The one list that everyone edits. Reads are reactive, and a write completes once it is on disk.</summary>
internal sealed class TodoList(SharedState state)
{
    public const int MaxItems = 1000;
    public const int MaxTitleLength = 1000;

    private readonly SharedDictionary<Guid, Todo> _items = state.Dictionary<Guid, Todo>("todos");

    public IReadOnlyDictionary<Guid, Todo> Items => _items;

    /// <exception cref="LimitException">The title is too long, or the list is full.</exception>
    public Task AddAsync(Guid id, string title)
    {
        CheckLength(title);
        return _items.UpdateAsync(items => { items[id] = items.Count < MaxItems ? new(title) : throw new LimitException($"The list holds at most {MaxItems} items."); });
    }

    /// <exception cref="LimitException">The title is too long.</exception>
    public Task RenameAsync(Guid id, string title)
    {
        CheckLength(title);
        return _items.UpdateAsync(id, todo => todo with { Title = title });
    }

    public Task MarkAsync(Guid id, bool isDone) => _items.UpdateAsync(id, todo => todo with { IsDone = isDone });

    public Task MarkAllAsync(bool isDone) => _items.UpdateAsync(items =>
    {
        foreach (var (id, todo) in items.Where(item => item.Value.IsDone != isDone))
        {
            items[id] = todo with { IsDone = isDone };
        }
    });

    public Task RemoveAsync(Guid id) => _items.RemoveAsync(id);

    public Task RemoveDoneAsync() => _items.UpdateAsync(items =>
    {
        foreach (var (id, _) in items.Where(item => item.Value.IsDone))
        {
            items.Remove(id);
        }
    });

    private static void CheckLength(string title)
    {
        if (title.Length > MaxTitleLength)
        {
            throw new LimitException($"A title has at most {MaxTitleLength} characters.");
        }
    }
}
