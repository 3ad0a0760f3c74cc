using Hsql.Ado;
using Hsql.EntityFrameworkCore.Tests.Saving;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Hsql.EntityFrameworkCore.Tests.Migrations;

/// <summary>Migrations between two models, on tables that have rows.</summary>
public sealed class ModelChangeTests : IDisposable
{
    private readonly string _memory = $"Data Source=mem:{Guid.NewGuid()}";

    [Theory]
    [InlineData("memory")]
    [InlineData("file")]
    [InlineData("server")]
    public async Task A_table_keeps_its_rows_identity_and_references_as_it_is_renamed_moved_and_retyped(string kind)
    {
        await using var place = await Place.Of(kind);
        using var first = new Modelled(place.ConnectionString, model => Family<int>(model).HasData(new { Id = 7 })).MigrateFrom(null);
        Assert.Equal(["8", "9"], first.Rows("INSERT INTO PARENT VALUES (DEFAULT), (DEFAULT) RETURNING *"));
        first.Rows("DELETE FROM PARENT WHERE ID = 9; INSERT INTO CHILD (UP) VALUES (8)");

        using var second = first.Become(model => Family<ulong>(model).ToTable("ELDER", "KIN").UseStore("cached"));
        if (kind == "file")
        {
            second.Rows("SHUTDOWN IMMEDIATELY");
        }

        Assert.Equal(["8", "10"], second.Rows("INSERT INTO KIN.ELDER VALUES (DEFAULT); SELECT * FROM KIN.ELDER ORDER BY 1"));
        Assert.Equal(["CACHED"], second.Rows("SELECT STORE FROM INFORMATION_SCHEMA.TABLES WHERE TABLE_NAME = 'ELDER'"));
        Assert.Contains("TO_PARENT", Assert.Throws<HsqlException>(() => second.Rows("INSERT INTO CHILD (UP) VALUES (9)")).Message);

        using var third = second.Become(model => Family<int>(model));
        Assert.Equal(["1 8"], third.Rows("SELECT CHILD.ID, PARENT.ID FROM CHILD JOIN PARENT ON UP = PARENT.ID"));
        Assert.Equal(["0"], third.Rows("DELETE FROM PARENT; SELECT COUNT(*) FROM CHILD"));
    }

    [Fact]
    public void A_migration_that_fails_changes_nothing()
    {
        using var first = Start(item => item.Property<string>("NAME"), "(NAME) VALUES ('too long')");
        var before = first.Rows("SCRIPT");
        Assert.Throws<HsqlException>(() => first.Become(model =>
        {
            var item = Item(model).ToTable("THING", "ELSEWHERE");
            item.Property<int>("EXTRA");
            item.Property<string>("NAME").HasMaxLength(3);
        }));
        Assert.Equal(before, first.Rows("SCRIPT"));
    }

    [Fact]
    public void Nulls_take_the_default_of_a_column_that_becomes_required_in_another_type()
    {
        using var first = Start(item => item.Property<string>("SIZE"), "(SIZE) VALUES ('12'), (NULL)");
        using var second = first.Become(model => Item(model).Property<int>("SIZE").HasDefaultValue(5));
        Assert.Equal(["12", "5"], second.Rows("SELECT SIZE FROM ITEM ORDER BY ID"));
        Assert.Throws<HsqlException>(() => second.Rows("INSERT INTO ITEM (SIZE) VALUES (NULL)"));
    }

    [Fact]
    public void An_identity_comes_changes_and_goes_apart_from_the_key()
    {
        using var first = new Modelled(_memory, model => Coded(model)).MigrateFrom(null);
        first.Rows("INSERT INTO ITEM VALUES ('a'), ('b')");
        using var added = first.Become(model => Coded(model).Property<short>("N").UseIdentityColumn(10, 5));
        Assert.Equal(["a 10", "b 15"], added.Rows("SELECT * FROM ITEM ORDER BY 1"));

        using var slower = added.Become(model => Coded(model).Property<short>("N").UseIdentityColumn(10));
        Assert.Equal(["16"], slower.Rows("INSERT INTO ITEM (CODE) VALUES ('c') RETURNING N"));

        using var rekeyed = slower.Become(model => Coded(model, key: "N").Property<short>("N").UseIdentityColumn(10));
        Assert.Equal(["17"], rekeyed.Rows("INSERT INTO ITEM (CODE) VALUES ('c') RETURNING N"));

        using var plain = rekeyed.Become(model => Coded(model, key: "N").Property<short>("N").ValueGeneratedNever());
        Assert.Contains("NULL", Assert.Throws<HsqlException>(() => plain.Rows("INSERT INTO ITEM (CODE) VALUES ('d')")).Message);
        Assert.Contains("PK_ITEM", Assert.Throws<HsqlException>(() => plain.Rows("INSERT INTO ITEM VALUES ('d', 10)")).Message);

        static EntityTypeBuilder Coded(ModelBuilder model, string key = "CODE")
        {
            var item = model.Entity("ITEM");
            item.Property<string>("CODE").IsRequired();
            item.Property(key == "N" ? typeof(short) : typeof(string), key);
            item.HasKey(key);
            return item;
        }
    }

    [Theory]
    [InlineData(typeof(byte[]), null)]
    [InlineData(typeof(int), null)]
    [InlineData(typeof(uint), null)]
    [InlineData(typeof(long), null)]
    [InlineData(typeof(ulong), null)]
    [InlineData(typeof(Guid), null)]
    [InlineData(typeof(DateTime), null)]
    [InlineData(typeof(DateTime), 0)]
    [InlineData(typeof(DateTimeOffset), 3)]
    public void A_row_version_that_is_added_changes_with_every_update(Type type, int? precision)
    {
        using var first = Start(item => item.Property<int>("N"), "(N) VALUES (0)");
        using var second = first.Become(model =>
        {
            Item(model).Property<int>("N");
            Item(model).Property(type, "V").IsRequired().IsRowVersion().Metadata.SetPrecision(precision);
        });
        var versions = second.Rows("SELECT V FROM ITEM;" + string.Concat(Enumerable.Repeat("UPDATE ITEM SET N = 0 RETURNING V;", 20)));
        Assert.Equal(21, versions.Distinct().Count());

        second.Set<Dictionary<string, object>>("ITEM").Single()["N"] = 1;
        second.SaveChanges();
        second.Set<Dictionary<string, object>>("ITEM").Single()["N"] = 2;
        second.Rows("UPDATE ITEM SET N = 1");
        Assert.Throws<DbUpdateConcurrencyException>(() => second.SaveChanges());
    }

    [Fact]
    public async Task A_table_moves_between_files_and_the_model_has_a_default_store()
    {
        await using var place = await Place.Of("file");
        using var first = new Modelled(place.ConnectionString, model => Item(model.UseStore("TEXT")).HasData(new { ID = 4 }))
            .MigrateFrom(null);
        using var second = first.Become(model => Item(model.UseStore("TEXT")).UseStore("TEXT", "items.txt;fs=|").HasData(new { ID = 4 }));
        Assert.Equal(["5"], second.Rows("INSERT INTO ITEM DEFAULT VALUES RETURNING ID; CHECKPOINT"));
        Assert.Equal(["4", "5"], File.ReadAllLines(Path.Combine(place.Folder, "items.txt")));
    }

    [Fact]
    public void A_moved_sequence_goes_on_and_a_collation_comes_and_goes()
    {
        using var first = new Modelled(_memory, model => Numbered(model.UseCollation("German"), null)).MigrateFrom(null);
        first.Rows("INSERT INTO ITEM (NAME) VALUES ('a'), ('B')");
        using var second = first.Become(model => Numbered(model.UseCollation("German"), "NUMBERS"));
        Assert.Equal(["a 1", "B 2", "c 3"], second.Rows("INSERT INTO ITEM (NAME) VALUES ('c'); SELECT NAME, ID FROM ITEM ORDER BY 1"));
        using var third = second.Become(model => Numbered(model, "NUMBERS"));
        Assert.Equal(["B", "a", "c"], third.Rows("SELECT NAME FROM ITEM ORDER BY 1"));

        static void Numbered(ModelBuilder model, string? schema)
        {
            model.HasSequence("TICKET", schema);
            Item(model).Property<int>("ID").HasDefaultValueSql($"NEXT VALUE FOR {schema ?? "PUBLIC"}.TICKET");
            Item(model).Property<string>("NAME");
        }
    }

    [Fact]
    public void Constraints_whose_usual_names_would_repeat_get_their_own()
    {
        using var context = new Modelled(_memory, model =>
        {
            foreach (var (table, column) in new[] { ("A_B", "C"), ("A", "B_C") })
            {
                model.Entity(table).Property<int>("Id");
                model.Entity(table).Property<int>(column);
                model.Entity(table).HasAlternateKey(column);
            }
        }).MigrateFrom(null);
        Assert.Equal(
            ["AK_A_B_C", "AK_A_B_C1"],
            context.Rows("SELECT CONSTRAINT_NAME FROM INFORMATION_SCHEMA.TABLE_CONSTRAINTS WHERE CONSTRAINT_TYPE = 'UNIQUE' ORDER BY 1"));
    }

    [Fact]
    public void A_name_that_several_tables_have_gets_the_tables_name_and_follows_their_changes()
    {
        const string Names = """
            SELECT COALESCE(CONSTRAINT_NAME, INDEX_NAME) FROM INFORMATION_SCHEMA.INDEXES
            WHERE TABLE_NAME = 'Z' AND NOT IS_PRIMARY_KEY ORDER BY 1
            """;
        using var first = new Modelled(_memory, model => Tables(model, "Y", "Z")).MigrateFrom(null);
        Assert.Equal(["BY_UP_Z", "ONE_N_Z", "TO_UP_Z"], first.Rows(Names));
        using var second = first.Become(model => Tables(model, "Z"));
        Assert.Equal(["BY_UP", "ONE_N", "TO_UP"], second.Rows(Names));
        using var third = second.Become(model => Tables(model, "A", "Z"));
        Assert.Equal(["BY_UP_Z", "ONE_N_Z", "TO_UP_Z"], third.Rows(Names));

        static void Tables(ModelBuilder model, params string[] names)
        {
            foreach (var entity in names.Select(model.Entity))
            {
                Array.ForEach(["Id", "N", "UP"], column => entity.Property<int>(column));
                entity.HasKey("Id").HasName("THE_KEY");
                entity.HasAlternateKey("N").HasName("ONE_N");
                entity.HasIndex("UP").HasDatabaseName("BY_UP");
                entity.HasOne(entity.Metadata.Name, null).WithMany().HasForeignKey("UP").HasConstraintName("TO_UP");
            }
        }
    }

    [Fact]
    public void What_a_table_cannot_have_is_refused_with_the_way_out()
    {
        Refuses<NotSupportedException>("NOCASE", item => item.Property<string>("NAME").UseCollation("German"));
        Refuses<NotSupportedException>("ValueGeneratedNever", item => item.Property<int>("N").ValueGeneratedOnAdd());
        Refuses<NotSupportedException>("a row version must be", item => item.Property<bool>("V").IsRowVersion());
        Refuses<InvalidOperationException>(
            "'ITEM (Dictionary<string, object>).NAME'", item => item.Property<string>("NAME").UseIdentityColumn());

        void Refuses<T>(string message, Action<EntityTypeBuilder> build)
            where T : Exception
        {
            using var context = new Modelled(_memory, model => build(Item(model)));
            Assert.Contains(message, Assert.Throws<T>(() => context.MigrateFrom(null)).Message);
        }
    }

    public void Dispose() => HsqlDataSource.Create(_memory).Dispose();

    private static EntityTypeBuilder Item(ModelBuilder model)
    {
        var item = model.Entity("ITEM");
        item.Property<int>("ID");
        item.HasKey("ID");
        return item;
    }

    private static EntityTypeBuilder Family<TKey>(ModelBuilder model)
    {
        var (parent, child) = (model.Entity("PARENT"), model.Entity("CHILD"));
        parent.Property<TKey>("Id").HasColumnName("ID");
        child.Property<int>("ID");
        child.Property<TKey>("UP");
        child.HasOne("PARENT", null).WithMany().HasForeignKey("UP").HasConstraintName("TO_PARENT");
        return parent;
    }

    private Modelled Start(Action<EntityTypeBuilder> build, string rows)
    {
        var context = new Modelled(_memory, model => build(Item(model))).MigrateFrom(null);
        context.Rows($"INSERT INTO ITEM {rows}");
        return context;
    }
}
