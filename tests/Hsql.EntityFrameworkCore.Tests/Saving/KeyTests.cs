using System.Reflection;
using Hsql.Ado;
using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Design;
using Microsoft.EntityFrameworkCore.TestUtilities;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.EntityFrameworkCore.Tests.Saving;

public sealed class KeyTests
{
    private enum Code : short
    {
        None,
        First,
    }

    [Theory]
    [MemberData(nameof(Place.Kinds), MemberType = typeof(Place))]
    public async Task HiLo_gives_threads_distinct_keys_and_shares_blocks_between_contexts(string kind)
    {
        await using var place = await Place.WithShop(kind);
        await Task.WhenAll(Enumerable.Range(0, 4).Select(thread => Task.Run(async () =>
        {
            for (var i = 0; i < 25; i++)
            {
                await using var shop = place.Open();
                _ = thread % 2 == 0 ? shop.Add(new Ticket()) : await shop.AddAsync(new Ticket());
                await shop.SaveChangesAsync();
            }
        })));

        await using var reader = place.Open();
        Assert.Equal(100, reader.Tickets.Count());
        Assert.InRange(reader.Tickets.Max(ticket => ticket.Id), 100, 140);
    }

    [Fact]
    public void HiLo_block_stays_with_its_database()
    {
        using var first = HsqlDataSource.CreateInMemory();
        using var second = HsqlDataSource.CreateInMemory();
        Assert.Equal([1, 1, 2], [Next(first), Next(second), Next(first)]);

        using var copy = first.Copy();
        Assert.Equal([11, 3, 12], [Next(copy), Next(first), Next(copy)]);

        static long Next(HsqlDataSource source)
        {
            using var shop = new Shop(source);
            shop.Database.EnsureCreated();
            return shop.Add(new Ticket()).Entity.Id;
        }
    }

    [Fact]
    public async Task HiLo_block_from_a_transaction_that_rolled_back_is_not_given_again_after_a_crash()
    {
        await using var place = await Place.WithShop("file");
        await using (var undone = place.Open())
        {
            await using var transaction = undone.Database.BeginTransaction();
            undone.Add(new Ticket());
        }

        await using var shop = place.Open();
        Assert.Equal(2, shop.Add(new Ticket()).Entity.Id);
        shop.SaveChanges();
        place.Run("SHUTDOWN IMMEDIATELY");

        Assert.Equal(11, shop.Add(new Ticket()).Entity.Id);
    }

    [Fact]
    public void Guid_keys_have_version_7_and_sort_in_the_order_of_their_making()
    {
        using var shop = new Shop(HsqlDataSource.CreateInMemory());
        shop.Database.EnsureCreated();
        shop.AddRange(Enumerable.Range(0, 500).Select(number => new Token { Number = number }));
        shop.SaveChanges();

        Assert.Equal(Enumerable.Range(0, 500), shop.Tokens.OrderBy(token => token.Id).Select(token => token.Number));
        Assert.All(shop.Tokens, token => Assert.Equal((7, 0b10), (token.Id.Version, token.Id.Variant >> 2)));
    }

    [Fact]
    public void Tables_of_a_TPC_hierarchy_share_one_sequence()
    {
        using var context = Create(model =>
        {
            model.Entity<Animal>().UseTpcMappingStrategy();
            model.Entity<Cat>();
            model.Entity<Dog>();
        });
        Animal[] animals = [new Cat(), new Dog(), new Cat()];
        context.AddRange(animals);
        context.SaveChanges();

        Assert.Equal([1, 2, 3], animals.Select(animal => animal.Id).Order());
        Assert.Equal("AnimalSequence", Assert.Single(context.Model.GetSequences()).Name);
    }

    [Fact]
    public void Property_overrides_the_choice_of_the_model_and_uses_a_declared_sequence()
    {
        using var context = Create(model =>
        {
            model.HasDefaultSchema("zoo").UseHiLo("keys", "shared");
            model.HasSequence<int>("tags").StartsAt(500).IncrementsBy(5);
            model.Entity<Ticket>();
            model.Entity<Coded>().Property(coded => coded.Id).ValueGeneratedOnAdd();
            model.Entity<Item>().Property(item => item.Id).UseSequence("tags");
        });
        Item[] items = [new() { Name = "a" }, new() { Name = "b" }];

        Assert.Equal((Code.First, 2), (context.Add(new Coded()).Entity.Id, context.Add(new Ticket()).Entity.Id));
        context.AddRange(items);
        context.SaveChanges();
        Assert.Equal([500, 505], items.Select(item => item.Id));
    }

    [Fact]
    public void UseKeySequences_gives_each_key_a_sequence_as_its_default()
    {
        using var context = Create(model => model.UseKeySequences("keys").Entity<Ticket>());

        context.Database.ExecuteSqlRaw("""ALTER SEQUENCE "keys"."TicketSequence" RESTART WITH 40; INSERT INTO "Ticket" DEFAULT VALUES""");
        var ticket = context.Add(new Ticket()).Entity;
        context.SaveChanges();

        Assert.Equal(41, ticket.Id);
    }

    [Fact]
    public void Snapshot_of_a_model_with_sequences_needs_no_migration()
    {
        using var context = Create(model =>
        {
            model.UseHiLo("keys", "shared").Entity<Ticket>();
            model.Entity<Item>().Property(item => item.Id).UseSequence();
        });
        var current = context.GetService<IDesignTimeModel>().Model;
        var services = new ServiceCollection().AddDbContextDesignTimeServices(context);
        var provider = typeof(HsqlDbContextOptionsBuilder).Assembly;
        var ownServices = provider.GetType(provider.GetCustomAttribute<DesignTimeProviderServicesAttribute>()!.TypeName)!;
        ((IDesignTimeServices)Activator.CreateInstance(ownServices)!).ConfigureDesignTimeServices(services);
        using var design = services.AddEntityFrameworkDesignTimeServices().BuildServiceProvider();
        var code = design.GetRequiredService<IMigrationsCodeGenerator>().GenerateSnapshot("Saved", typeof(DbContext), "Snapshot", current);
        var source = new BuildSource { Sources = { ["Snapshot.cs"] = code } };
        source.References.Add(BuildReference.ByName("Microsoft.EntityFrameworkCore"));
        source.References.Add(BuildReference.ByName("Microsoft.EntityFrameworkCore.Abstractions"));
        source.References.Add(BuildReference.ByName("Microsoft.EntityFrameworkCore.Relational"));

        var snapshot = (ModelSnapshot)Activator.CreateInstance(source.BuildInMemory().GetType("Saved.Snapshot")!)!;
        var saved = context.GetService<IModelRuntimeInitializer>().Initialize(((IMutableModel)snapshot.Model).FinalizeModel());

        Assert.Equal(["ItemSequence", "keys"], saved.GetSequences().Select(sequence => sequence.Name).Order(StringComparer.Ordinal));
        Assert.Empty(context.GetService<IMigrationsModelDiffer>().GetDifferences(saved.GetRelationalModel(), current.GetRelationalModel()));
    }

    [Fact]
    public void Sequence_for_a_property_that_is_no_integer_is_refused() => Assert.Contains(
        "'Token.Id' cannot take its values from a sequence",
        Assert.Throws<InvalidOperationException>(() => Create(model => model.Entity<Token>().Property(t => t.Id).UseHiLo())).Message,
        StringComparison.Ordinal);

    private static Custom Create(Action<ModelBuilder> build)
    {
        var context = new Custom(build);
        context.Database.EnsureCreated();
        return context;
    }

    private abstract class Animal
    {
        public int Id { get; set; }
    }

    private sealed class Cat : Animal;

    private sealed class Dog : Animal;

    private sealed class Coded
    {
        public Code Id { get; set; }
    }

    private sealed class Custom(Action<ModelBuilder> build) : DbContext
    {
        protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
            optionsBuilder.UseHsql(HsqlDataSource.CreateInMemory()).ReplaceService<IModelCacheKeyFactory, ModelOfEachContext>();

        protected override void OnModelCreating(ModelBuilder modelBuilder) => build(modelBuilder);
    }

    private sealed class ModelOfEachContext : IModelCacheKeyFactory
    {
        public object Create(DbContext context, bool designTime) => (context.ContextId, designTime);
    }
}
