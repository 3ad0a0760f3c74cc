using Hsql.Ado;

namespace Hsql.EntityFrameworkCore.Tests.Queries;

public sealed class CollationTests : IDisposable
{
    private readonly HsqlDataSource _source = HsqlDataSource.CreateInMemory();
    private readonly Context _context;

    public CollationTests()
    {
        _context = new(new DbContextOptionsBuilder().UseHsql(_source).Options);
        _context.Database.EnsureCreated();
        _context.Add(new Account { Id = "Ada", Name = "ADA" });
        _context.SaveChanges();
        _context.Add(new Account { Id = "Bo", Name = "Bo", SponsorId = "ADA" });
        _context.SaveChanges();
        _context.ChangeTracker.Clear();
    }

    private IQueryable<Account> Accounts => _context.Set<Account>();

    [Fact]
    public void A_NOCASE_column_ignores_case_in_keys_and_in_every_search()
    {
        var found = Accounts.Where(x => x.Id == "aDA" && x.Id.StartsWith("aD") && x.Id.EndsWith("DA") && x.Id.Contains("aD"));
        Assert.Equal(["Ada"], found.Select(x => x.Id));
        Assert.Equal("Ada", Accounts.Include(x => x.Sponsor).Single(x => x.Id == "Bo").Sponsor?.Id);
        _context.ChangeTracker.Clear();

        _context.Add(new Account { Id = "ada", Name = "" });
        Assert.Throws<DbUpdateException>(() => _context.SaveChanges());
    }

    [Fact]
    public void A_collation_in_the_query_overrules_the_columns()
    {
        Assert.Equal(["Ada"], Accounts.Where(x => EF.Functions.Collate(x.Name, "NOCASE") == "ada").Select(x => x.Id));
        Assert.Equal(["Ada"], Accounts.Where(x => EF.Functions.Collate(x.Name, "NOCASE").Contains("da")).Select(x => x.Id));
        Assert.Equal(["Bo"], Accounts.Where(x => EF.Functions.Collate(x.Name, "BINARY") == x.Id).Select(x => x.Id));
        Assert.Empty(Accounts.Where(x => x.Id.Equals("ada", StringComparison.Ordinal)));
        Assert.Throws<NotSupportedException>(() => Accounts.Count(x => EF.Functions.Collate(x.Name, "German") == ""));
    }

    public void Dispose()
    {
        _context.Dispose();
        _source.Dispose();
    }

    private sealed class Account
    {
        public required string Id { get; set; }

        public required string Name { get; set; }

        public string? SponsorId { get; set; }

        public Account? Sponsor { get; set; }
    }

    private sealed class Context(DbContextOptions options) : DbContext(options)
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder) =>
            modelBuilder.Entity<Account>().Property(account => account.Id).HasMaxLength(9).UseCollation("NOCASE");
    }
}
