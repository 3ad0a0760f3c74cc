namespace Hsql.EntityFrameworkCore.Tests.Json;

internal sealed class Shop(DbContextOptions options) : DbContext(options)
{
    public DbSet<Order> Orders => Set<Order>();

    public DbSet<Reading> Readings => Set<Reading>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<Reading>().Property(reading => reading.Id).ValueGeneratedNever();
        modelBuilder.Entity<Reading>().Property(reading => reading.Name).HasMaxLength(3);
        modelBuilder.Entity<Reading>().Property(reading => reading.Day).HasConversion<string>();
        var order = modelBuilder.Entity<Order>();
        order.Property(entity => entity.Id).ValueGeneratedNever();
        order.Property(entity => entity.Day).HasConversion<string>();
        order.ComplexProperty(entity => entity.Delivery, delivery => delivery.ToJson());
        order.OwnsOne(entity => entity.Basket, basket => basket.ToJson().OwnsMany(owner => owner.Lines, lines =>
        {
            lines.HasJsonPropertyName("it's [a].b");
            lines.Property(line => line.Item).HasJsonPropertyName("\"é\".x");
        }));
    }
}

internal sealed class Order
{
    public int Id { get; set; }

    public DayOfWeek Day { get; set; }

    public List<string> Tags { get; set; } = [];

    public int?[]? Scores { get; set; }

    public Delivery Delivery { get; set; } = new();

    public Basket Basket { get; set; } = new();
}

internal sealed class Delivery
{
    public DayOfWeek Day { get; set; }

    public DateTime Sent { get; set; }

    public DateTimeOffset Due { get; set; }

    public TimeSpan Takes { get; set; }

    public List<int> Stops { get; set; } = [];
}

internal sealed class Basket
{
    public List<Line> Lines { get; set; } = [];
}

internal sealed class Line
{
    public string Item { get; set; } = "";

    public decimal Price { get; set; }
}

internal sealed class Reading
{
    public int Id { get; set; }

    public string? Name { get; set; }

    public DayOfWeek? Day { get; set; }

    public float? Level { get; set; }

    public Guid? Key { get; set; }

    public byte[]? Bytes { get; set; }

    public DateTime? Time { get; set; }

    public TimeSpan? Span { get; set; }
}
