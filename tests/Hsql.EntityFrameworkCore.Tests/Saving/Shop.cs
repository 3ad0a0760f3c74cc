using System.ComponentModel.DataAnnotations;
using Hsql.Ado;

namespace Hsql.EntityFrameworkCore.Tests.Saving;

public sealed class Shop(DbContextOptions options) : DbContext(options)
{
    public Shop(HsqlDataSource source)
        : this(new DbContextOptionsBuilder().UseHsql(source).Options)
    {
    }

    public DbSet<Item> Items => Set<Item>();

    public DbSet<Ticket> Tickets => Set<Ticket>();

    public DbSet<Token> Tokens => Set<Token>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<Item>().HasIndex(item => item.Name).IsUnique();
        modelBuilder.Entity<Item>().Property(item => item.Shelf).HasDefaultValue(7);
        modelBuilder.Entity<Ticket>().ToTable("Tickets", "desk").Property(ticket => ticket.Id).UseHiLo();
    }
}

public sealed class Item
{
    public int Id { get; set; }

    [MaxLength(10)]
    public required string Name { get; set; }

    [ConcurrencyCheck]
    public int Stock { get; set; }

    public int Shelf { get; set; }
}

public sealed class Ticket
{
    public long Id { get; set; }
}

public sealed class Token
{
    public Guid Id { get; set; }

    public int Number { get; set; }
}
