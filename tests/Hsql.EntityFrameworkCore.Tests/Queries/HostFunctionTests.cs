using Hsql.Ado;

namespace Hsql.EntityFrameworkCore.Tests.Queries;

public sealed class HostFunctionTests
{
    [Fact]
    public void A_mapped_method_calls_the_function_of_the_host()
    {
        var builder = new HsqlDataSourceBuilder("Data Source=mem:books");
        builder.Composition.AddFunction("slug", (string title) => title.ToLowerInvariant().Replace(' ', '-'));
        using var source = builder.Build();
        using var context = new Context(new DbContextOptionsBuilder().UseHsql(source).Options);
        context.Database.EnsureCreated();
        context.AddRange(new Book { Title = "Mansfield Park" }, new Book { Title = "Emma" });
        context.SaveChanges();

        Assert.Equal(["Mansfield Park"], context.Set<Book>().Where(book => Slug(book.Title) == "mansfield-park").Select(book => book.Title));
    }

    private static string Slug(string title) => throw new NotSupportedException($"The database computes the slug of {title}.");

    private sealed class Book
    {
        public int Id { get; set; }

        public required string Title { get; set; }
    }

    private sealed class Context(DbContextOptions options) : DbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            modelBuilder.Entity<Book>();
            modelBuilder.HasDbFunction(() => Slug(""));
        }
    }
}
