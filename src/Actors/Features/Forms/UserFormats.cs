using ActorReactive.Features.Forms.Models;
using ActorReactive.Features.Forms.Text;

namespace ActorReactive.Features.Forms;

/// <summary>A property's format for the tab that is rendering. Only one for an instant makes the render depend on the time zone.</summary>
internal static class UserFormats
{
    public static TextFormat? Typed(ModelProperty property) => property.Format is MomentFormat ? Moment(property, isPicked: false) : property.Format;

    public static MomentFormat Moment(ModelProperty property, bool isPicked) => new(property.ValueType, Tab.Current?.TimeZone ?? TimeZoneInfo.Utc, isPicked);
}
