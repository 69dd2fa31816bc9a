using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Text.RegularExpressions;
using ActorReactive.Features.Forms.Text;

namespace ActorReactive.Features.Forms.Models;

/// <summary>A message about one field, or about the whole form if <paramref name="Field"/> is empty.</summary>
internal sealed record FormError(string Field, string Message);

/// <summary>
/// Applies DataAnnotations in <see cref="Validator"/>'s order: an object's own rules run only once its properties
/// pass. Unlike that class, it follows nested objects and rows, and sees the attributes of a positional record.
/// </summary>
/// <param name="services">For rules that need them.</param>
/// <param name="keys">Names the rows.</param>
/// <param name="isBound">Whether the form edits the rows of a collection. Those that merely came with an entity are not the user's to mend.</param>
internal sealed class ModelValidation(IServiceProvider? services, RowKeys keys, Func<string, bool> isBound)
{
    private const int MaxDepth = 8;

    private readonly List<FormError> _errors = [];
    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);
    private readonly List<Type> _owners = [];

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

        _owners.Add(owner.GetType());
        bool HasRows(ModelProperty property) => property.RowType is not null && property.Row.IsComposite && isBound(prefix + property.Info.Name);
        foreach (var property in ModelProperty.Of(owner.GetType()).Where(property => property.Rules.Length > 0 || property.IsNested || HasRows(property)))
        {
            var (name, value) = (prefix + property.Info.Name, property.Info.GetValue(owner));
            if (!_errors.Exists(error => error.Field == name) && FirstFailure(owner, property, value) is { } message)
            {
                _errors.Add(new(name, message));
            }

            // A row's way back to its owner leads to the version from before the edits.
            if (property.IsNested && value is not null && !(prefix.Contains('[') && _owners.Contains(value.GetType())))
            {
                Check(value, name + ".", depth + 1);
            }
            else if (HasRows(property) && keys.Of(name, value) is var rows)
            {
                foreach (var (row, key) in rows.Items.Zip(rows.Keys).Where(row => row.First is not null))
                {
                    _seen.Remove(row!);
                    Check(row!, $"{name}[{key}].", depth + 1);
                }
            }
        }

        _owners.RemoveAt(_owners.Count - 1);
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
        var isEmpty = value is System.Collections.ICollection { Count: 0 } || (DateFormat.Fits(property.ValueType) && DateFormat.DayOf(value) is null);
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
