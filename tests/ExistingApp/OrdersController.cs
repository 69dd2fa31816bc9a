using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace ExistingApp;

public sealed class OrdersController : Controller
{
    [Authorize]
    [HttpGet("/orders/{id:int}")]
    public IActionResult Show(int id) => View("Order", new Offer($"of order {id}", 10));

    [HttpPost("/quote")]
    [ValidateAntiForgeryToken]
    public IActionResult Quote(string name) => View("Order", new Offer(name, 7));

    [HttpGet("/tenant/{name}")]
    public IActionResult Choose(string name)
    {
        HttpContext.Session.SetString("tenant", name);
        return LocalRedirect("~/");
    }

    [HttpGet("/unfit")]
    public IActionResult Unfit() => View("Unfit");
}
