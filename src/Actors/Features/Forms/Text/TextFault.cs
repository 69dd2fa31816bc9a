namespace ActorReactive.Features.Forms.Text;

/// <summary>Why typed text gives no value.</summary>
internal enum TextFault
{
    None,
    Missing,
    NotANumber,
    NotAWholeNumber,
    NumberDoesNotFit,
    NotADate,
    NotATime,
    NotADuration,
    NotADateAndTime,
    SkippedTime,
    DoubledTime,
    NotAnAddress,
    NotReadable,
}
