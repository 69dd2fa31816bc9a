using System.Globalization;

namespace ActorReactive;

/// <summary>What a <see cref="FileUpload"/> says to the user. Replace these to translate them. Immutable.</summary>
public sealed record UploadMessages
{
    internal const string EnglishBrokeOff = "The transfer broke off. Please try again.";

    internal static readonly UploadMessages English = new();

    /// <summary>For a file past <see cref="FileUpload.MaxFiles"/>, which is <c>{0}</c>.</summary>
    public string TooMany { get; init; } = "Too many files: the limit is {0}. This one and any after it were left out.";

    /// <summary>For a file that <see cref="FileUpload.Accept"/> does not allow. <c>{0}</c> lists what it does.</summary>
    public string WrongType { get; init; } = "This type of file is not accepted. Choose one of: {0}.";

    /// <summary>For a file over the limit, which is <c>{0}</c> with its unit.</summary>
    public string TooLarge { get; init; } = "The file is larger than the limit of {0}.";

    /// <summary>For a file whose request never came.</summary>
    public string NotStarted { get; init; } = "The transfer did not start. Please try again.";

    /// <summary>For a file that the browser could not send.</summary>
    public string NotSent { get; init; } = "The file could not be sent. Please try again.";

    /// <summary>For a file that did not arrive whole.</summary>
    public string BrokeOff { get; init; } = EnglishBrokeOff;

    /// <summary>For a file whose handler threw.</summary>
    public string NotSaved { get; init; } = "The file could not be saved.";

    /// <summary>Beside a file that is done.</summary>
    public string Uploaded { get; init; } = "Uploaded";

    /// <summary>Beside a file that was cancelled.</summary>
    public string Canceled { get; init; } = "Cancelled";

    /// <summary>The button beside a file that is on its way.</summary>
    public string Cancel { get; init; } = "Cancel";

    /// <summary>That button's name for a screen reader. <c>{0}</c> is the file's name.</summary>
    public string CancelFile { get; init; } = "Cancel {0}";

    internal static string Fill(string message, object value) => message.Replace("{0}", Convert.ToString(value, CultureInfo.CurrentCulture), StringComparison.Ordinal);
}
