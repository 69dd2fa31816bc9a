using ActorReactive;
using Akka.Hosting;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddReactiveRuntime();
builder.Services.AddAkka("app", akka => akka.WithReactiveRuntime());

var app = builder.Build();
app.UseStaticFiles();
app.MapInspector(); // At /_inspector, in Development only.
app.MapPage<HomePage>("/");
app.Run();
