using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Text.RegularExpressions;

namespace ActorReactive.Features.Forms;

/// <summary>A message about one field, or about the whole form if <paramref name="Field"/> is empty.</summary>
internal sealed record FormError(string Field, string Message);

/// <summary>
/// Applies DataAnnotations in <see cref="Validator"/>'s order: an object's own rules run only once its properties
/// pass. Unlike that class, it follows nested objects and sees the attributes of a positional record.
/// </summary>
internal sealed class ModelValidation(IServiceProvider? services)
{
    private const int MaxDepth = 8;

    private readonly List<FormError> _errors = [];
    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);

    /// <param name="model">The object to check.</param>
    /// <param name="unreadable">Errors that are known already. Their fields hold no value to check.</param>
    public List<FormError> Check(object model, IEnumerable<FormError> unreadable)
    {
        _errors.AddRange(unreadable);
        Check(model, "", 0);
        return _errors;
    }

    private void Check(object owner, string prefix, int depth)
    {
        if (depth > MaxDepth || !_seen.Add(owner))
        {
            return;
        }

        foreach (var property in ModelProperty.Of(owner.GetType()).Where(property => property.Rules.Length > 0 || property.IsNested))
        {
            var (name, value) = (prefix + property.Info.Name, property.Info.GetValue(owner));
            if (!_errors.Exists(error => error.Field == name) && FirstFailure(owner, property, value) is { } message)
            {
                _errors.Add(new(name, message));
            }

            if (property.IsNested && value is not null)
            {
                Check(value, name + ".", depth + 1);
            }
        }

        if (!_errors.Exists(error => error.Field.StartsWith(prefix, StringComparison.Ordinal)))
        {
            CheckWhole(owner, prefix);
        }
    }

    private void CheckWhole(object owner, string prefix)
    {
        var context = new ValidationContext(owner, services, null);
        var results = owner.GetType().GetCustomAttributes<ValidationAttribute>().Select(rule => rule.GetValidationResult(owner, context)).OfType<ValidationResult>().ToList();
        foreach (var result in results.Count == 0 && owner is IValidatableObject own ? own.Validate(context).OfType<ValidationResult>() : results)
        {
            _errors.AddRange(result.MemberNames.Select(member => prefix + member).DefaultIfEmpty("").Select(field => new FormError(field, result.ErrorMessage ?? "")));
        }
    }

    private string? FirstFailure(object owner, ModelProperty property, object? value)
    {
        var context = new ValidationContext(owner, services, null) { MemberName = property.Info.Name, DisplayName = property.Label is [_, ..] label ? label : property.Info.Name };

        // What the user sees as empty is missing, though Required alone would let it pass.
        var isEmpty = value is System.Collections.ICollection { Count: 0 } || (property.Format is TextFormat.Date && TextFormat.Date.DayOf(value) is null);
        foreach (var rule in property.Rules)
        {
            try
            {
                if (rule.GetValidationResult(isEmpty && rule is RequiredAttribute ? null : value, context) is { } failure)
                {
                    return failure.ErrorMessage;
                }
            }
            catch (Exception error) when (error is OverflowException or RegexMatchTimeoutException)
            {
                // The user's text caused it, so it must not take the page down.
                return rule.FormatErrorMessage(context.DisplayName);
            }
        }

        return null;
    }
}
