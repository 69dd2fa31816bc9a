namespace BlazorPeer;

/// <summary>One count for all circuits, with the event by which Blazor pages learn of a change.</summary>
internal sealed class SharedCounter
{
    private int _value;

    public event Action? Changed;

    public int Value => Volatile.Read(ref _value);

    public void Increment()
    {
        Interlocked.Increment(ref _value);
        Changed?.Invoke();
    }
}
