using System.Data.Common;
using Hsql.Ado;

var isCheck = args.Contains("--check");
var builder = WebApplication.CreateSlimBuilder([.. args.Where(argument => argument != "--check")]);
builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);

// Pass --ConnectionStrings:Notes "Data Source=file:notes" to keep the notes.
builder.Services.AddHsql(builder.Configuration.GetConnectionString("Notes") ?? "Data Source=mem:notes");
await using var app = builder.Build();

await using (var create = app.Services.GetRequiredService<DbDataSource>()
    .CreateCommand("CREATE TABLE IF NOT EXISTS notes (id INT IDENTITY, body VARCHAR NOT NULL)"))
{
    await create.ExecuteNonQueryAsync();
}

app.MapPost("/notes", async (Note note, HsqlConnection db, CancellationToken cancellation) =>
{
    if (string.IsNullOrWhiteSpace(note.Body))
    {
        return Results.BadRequest("A note needs a body.");
    }

    await db.OpenAsync(cancellation);
    await using var insert = new HsqlCommand("INSERT INTO notes (body) VALUES (@body) RETURNING id", db);
    insert.Parameters.AddWithValue("body", note.Body);
    var id = (int)(await insert.ExecuteScalarAsync(cancellation))!;
    return Results.Created($"/notes/{id}", note with { Id = id });
});

app.MapGet("/notes/{id:int}", async (int id, HsqlConnection db, CancellationToken cancellation) =>
{
    await db.OpenAsync(cancellation);
    await using var find = new HsqlCommand("SELECT body FROM notes WHERE id = @id", db);
    find.Parameters.AddWithValue("id", id);
    return await find.ExecuteScalarAsync(cancellation) is string body ? Results.Ok(new Note(id, body)) : Results.NotFound();
});

if (isCheck || app.Environment.IsDevelopment())
{
    // JDBC tools connect to jdbc:hsqldb:http://localhost:PORT/db/.
    app.MapHsql("/db");
}

if (!isCheck)
{
    await app.RunAsync();
    return 0;
}

app.Urls.Add("http://127.0.0.1:0");
await app.StartAsync();
using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(app.Urls.Single()) };
using var created = await client.PostAsJsonAsync("/notes", new { Body = "Buy milk" });
var stored = await client.GetFromJsonAsync<Note>(created.EnsureSuccessStatusCode().Headers.Location);
await using var remote = new HsqlConnection($"Data Source={app.Urls.Single()}/db/");
await remote.OpenAsync();
await using var count = new HsqlCommand("SELECT COUNT(*) FROM notes", remote);
Console.WriteLine(stored);
Console.WriteLine($"Notes over /db: {await count.ExecuteScalarAsync()}");
await remote.CloseAsync();
await app.StopAsync();
return stored?.Body == "Buy milk" ? 0 : 1;

internal sealed record Note(int Id, string? Body);
