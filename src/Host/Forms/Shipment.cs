using System.ComponentModel.DataAnnotations;

namespace Showcase.Forms;

internal enum Speed { Standard, NextDay }

internal enum Extra { Insurance, Tracking, SignatureOnDelivery }

/// <summary>The form's model. Its types choose the controls, and its attributes are the rules.</summary>
internal sealed record Shipment : IValidatableObject
{
    public static readonly Dictionary<string, string[]> Depots = new()
    {
        ["France"] = ["Lyon", "Paris"],
        ["India"] = ["Chennai", "Mumbai", "Pune"],
        ["Japan"] = ["Osaka", "Tokyo"],
    };

    [Required, StringLength(40)]
    public string Recipient { get; init; } = "";

    [EmailAddress, StringLength(100), Display(Name = "Email")]
    public string? Email { get; init; }

    [Range(1, 20)]
    public int Parcels { get; init; } = 1;

    [Required, Range(0.1, 2000), Display(Name = "Weight in kg")]
    public decimal? Weight { get; init; }

    [Required, Display(Prompt = "Choose a country")]
    public string? Country { get; init; }

    public string? Depot { get; init; }

    public DateOnly? CollectOn { get; init; }

    public DateOnly? DeliverBy { get; init; }

    public Speed Speed { get; init; }

    public Extra[] Extras { get; init; } = [];

    [StringLength(200)]
    public string? Notes { get; init; }

    [AllowedValues(true, ErrorMessage = "Accept the terms to book."), Display(Name = "I accept the terms of carriage")]
    public bool AcceptsTerms { get; init; }

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (DeliverBy < CollectOn)
        {
            yield return new("Delivery cannot be before collection.", [nameof(DeliverBy)]);
        }
    }
}
