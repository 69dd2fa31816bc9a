using ActorReactive;
using Akka.Hosting;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddReactiveRuntime().AddSharedState();
builder.Services.AddAkka("app", akka => akka.WithReactiveRuntime().WithSharedState("data"));

var app = builder.Build();
app.UseStaticFiles();
app.MapInspector(); // At /_inspector, in Development only.
app.MapPage<HomePage>("/");
app.MapPage<LunchPage>("/lunch");
app.Run();
