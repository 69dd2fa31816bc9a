namespace ActorReactive.Features.Forms;

/// <summary>Why typed text gives no value.</summary>
internal enum TextFault
{
    None,
    Missing,
    NotANumber,
    NotAWholeNumber,
    NumberDoesNotFit,
    NotADate,
}
