using System.Globalization;
using Akka.Actor;
using Akka.Hosting;
using Akka.Streams;
using Akka.Streams.Dsl;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Time.Testing;

namespace ActorReactive.Tests;

/// <summary>The code in docs/reactive-state.md.</summary>
public sealed class ReactiveStateExamples : GraphTest
{
    [Fact]
    public void Views_follow_their_collection()
    {
        var orders = new ReactiveList<(string City, decimal Amount, bool IsPaid)>([("Oslo", 10, false), ("Bern", 30, false), ("Oslo", 5, true)]);

        var open = orders.AsView().Filter(order => !order.IsPaid);
        var largestFirst = open.Sort(order => order.Amount, descending: true);
        var byCity = open.Group(order => order.City);
        var owed = open.Total(order => order.Amount);

        orders.Add(("Oslo", 20, false));
        Assert.Equal([30, 20, 10], largestFirst.Select(order => order.Amount));
        Assert.Equal((2, 60), (byCity[0].Count, owed.Get()));
    }

    [Fact]
    public void A_booking_takes_a_seat_and_the_money_or_neither()
    {
        var balance = new ReactiveVariable<int>(150);
        var seats = new ReactiveDictionary<string, string>();

        bool Book(string seat, string guest) => ReactiveScope.Transaction(() =>
        {
            if (balance.Get() < 60 || !seats.TryAdd(seat, guest))
            {
                return false;
            }

            balance.Set(balance.Get() - 60);
            return true;
        });

        Assert.Equal([true, false, true, false], [Book("1A", "first"), Book("1A", "second"), Book("1B", "second"), Book("1C", "third")]);
        Assert.Equal((30, 2), (balance.Get(), seats.Count));
    }

    [Fact]
    public async Task The_worker_reports_when_the_answer_changes()
    {
        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(null);
        var output = new StringWriter();
        builder.Services.AddSingleton<TextWriter>(output);

        builder.Services.AddReactiveRuntime();
        builder.Services.AddAkka("app", akka => akka.WithReactiveRuntime());
        builder.Services.AddHostedService<Thermostat>();

        using var host = builder.Build();
        await host.StartAsync();
        await Eventually(() => output.ToString().Length > 0);
        foreach (var celsius in new[] { 21, 17, 16 })
        {
            Thermostat.Celsius.Set(celsius);
            await host.Services.GetRequiredService<ReactiveRuntime>().AfterFlushAsync().WaitAsync(Patience);
        }

        await host.StopAsync();
        Assert.Equal("Heating off\nHeating on\n", output.ToString().ReplaceLineEndings("\n"));
    }

    [Fact]
    public void A_transfer_is_one_batch()
    {
        var checking = new ReactiveVariable<int>(100);
        var savings = new ReactiveVariable<int>(0);
        var total = new DerivedValue<int>(() => checking.Get() + savings.Get());

        ReactiveScope.Batch(() =>
        {
            checking.Update(balance => balance - 30);
            savings.Update(balance => balance + 30);
        });

        Assert.Equal((70, 100), (checking.Get(), total.Get()));
    }

    [Fact]
    public async Task A_loop_cleans_up_after_itself()
    {
        var (runtime, room, log) = (Runtime, new ReactiveVariable<string>("lobby"), new List<string>());

        var loop = runtime.Autorun(() =>
        {
            var joined = room.Get();
            log.Add($"join {joined}");
            ReactiveLoop.OnCleanup(() => log.Add($"leave {joined}"));
        });

        await Flush();
        await Write(room, "garden");
        loop.Stop();
        Assert.Equal(["join lobby", "leave lobby", "join garden", "leave garden"], log);
    }

    [Fact]
    public async Task A_search_follows_its_query()
    {
        var runtime = Runtime;

        var query = new ReactiveVariable<string>("pe");
        var matches = new AsyncDerivedValue<string[]>(runtime, cancellation => SearchAsync(query.Get(), cancellation));
        var status = new DerivedValue<string>(() =>
            matches.IsLoading ? "Searching" : matches.Exception?.Message ?? $"{matches.Get().Length} found");

        Assert.Equal(["Searching", "2 found"], await Observe(status.Get));

        static Task<string[]> SearchAsync(string prefix, CancellationToken _) =>
            Task.FromResult(Array.FindAll(["pear", "peach", "fig"], fruit => fruit.StartsWith(prefix, StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_wrapped_object_is_read_and_written_by_path()
    {
        var existing = new Customer();
        var log = new List<string>();
        var runtime = Runtime;

        var customer = ReactiveObject.Wrap(existing);
        runtime.Autorun(() => log.Add(customer.Get(c => c.Address.City)));
        customer.Set(c => c.Address.City, "Oslo");

        await Flush();
        Assert.Equal("Oslo", log[^1]);
    }

    [Fact]
    public void An_age_is_shown_in_minutes_and_then_as_a_date()
    {
        var time = new FakeTimeProvider(new(2030, 1, 2, 0, 0, 0, TimeSpan.Zero));
        var (clock, posted) = (new ReactiveClock(time), time.GetUtcNow().AddMinutes(-5));

        var age = new DerivedValue<string>(() => clock.HasPassed(posted.AddHours(1))
            ? posted.ToString("d MMM", CultureInfo.InvariantCulture)
            : $"{clock.Since(posted, TimeSpan.FromMinutes(1)).TotalMinutes} minutes ago");

        Assert.Equal("5 minutes ago", age.Get());
        time.Advance(TimeSpan.FromHours(1));
        Assert.Equal("1 Jan", age.Get());
    }

    [Fact]
    public async Task A_stream_converts_one_variable_into_another()
    {
        var (runtime, system) = (Runtime, Sys);
        ReactiveVariable<double> celsius = new(100), fahrenheit = new();

        var stream = runtime.ToSource(celsius.Get)
            .Select(degrees => (degrees * 1.8) + 32)
            .RunWith(fahrenheit.ToSink(), system.Materializer());

        await Eventually(() => fahrenheit.Get() == 212);
        Assert.False(stream.IsCompleted);
    }

    [Fact]
    public async Task An_actor_follows_a_variable()
    {
        var price = new ReactiveVariable<decimal>(1);
        Sys.ActorOf(Props.Create(() => new Ticker(Runtime.ActorOf(price), TestActor)));
        await ExpectMsgAsync(1m);
        price.Set(2);
        await ExpectMsgAsync(2m);
    }

    private sealed class Thermostat(ReactiveRuntime runtime, TextWriter output) : BackgroundService
    {
        public static readonly ReactiveVariable<double> Celsius = new(20);
        private static readonly DerivedValue<bool> TooCold = new(() => Celsius.Get() < 18);

        protected override async Task ExecuteAsync(CancellationToken stoppingToken)
        {
            using var loop = runtime.Autorun(() => output.WriteLine(TooCold.Get() ? "Heating on" : "Heating off"));
            await loop.Completion.WaitAsync(stoppingToken);
        }
    }

    private sealed class Ticker : ReceiveActor
    {
        public Ticker(IActorRef price, IActorRef display)
        {
            Receive<GraphProtocol.Current<decimal>>(current =>
            {
                display.Tell(current.Value.Result);
                price.Tell(new GraphProtocol.Subscribe(current.Version));
            });
            price.Tell(new GraphProtocol.Subscribe());
        }
    }

    private sealed class Customer
    {
        public Address Address { get; } = new();
    }

    private sealed class Address
    {
        public string City { get; set; } = "Bergen";
    }
}
