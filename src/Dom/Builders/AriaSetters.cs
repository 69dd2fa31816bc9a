namespace ActorReactive.Dom;

/// <summary>Fluent setters for <c>role</c> and the ARIA attributes. Not thread-safe; not reactive.</summary>
public static class AriaSetters
{
    /// <summary>Sets <c>aria-</c><paramref name="name"/>. Null removes it.</summary>
    public static DomElement Aria(this DomElement element, string name, string? value) => element.Set(AriaName(name), value);

    /// <summary>Sets <c>aria-</c><paramref name="name"/> to <c>true</c> or <c>false</c>.</summary>
    public static DomElement Aria(this DomElement element, string name, bool value) => element.Aria(name, value ? "true" : "false");

    /// <summary>Sets <c>role</c>. Null removes it.</summary>
    public static DomElement Role(this DomElement element, string? value) => element.Put("role", value);

    /// <summary>Sets <c>aria-activedescendant</c>. Null removes it.</summary>
    public static DomElement AriaActiveDescendant(this DomElement element, string? value) => element.Put("aria-activedescendant", value);

    /// <summary>Sets <c>aria-autocomplete</c>. Null removes it.</summary>
    public static DomElement AriaAutoComplete(this DomElement element, string? value) => element.Put("aria-autocomplete", value);

    /// <summary>Sets <c>aria-controls</c>. Null removes it.</summary>
    public static DomElement AriaControls(this DomElement element, string? value) => element.Put("aria-controls", value);

    /// <summary>Sets <c>aria-current</c>. Null removes it.</summary>
    public static DomElement AriaCurrent(this DomElement element, string? value) => element.Put("aria-current", value);

    /// <summary>Sets <c>aria-describedby</c>. Null removes it.</summary>
    public static DomElement AriaDescribedBy(this DomElement element, string? value) => element.Put("aria-describedby", value);

    /// <summary>Sets <c>aria-description</c>. Null removes it.</summary>
    public static DomElement AriaDescription(this DomElement element, string? value) => element.Put("aria-description", value);

    /// <summary>Sets <c>aria-details</c>. Null removes it.</summary>
    public static DomElement AriaDetails(this DomElement element, string? value) => element.Put("aria-details", value);

    /// <summary>Sets <c>aria-errormessage</c>. Null removes it.</summary>
    public static DomElement AriaErrorMessage(this DomElement element, string? value) => element.Put("aria-errormessage", value);

    /// <summary>Sets <c>aria-haspopup</c>. Null removes it.</summary>
    public static DomElement AriaHasPopup(this DomElement element, string? value) => element.Put("aria-haspopup", value);

    /// <summary>Sets <c>aria-keyshortcuts</c>. Null removes it.</summary>
    public static DomElement AriaKeyShortcuts(this DomElement element, string? value) => element.Put("aria-keyshortcuts", value);

    /// <summary>Sets <c>aria-label</c>. Null removes it.</summary>
    public static DomElement AriaLabel(this DomElement element, string? value) => element.Put("aria-label", value);

    /// <summary>Sets <c>aria-labelledby</c>. Null removes it.</summary>
    public static DomElement AriaLabelledBy(this DomElement element, string? value) => element.Put("aria-labelledby", value);

    /// <summary>Sets <c>aria-live</c>. Null removes it.</summary>
    public static DomElement AriaLive(this DomElement element, string? value) => element.Put("aria-live", value);

    /// <summary>Sets <c>aria-orientation</c>. Null removes it.</summary>
    public static DomElement AriaOrientation(this DomElement element, string? value) => element.Put("aria-orientation", value);

    /// <summary>Sets <c>aria-owns</c>. Null removes it.</summary>
    public static DomElement AriaOwns(this DomElement element, string? value) => element.Put("aria-owns", value);

    /// <summary>Sets <c>aria-placeholder</c>. Null removes it.</summary>
    public static DomElement AriaPlaceholder(this DomElement element, string? value) => element.Put("aria-placeholder", value);

    /// <summary>Sets <c>aria-roledescription</c>. Null removes it.</summary>
    public static DomElement AriaRoleDescription(this DomElement element, string? value) => element.Put("aria-roledescription", value);

    /// <summary>Sets <c>aria-sort</c>. Null removes it.</summary>
    public static DomElement AriaSort(this DomElement element, string? value) => element.Put("aria-sort", value);

    /// <summary>Sets <c>aria-valuetext</c>. Null removes it.</summary>
    public static DomElement AriaValueText(this DomElement element, string? value) => element.Put("aria-valuetext", value);

    /// <summary>Sets <c>aria-atomic</c> to <c>true</c> or <c>false</c>.</summary>
    public static DomElement AriaAtomic(this DomElement element, bool value = true) => element.Put("aria-atomic", value ? "true" : "false");

    /// <summary>Sets <c>aria-busy</c> to <c>true</c> or <c>false</c>.</summary>
    public static DomElement AriaBusy(this DomElement element, bool value = true) => element.Put("aria-busy", value ? "true" : "false");

    /// <summary>Sets <c>aria-checked</c> to <c>true</c> or <c>false</c>.</summary>
    public static DomElement AriaChecked(this DomElement element, bool value = true) => element.Put("aria-checked", value ? "true" : "false");

    /// <summary>Sets <c>aria-disabled</c> to <c>true</c> or <c>false</c>.</summary>
    public static DomElement AriaDisabled(this DomElement element, bool value = true) => element.Put("aria-disabled", value ? "true" : "false");

    /// <summary>Sets <c>aria-expanded</c> to <c>true</c> or <c>false</c>.</summary>
    public static DomElement AriaExpanded(this DomElement element, bool value = true) => element.Put("aria-expanded", value ? "true" : "false");

    /// <summary>Sets <c>aria-hidden</c> to <c>true</c> or <c>false</c>.</summary>
    public static DomElement AriaHidden(this DomElement element, bool value = true) => element.Put("aria-hidden", value ? "true" : "false");

    /// <summary>Sets <c>aria-invalid</c> to <c>true</c> or <c>false</c>.</summary>
    public static DomElement AriaInvalid(this DomElement element, bool value = true) => element.Put("aria-invalid", value ? "true" : "false");

    /// <summary>Sets <c>aria-modal</c> to <c>true</c> or <c>false</c>.</summary>
    public static DomElement AriaModal(this DomElement element, bool value = true) => element.Put("aria-modal", value ? "true" : "false");

    /// <summary>Sets <c>aria-multiline</c> to <c>true</c> or <c>false</c>.</summary>
    public static DomElement AriaMultiline(this DomElement element, bool value = true) => element.Put("aria-multiline", value ? "true" : "false");

    /// <summary>Sets <c>aria-multiselectable</c> to <c>true</c> or <c>false</c>.</summary>
    public static DomElement AriaMultiSelectable(this DomElement element, bool value = true) => element.Put("aria-multiselectable", value ? "true" : "false");

    /// <summary>Sets <c>aria-pressed</c> to <c>true</c> or <c>false</c>.</summary>
    public static DomElement AriaPressed(this DomElement element, bool value = true) => element.Put("aria-pressed", value ? "true" : "false");

    /// <summary>Sets <c>aria-readonly</c> to <c>true</c> or <c>false</c>.</summary>
    public static DomElement AriaReadOnly(this DomElement element, bool value = true) => element.Put("aria-readonly", value ? "true" : "false");

    /// <summary>Sets <c>aria-required</c> to <c>true</c> or <c>false</c>.</summary>
    public static DomElement AriaRequired(this DomElement element, bool value = true) => element.Put("aria-required", value ? "true" : "false");

    /// <summary>Sets <c>aria-selected</c> to <c>true</c> or <c>false</c>.</summary>
    public static DomElement AriaSelected(this DomElement element, bool value = true) => element.Put("aria-selected", value ? "true" : "false");

    /// <summary>Sets <c>aria-colcount</c> to an integer.</summary>
    public static DomElement AriaColCount(this DomElement element, int value) => element.Put("aria-colcount", value);

    /// <summary>Sets <c>aria-colindex</c> to an integer.</summary>
    public static DomElement AriaColIndex(this DomElement element, int value) => element.Put("aria-colindex", value);

    /// <summary>Sets <c>aria-level</c> to an integer.</summary>
    public static DomElement AriaLevel(this DomElement element, int value) => element.Put("aria-level", value);

    /// <summary>Sets <c>aria-posinset</c> to an integer.</summary>
    public static DomElement AriaPosInSet(this DomElement element, int value) => element.Put("aria-posinset", value);

    /// <summary>Sets <c>aria-rowcount</c> to an integer.</summary>
    public static DomElement AriaRowCount(this DomElement element, int value) => element.Put("aria-rowcount", value);

    /// <summary>Sets <c>aria-rowindex</c> to an integer.</summary>
    public static DomElement AriaRowIndex(this DomElement element, int value) => element.Put("aria-rowindex", value);

    /// <summary>Sets <c>aria-setsize</c> to an integer.</summary>
    public static DomElement AriaSetSize(this DomElement element, int value) => element.Put("aria-setsize", value);

    /// <summary>Sets <c>aria-valuemax</c> to a number.</summary>
    public static DomElement AriaValueMax(this DomElement element, double value) => element.Put("aria-valuemax", value);

    /// <summary>Sets <c>aria-valuemin</c> to a number.</summary>
    public static DomElement AriaValueMin(this DomElement element, double value) => element.Put("aria-valuemin", value);

    /// <summary>Sets <c>aria-valuenow</c> to a number.</summary>
    public static DomElement AriaValueNow(this DomElement element, double value) => element.Put("aria-valuenow", value);

    private static string AriaName(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        return "aria-" + name;
    }
}
