namespace ActorReactive.Features.Transfers;

/// <summary>The transfers that pages have offered and no request has yet claimed, each under a secret that works once. Thread-safe.</summary>
internal sealed class TransferTickets(Func<string> newToken)
{
    public const int MaxPerTab = 32;

    private readonly Lock _lock = new();
    private readonly Dictionary<string, TransferChannel> _offers = [];
    private readonly Dictionary<Tab, int> _perTab = [];

    /// <summary>Null if the tab has as many as it may.</summary>
    public string? Issue(TransferChannel channel)
    {
        var ticket = newToken();
        lock (_lock)
        {
            var count = _perTab.GetValueOrDefault(channel.Tab);
            if (count == MaxPerTab)
            {
                return null;
            }

            _perTab[channel.Tab] = count + 1;
            _offers.Add(ticket, channel);
            return ticket;
        }
    }

    public TransferChannel? Find(string ticket)
    {
        lock (_lock)
        {
            return _offers.GetValueOrDefault(ticket);
        }
    }

    /// <summary>Gives true to one caller only.</summary>
    public bool Take(string ticket)
    {
        lock (_lock)
        {
            if (!_offers.Remove(ticket, out var channel))
            {
                return false;
            }

            if (--_perTab[channel.Tab] == 0)
            {
                _perTab.Remove(channel.Tab);
            }

            return true;
        }
    }
}
