using ActorReactive;
using Akka.Hosting;
using Microsoft.AspNetCore.DataProtection;
using Showcase;

var builder = WebApplication.CreateBuilder(new WebApplicationOptions { Args = args, ContentRootPath = AppContext.BaseDirectory });
var dataDirectory = builder.Configuration["data-dir"] ?? Path.Combine(Path.GetTempPath(), "ActorReactive");
builder.Configuration["urls"] ??= "http://127.0.0.1:5080";
builder.Services.AddDataProtection().SetApplicationName("ActorReactive").PersistKeysToFileSystem(new(Path.Combine(dataDirectory, "keys")));
builder.Services.AddReactiveRuntime().AddSharedState();
builder.Services.AddAkka("showcase", akka => akka
    .AddHoconFile(Path.Combine(AppContext.BaseDirectory, "akka.hocon"), HoconAddMode.Prepend)
    .ConfigureLoggers(loggers => loggers.ClearLoggers().AddLoggerFactory())
    .WithReactiveRuntime()
    .WithSharedState(dataDirectory, builder.Configuration["database"]));

var app = builder.Build();
app.UseStaticFiles();
app.MapHealthChecks("/healthz");
app.MapPage<CounterPage>("/counter");
app.MapPage<SharedPage>("/shared");
app.MapPage<FormPage>("/form");
app.MapPage<TablePage>("/table");
app.Run();
