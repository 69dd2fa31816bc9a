using System.ComponentModel.DataAnnotations;

namespace Showcase.Desk;

internal enum Priority
{
    Low = -1,
    Normal,
    High,
    Urgent,
}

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

    public Priority Priority { get; set; }

    [StringLength(60)]
    public string? Assignee { get; set; }

    [Display(Name = "Queue")]
    public int QueueId { get; set; }

    public TicketQueue? Queue { get; set; }

    public DateTime ChangedAt { get; set; }

    public List<Comment> Comments { get; set; } = [];

    public Ticket AssignedTo(string? assignee)
    {
        var copy = (Ticket)MemberwiseClone();
        copy.Assignee = assignee;
        return copy;
    }
}

internal sealed class Comment
{
    public int Id { get; set; }

    public int TicketId { get; set; }

    [Required, StringLength(2000), Display(Name = "Add a comment")]
    public string Text { get; set; } = "";

    public DateTime WrittenAt { get; set; }
}
