using System.ComponentModel.DataAnnotations;

namespace Showcase.Desk;

internal sealed class TicketQueue
{
    public int Id { get; set; }

    public string Name { get; set; } = "";
}

internal sealed class Ticket
{
    public int Id { get; set; }

    [Required, StringLength(120)]
    public string Title { get; set; } = "";

    [StringLength(2000)]
    public string? Description { get; set; }

    public Status Status { get; set; }

    [Display(Name = "Queue")]
    public int QueueId { get; set; }

    public TicketQueue? Queue { get; set; }

    public DateTime ChangedAt { get; set; }

    public List<Comment> Comments { get; set; } = [];
}

internal sealed class Comment
{
    public int Id { get; set; }

    public int TicketId { get; set; }

    [Required, StringLength(2000), Display(Name = "Add a comment")]
    public string Text { get; set; } = "";

    public DateTime WrittenAt { get; set; }
}
