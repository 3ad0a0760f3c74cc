using Microsoft.EntityFrameworkCore;

namespace EfCore;

public sealed class Shop : DbContext
{
    public DbSet<Product> Products => Set<Product>();

    public DbSet<Order> Orders => Set<Order>();

    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) => optionsBuilder.UseHsql("Data Source=file:data/shop");

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        var product = modelBuilder.Entity<Product>();
        product.Property(p => p.Name).HasMaxLength(40);
        product.Property(p => p.Price).HasPrecision(8, 2);
        product.HasData(new Product { Id = 1, Name = "Tea", Price = 0.10m }, new Product { Id = 2, Name = "Teapot", Price = 19.99m });

        // Orders may outgrow memory, so they are on disk.
        modelBuilder.Entity<Order>().ToTable("Orders", schema: "Sales").UseStore("CACHED");
    }
}

public sealed class Product
{
    public int Id { get; set; }

    public required string Name { get; set; }

    public decimal Price { get; set; }
}

public sealed class Order
{
    public long Id { get; set; }

    public required string City { get; set; }

    public DateTimeOffset Placed { get; set; }

    public required Product Product { get; set; }

    public int Quantity { get; set; }
}
