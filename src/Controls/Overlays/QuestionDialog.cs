using ActorReactive.Controls.Kit;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Controls.Overlays;

internal sealed record Question(string Text, string? Detail, string? Confirm, bool IsDangerous)
{
    // Each question gets elements of its own, so that a click on one can never answer the next, after a restart either.
    public string Id { get; } = $"ar-question-{Guid.NewGuid():N}";

    public TaskCompletionSource<bool> Answer { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}

/// <summary>The question that a tab's user has yet to answer.</summary>
internal sealed class Questions
{
    public ReactiveVariable<Question?> Open { get; } = new((Question?)null);

    public async Task<bool> AskAsync(Question question, CancellationToken left)
    {
        if (ReactiveScope.Untracked(Open.Get) is { Answer.Task.IsCompleted: false })
        {
            return false;
        }

        Open.Set(question);
        using var leaving = left.Register(() => Close(question, false));
        return await question.Answer.Task.ConfigureAwait(false);
    }

    public void Close(Question question, bool answer)
    {
        Open.Update(open => open == question ? null : open);
        question.Answer.TrySetResult(answer);
    }
}

internal sealed class QuestionDialog : Component
{
    protected override DomContent? Render()
    {
        var (questions, texts) = (Tab.Local<Questions>(), ControlTexts.Of(Tab));
        if (questions.Open.Get() is not { } question)
        {
            return null;
        }

        var (titleId, detailId) = ($"{question.Id}-title", question.Detail is null ? null : $"{question.Id}-detail");
        return Dialog(
                Parts.State("open", _ => questions.Close(question, false)),
                H2(question.Text).Id(titleId),
                Div(
                    detailId is null ? null : P(question.Detail).Id(detailId),
                    Div(Choice(texts.Cancel, false), Choice(question.Confirm ?? texts.Confirm, true).Class(question.IsDangerous ? "ar-danger" : "ar-primary")).Class("ar-actions"))
                .Class("ar-dialog-body"))
            .Id(question.Id).Class("ar-dialog", "ar-question").Role("alertdialog").AriaLabelledBy(titleId).AriaDescribedBy(detailId).Hook("ar-dialog");

        DomElement Choice(string label, bool answer) =>
            Parts.PlainButton(label).Value(answer ? "yes" : "no").AutoFocus(answer != question.IsDangerous).ClosesDialog().OnClick(() => questions.Close(question, answer));
    }
}
