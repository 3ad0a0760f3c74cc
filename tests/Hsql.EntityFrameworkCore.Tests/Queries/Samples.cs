using System.ComponentModel.DataAnnotations;
using Hsql.Ado;

namespace Hsql.EntityFrameworkCore.Tests.Queries;

public enum Colour
{
    Red,
    Green,
    Blue,
}

public sealed class Sample
{
    public int Id { get; set; }

    public int Count { get; set; }

    public short Small { get; set; }

    public long Large { get; set; }

    public ulong Huge { get; set; }

    public decimal Amount { get; set; }

    [Precision(9, 2)]
    public decimal Price { get; set; }

    public decimal? Rebate { get; set; }

    public decimal Cents { get; set; }

    public decimal Whole { get; set; }

    public double Ratio { get; set; }

    public float Weight { get; set; }

    public bool Flag { get; set; }

    public char Letter { get; set; }

    public Colour Colour { get; set; }

    public string Text { get; set; } = "";

    [MaxLength(3)]
    public string Code { get; set; } = "";

    public string? Note { get; set; }

    public byte[] Bytes { get; set; } = [];

    public Guid Key { get; set; }

    public DateTime Moment { get; set; }

    public DateTimeOffset Instant { get; set; }

    public DateOnly Day { get; set; }

    public TimeOnly Time { get; set; }

    public TimeSpan Span { get; set; }
}

/// <summary>Seeded rows that are rich in ties, signs, wildcards and odd spaces, in a list and in a database.</summary>
public sealed class Samples : IDisposable
{
    private readonly HsqlDataSource _source = HsqlDataSource.Create($"Data Source=mem:{Guid.NewGuid()}");

    public Samples()
    {
        var random = new Random(11);
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        DateTime Moment() => new DateTime(Any(1960, 2020, 2023), Any(1, 3, 12), Any(1, 29, 31)).AddTicks(Ticks());
        long Ticks() => Any(0, TimeSpan.TicksPerDay - 1, random.NextInt64(TimeSpan.TicksPerDay));
        string Text() =>
            string.Concat(Enumerable.Range(0, random.Next(5)).Select(_ => Any("a", "A", "ß", "é", "%", "_", "\\", " ", "\t", "'")));

        Rows = [.. Enumerable.Range(1, 120).Select(id => new Sample
        {
            Id = id,
            Count = Any(-7, -1, 1, 2, 3, 8, 1000),
            Small = Any<short>(-3, 2, 7, short.MaxValue),
            Large = Any(-9, 8, 1L << 40),
            Huge = Any(8UL, 5UL, ulong.MaxValue),
            Amount = Any(1m, 10.00m, -2.5m, 3.5m, 0.125m, 1234567.891m, 1m / 3),
            Price = Any(2m, 0.05m, 9.99m, -4.45m),
            Rebate = Any<decimal?>(null, 1m, 0.1m),
            Cents = id / 100m,
            Whole = id % 7,
            Ratio = Any(-2.5, 0.5, 1.5, 0.1, 1e-3, 12345.678, double.NaN),
            Weight = Any(0.15f, 8.6f, -2.5f, 100f),
            Flag = Any(true, false),
            Letter = Any('a', '7', ' ', '\''),
            Colour = Any(Enum.GetValues<Colour>()),
            Text = Text(),
            Code = Any("a", "A%", "", "ß"),
            Note = Any(null, Text()),
            Bytes = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Any<byte>(0x01, 0x10, 0x00, 0xFF))],
            Key = new Guid(random.GetItems<byte>([0, 1, 0x7F, 0x80, 0xFF], 16)),
            Moment = Moment(),
            Instant = new DateTimeOffset(Moment(), TimeSpan.FromMinutes(Any(0, 330, -480))),
            Day = DateOnly.FromDateTime(Moment()),
            Time = new TimeOnly(Ticks()),
            Span = TimeSpan.FromTicks(Any(-3, 1, 2) * Ticks()),
        })];
        using var context = Open();
        context.Database.EnsureCreated();
        context.AddRange(Rows);
        context.SaveChanges();
    }

    public IReadOnlyList<Sample> Rows { get; }

    public DbContext Open() => new Context(new DbContextOptionsBuilder().UseHsql(_source).Options);

    public void Dispose() => _source.Dispose();

    private sealed class Context(DbContextOptions options) : DbContext(options)
    {
        public DbSet<Sample> Samples => Set<Sample>();

        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            modelBuilder.Entity<Sample>().Property(row => row.Cents).HasConversion(value => (long)(value * 100), cents => cents / 100m);
            modelBuilder.Entity<Sample>().Property(row => row.Whole).HasConversion<int>();
        }
    }
}
