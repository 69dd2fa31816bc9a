using ActorReactive.Features.Forms.Models;

namespace ActorReactive.Features.Forms;

/// <summary>A form's rules that take time, and what they last said of each field. An answer counts only for the value that it is about.</summary>
internal sealed class FormChecks
{
    private readonly List<(string Shape, Func<object?, CancellationToken, Task<string?>> Check)> _checks = [];
    private readonly ReactiveDictionary<string, Verdict> _verdicts = new();
    private readonly Dictionary<string, Task<bool>> _runs = [];

    public IEnumerable<string> Shapes => _checks.Select(check => check.Shape);

    public void Add(string shape, Func<object?, CancellationToken, Task<string?>> check) => _checks.Add((shape, check));

    public bool Covers(string field) => _checks.Count > 0 && Shapes.Contains(FieldPath.ShapeOf(field));

    public bool IsRunning(string field) => _checks.Count > 0 && _verdicts.GetValueOrDefault(field)?.Running is not null;

    public IEnumerable<FormError> Errors(Func<string, object?, bool> stillHolds) =>
        _verdicts.Where(verdict => verdict.Value.Message is not null && stillHolds(verdict.Key, verdict.Value.Value)).Select(verdict => new FormError(verdict.Key, verdict.Value.Message!));

    public void Clear()
    {
        foreach (var verdict in _verdicts.Values)
        {
            _ = verdict.Running?.CancelAsync();
        }

        _verdicts.Clear();
        _runs.Clear();
    }

    /// <summary>Runs a field's checks until one objects. Returns false if a run for another value took its place.</summary>
    public Task<bool> RunAsync(string field, object? value) =>
        _verdicts.GetValueOrDefault(field) is { Running: not null } earlier && Equals(earlier.Value, value) && _runs.TryGetValue(field, out var run) && !run.IsCompleted ? run : _runs[field] = StartAsync(field, value);

    private async Task<bool> StartAsync(string field, object? value)
    {
        _ = _verdicts.GetValueOrDefault(field)?.Running?.CancelAsync();
        using var run = CancellationTokenSource.CreateLinkedTokenSource(Tab.Current?.Closed ?? default);
        bool IsLatest() => _verdicts.GetValueOrDefault(field)?.Running == run;
        _verdicts[field] = new(value, null, run);
        string? message = null;
        try
        {
            foreach (var (_, check) in _checks.FindAll(check => check.Shape == FieldPath.ShapeOf(field)))
            {
                message ??= await check(value, run.Token).ConfigureAwait(true) is [_, ..] said ? said : null;
            }

            return IsLatest();
        }
        catch (OperationCanceledException) when (!IsLatest())
        {
            return false;
        }
        finally
        {
            if (IsLatest())
            {
                _verdicts[field] = new(value, message, null);
            }
        }
    }

    private sealed record Verdict(object? Value, string? Message, CancellationTokenSource? Running);
}
