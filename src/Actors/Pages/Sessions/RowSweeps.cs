using ActorReactive.Pages.Components;
using ActorReactive.Pages.Regions;

namespace ActorReactive.Pages.Sessions;

/// <summary>Times the sweeps of a page's <see cref="RowRest"/>. It holds no timer once every row that can rest does.</summary>
internal sealed class RowSweeps(PageSession session, RowRest rest)
{
    private readonly Alarm _alarm = new(session);
    private bool _isSet;

    public void Schedule()
    {
        if (!_isSet && rest.WantsSweep)
        {
            _isSet = true;
            _alarm.Set(session.Settings.RowsRestAfter, Begin);
        }
    }

    public void SweepAtOnce()
    {
        rest.BeginSweep(sparesNone: true);
        Continue();
    }

    public void Cancel() => _alarm.Cancel();

    private void Begin()
    {
        rest.BeginSweep();
        Continue();
    }

    private void Continue()
    {
        _isSet = !rest.Sweep(row => session.Frames.Window.AsSeen(row) == row.Shown);
        if (_isSet)
        {
            _alarm.Set(TimeSpan.Zero, Continue);
        }
        else
        {
            session.Tree.Trim();
        }
    }
}
