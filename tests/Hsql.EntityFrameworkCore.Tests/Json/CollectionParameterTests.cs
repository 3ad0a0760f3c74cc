using System.Data;
using System.Linq.Expressions;
using Hsql.Ado;

namespace Hsql.EntityFrameworkCore.Tests.Json;

public sealed class CollectionParameterTests : IDisposable
{
    private readonly HsqlDataSource _source = HsqlDataSource.Create($"Data Source=mem:{Guid.NewGuid()}");

    public void Dispose() => _source.Dispose();

    [Theory]
    [InlineData(ParameterTranslationMode.MultipleParameters)]
    [InlineData(ParameterTranslationMode.Parameter)]
    [InlineData(ParameterTranslationMode.Constant)]
    public void Lists_of_each_type_match_as_in_memory(ParameterTranslationMode mode)
    {
        using var shop = Open(mode);
        List<Reading> all = [new() { Id = 0 }, .. Enumerable.Range(1, 60).Select(ReadingOf)];
        shop.AddRange(all);
        shop.SaveChanges();
        foreach (var (length, withNull) in new[] { (0, false), (3, true), (30, false), (30, true) })
        {
            var chosen = all.Skip(withNull ? 0 : 1).Take(length).Reverse().ToList();
            Check(reading => reading.Name, "n59 is longer than the column");
            Check(reading => reading.Day);
            Check(reading => reading.Level);
            Check(reading => reading.Key);
            Check(reading => reading.Bytes);
            Check(reading => reading.Time);
            Check(reading => reading.Span);

            var ids = chosen.ConvertAll(reading => reading.Id);
            Assert.Equal(ids.Skip(1).Take(2).Order(), Ids(reading => ids.Skip(1).Take(2).Contains(reading.Id)));

            void Check<T>(Expression<Func<Reading, T>> property, params T[] others)
            {
                var read = property.Compile();
                List<T> values = [.. chosen.Select(read), .. others];
                Expression<Func<List<T>>> captured = () => values;
                var test = Expression.Call(captured.Body, nameof(values.Contains), null, property.Body);
                var expected = all.ToLookup(reading => values.Contains(read(reading)), reading => reading.Id);
                Assert.Equal(expected[true], Ids(Expression.Lambda<Func<Reading, bool>>(test, property.Parameters)));
                Assert.Equal(expected[false], Ids(Expression.Lambda<Func<Reading, bool>>(Expression.Not(test), property.Parameters)));
            }
        }

        List<int> Ids(Expression<Func<Reading, bool>> test) =>
            [.. shop.Readings.Where(test).Select(reading => reading.Id).OrderBy(id => id)];
    }

    [Fact]
    public void A_long_list_may_have_values_that_json_cannot_hold()
    {
        using var shop = Open();
        shop.Add(new Reading { Id = 1, Level = float.PositiveInfinity, Name = "\ud800" });
        shop.SaveChanges();
        var levels = Enumerable.Repeat<float?>(float.PositiveInfinity, 30).ToList();
        var names = Enumerable.Repeat<string?>("\ud800", 30).ToList();
        Assert.Single(shop.Readings.Where(reading => levels.Contains(reading.Level) && names.Contains(reading.Name)));
    }

    [Fact]
    public void Lists_of_many_lengths_share_a_few_statements()
    {
        using var shop = Open();
        var statements = Enumerable.Range(0, 300).Select(length => Enumerable.Range(0, length).ToList()).Select(ids =>
        {
            using var command = shop.Readings.Where(reading => ids.Contains(reading.Id)).CreateDbCommand();
            return command.CommandText;
        });
        Assert.Equal(9, statements.Distinct().Count());
    }

    [Fact]
    public void A_list_is_sought_in_the_index_or_hashed_as_its_length_suits()
    {
        using var shop = Open();
        shop.Database.ExecuteSql($"""
            INSERT INTO "Readings"("Id") WITH RECURSIVE n(i) AS (VALUES (0) UNION ALL SELECT i + 1 FROM n WHERE i < 299)
            SELECT a.i * 300 + b.i FROM n a, n b
            """);
        shop.Database.OpenConnection();
        foreach (var (length, found, step) in new[] { (50, 50, "Seek Readings"), (100_000, 30_000, "Scan Readings") })
        {
            var ids = Enumerable.Range(0, length).Select(i => i * 3).ToList();
            var query = shop.Readings.Where(reading => ids.Contains(reading.Id)).Select(reading => reading.Name);
            Assert.Equal(found, query.Count());

            using var command = query.CreateDbCommand();
            command.CommandText = $"EXPLAIN PLAN FOR {command.CommandText}";
            using var plan = command.ExecuteReader();
            Assert.Contains(step, string.Join('\n', plan.Cast<IDataRecord>().Select(line => line.GetString(0))), StringComparison.Ordinal);
        }
    }

    private static Reading ReadingOf(int id) => new()
    {
        Id = id,
        Name = $"n{id}",
        Day = (DayOfWeek)(id / 10),
        Level = id * 0.1f,
        Key = new(id, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10),
        Bytes = [251, 255, (byte)id],
        Time = new DateTime(2030, 1, 1, 0, 0, 0, (DateTimeKind)(id % 3)).AddTicks(id),
        Span = TimeSpan.FromHours((id - 10) * 5.001),
    };

    private Shop Open(ParameterTranslationMode mode = ParameterTranslationMode.MultipleParameters)
    {
        var shop = new Shop(new DbContextOptionsBuilder().UseHsql(_source, hsql => hsql.UseParameterizedCollectionMode(mode)).Options);
        shop.Database.EnsureCreated();
        return shop;
    }
}
