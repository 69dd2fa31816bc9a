using ActorReactive.Web.Parts;
using ActorReactive.Web.Views;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace ActorReactive;

/// <summary>
/// Puts a live <see cref="Component"/> in a Razor Page or an MVC view: <c>&lt;live-component type="typeof(Basket)" props="Model.Id" /&gt;</c>.
/// All those of one response share a session, a service scope and a socket. Not thread-safe; not reactive.
/// </summary>
[HtmlTargetElement(Part.Tag, TagStructure = TagStructure.NormalOrSelfClosing)]
public sealed class LiveComponentTagHelper : TagHelper
{
    /// <summary>The component's class. Its constructor can take services.</summary>
    [HtmlAttributeName("type")]
    public Type? ComponentType { get; set; }

    /// <summary>The props of a <see cref="Component{TProps}"/>. They must survive as JSON, which the tab keeps sealed for a restart.</summary>
    public object? Props { get; set; }

    /// <summary>Set by Razor.</summary>
    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext ViewContext { get; set; } = null!;

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        ArgumentNullException.ThrowIfNull(output);
        if (output.Attributes.Count > 0)
        {
            throw new InvalidOperationException($"<{Part.Tag}> takes only type and props. Put \"{output.Attributes[0].Name}\" on an element around it, or on one that the component renders.");
        }

        output.TagName = null;
        output.Content.SetHtmlContent(await ViewSession.Of(ViewContext.HttpContext).AddAsync(ViewContext.HttpContext, ComponentType, Props));
    }
}
