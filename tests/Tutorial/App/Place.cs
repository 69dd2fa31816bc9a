using System.ComponentModel.DataAnnotations;

public sealed class Place
{
    public int Id { get; set; }

    [Required, StringLength(40)]
    public string Name { get; set; } = "";

    public int Votes { get; set; }
}
