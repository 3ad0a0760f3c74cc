using CustomStore;
using Hsql.Ado;
using Microsoft.Extensions.DependencyInjection;

var usage = new PackedUsage();
var builder = new HsqlDataSourceBuilder("Data Source=mem:archive");
builder.Composition.AddStore<PackedStore>("PACKED").Services.AddSingleton(usage);
using var source = builder.Build();

using var command = source.CreateCommand("""
    CREATE PACKED TABLE page (id IDENTITY, path VARCHAR UNIQUE, html VARCHAR);
    INSERT INTO page (path, html) VALUES ('/', REPEAT('<li>Welcome</li>', 500)), ('/about', REPEAT('<p>About us</p>', 800));
    SELECT SUM(LENGTH(html)) FROM page WHERE path LIKE '/%';
    """);
Console.WriteLine($"{command.ExecuteScalar()} characters take {usage.Of("PUBLIC.PAGE")} bytes.");
