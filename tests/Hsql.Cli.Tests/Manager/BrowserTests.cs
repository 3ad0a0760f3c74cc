using System.Diagnostics;
using System.Globalization;
using Hsql.Tests.Suites;

namespace Hsql.Cli.Tests.Manager;

/// <summary>One session of the real tool in a real browser, since starting them is most of the cost.</summary>
public sealed class BrowserTests : ToolTest
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    private const string Sales = """
        -- Which genres sell best?
        SELECT g."Name" AS "Genre", COUNT(*) AS "Tracks sold", SUM(l."UnitPrice" * l."Quantity") AS "Sales"
        FROM "InvoiceLine" l
          JOIN "Track" t ON t."TrackId" = l."TrackId"
          JOIN "Genre" g ON g."GenreId" = t."GenreId"
        GROUP BY g."Name"
        ORDER BY "Sales" DESC
        """;

    [SkippableFact]
    public async Task Chinook_is_browsed_queried_edited_and_added_to()
    {
        Tab.Require();
        Succeeded(Run("file:chinook", SharedFiles.Require("data/chinook/Chinook_Db2.sql")));
        using var tool = Start("manager", "file:chinook");
        try
        {
            var url = new Uri(await tool.StandardOutput.ReadLineAsync() ?? await tool.StandardError.ReadToEndAsync());
            await using var tab = await Tab.Open(url, Folder);
            await Browse(tab);
            await Query(tab);
            await Edit(tab);
            await Import(tab);
            await EditComputedRow(tab);
            await ShowMarkupAsText(tab);
            await Cancel(tab);
            Assert.Empty(tab.Faults);
            Assert.All(tab.Requests, request => Assert.Matches($"^({url}|data:|blob:)", request));
            await LeaveUncommitted(tab, url);

            Succeeded(Finish(StartProgram("kill", "-TERM", tool.Id.ToString(CultureInfo.InvariantCulture))));
            await tool.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));
            Assert.Equal(0, tool.ExitCode);
            Assert.Single((await tool.StandardError.ReadToEndAsync()).Trim().Split('\n'));
        }
        finally
        {
            tool.Kill();
        }

        const string Kept = """SELECT "Name", (SELECT SUM(price) FROM gigs) total FROM "Artist" WHERE "ArtistId" = 1""";
        Assert.Equal("Name,TOTAL\nAC/DC 'live'!,30.75\n", Succeeded(Run("file:chinook", "--format", "csv", "--sql", Kept)));
    }

    private static async Task Query(Tab tab)
    {
        await tab.Run("SELECT 1;\nSELECT \"Nmae\" FROM \"Genre\"");
        await tab.Sees("#failure", "line 2, column 8");
        await tab.Sees(".squiggly-error");
        await tab.Photograph("error");

        await tab.Write("SELECT * FROM \"Track\" t WHERE t");
        await tab.Page.Keyboard.TypeAsync(".comp");
        await tab.Sees(".suggest-widget .focused", "Composer");
        await tab.Page.Keyboard.PressAsync("Tab");
        await tab.Page.Keyboard.TypeAsync(" = 'U2'");
        await tab.Page.Keyboard.DownAsync("Control");
        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.Page.Keyboard.UpAsync("Control");
        await tab.Sees("#query .range", "44 rows");

        await tab.Run(Sales);
        await tab.Sees("#query tbody tr:first-child", "826.65");
        await tab.Photograph("query");
        await tab.Click("#query .chart-switch");
        await tab.Sees(".plot title", "Rock: 826.65");
        await tab.Photograph("chart");
        await tab.Click("#analyze");
        await tab.Sees("#plan.timed details details summary", "2,240");
        await tab.Click("#history");
        await tab.Sees(".history button", "Nmae");
        await tab.Photograph("plan");
    }

    private static async Task Edit(Tab tab)
    {
        await tab.Click("#auto-commit");
        await tab.Click(".node .name[title=Artist]");
        await tab.Sees("#data h1", "Artist");
        await tab.Click("#data .ordinal button");
        await tab.Fill("#row [aria-label=Name]", "AC/DC 'live'");
        await tab.Click("#save-row");
        await tab.Sees("#uncommitted");
        await tab.Sees("#data:not(:has(#row)) td", "AC/DC 'live'");
        await tab.Click("#data .ordinal button");
        await tab.Sees("#row");
        await tab.Photograph("edit");
        await tab.Click("#commit");
        await tab.Sees(".idle:not(:has(#uncommitted))");
    }

    private static async Task EditComputedRow(Tab tab)
    {
        await tab.Run("""
            CREATE SCHEMA "Sales"; CREATE TABLE "Sales"."Line" ("Id" INT PRIMARY KEY, "Twice" INT GENERATED ALWAYS AS ("Id" * 2));
            INSERT INTO "Sales"."Line" ("Id") VALUES (1); COMMIT
            """);
        await tab.Click(".node .name", "Sales.Line");
        await tab.Sees("#data h1", "Sales.Line");
        await tab.Click("#data .ordinal button");
        await tab.Sees("#row [aria-label=Twice][readonly]", "2");
        await tab.Fill("#row [aria-label=Id]", "21");
        await tab.Click("#save-row");
        await tab.Sees("#data:not(:has(#row)) td", "42");
    }

    private static async Task ShowMarkupAsText(Tab tab)
    {
        await tab.Run($"""
            CREATE TABLE "{Markup}" ("{Markup}" VARCHAR(40) PRIMARY KEY, n INT REFERENCES "Genre" ("GenreId"));
            INSERT INTO "{Markup}" VALUES ('{Markup}', 1); COMMIT; SELECT "{Markup}" FROM "Genre"
            """);
        await tab.Sees("#failure", Markup);
        await tab.Sees(".node .name", Markup);
        await tab.Write("SELECT * FROM ");
        await tab.Page.Keyboard.TypeAsync("img");
        await tab.Sees(".suggest-widget .monaco-list-row", Markup);
        await HasNoImage();
        await tab.Click(".node .name", Markup);
        await tab.Sees("#data th", Markup);
        await tab.Sees("#data td", Markup);
        await HasNoImage();
        await tab.Click("#data .chart-switch");
        await tab.Sees(".plot title", Markup);
        await HasNoImage();
        await tab.Click("#show-Diagram");
        await tab.Sees(".box title", Markup);
        await HasNoImage();

        async Task HasNoImage() => Assert.Empty(await tab.Page.QuerySelectorAllAsync("img:not(.brand img)"));
    }

    private static async Task Cancel(Tab tab)
    {
        await tab.Run("WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT 1 - i FROM n) SELECT COUNT(*) FROM n");
        await tab.Sees(".busy #query .hint", "Running");
        await tab.Click("#cancel");
        await tab.Sees("#failure", "Cancelled");
    }

    // The second change waits for the first one's lock, so it ends only if leaving the page has ended that transaction.
    private static async Task LeaveUncommitted(Tab tab, Uri url)
    {
        await tab.Run("""UPDATE "Artist" SET "Name" = 'lost' WHERE "ArtistId" = 1""");
        await tab.Sees("#uncommitted");
        tab.Page.Dialog += (_, shown) => _ = shown.Dialog.Accept();
        await tab.Page.GoToAsync(url.AbsoluteUri);
        await tab.Sees("body.ready .idle");
        await tab.Run("""UPDATE "Artist" SET "Name" = "Name" || '!' WHERE "ArtistId" = 1""");
        await tab.Sees("#summary", "1 row changed");
    }

    private async Task Browse(Tab tab)
    {
        await tab.Sees(".node:has([title=Track]) .count", "3,503");
        await tab.Click(".node:has([title=Track]) .twist");
        await tab.Sees(".node.detail", "→ Album");
        await tab.Sees(".node.detail:has(.UQ)", "TrackId");
        await tab.Sees(".node.leaf", "DBA");
        await tab.Click(".node .name[title=Track]");
        await tab.Sees("#data .range", "1–100 of 3,503");
        await tab.Photograph("data");
        await tab.Click("#data .end");
        await tab.Sees("#data .range", "3,501–3,503");
        await tab.Fill("#data [aria-label='Filter Name']", "100%");
        await tab.Sees("#data .range", "1 row");
        await tab.Click("#data .csv");
        var (file, waited) = (Path.Combine(Folder, "Track.csv"), Stopwatch.StartNew());
        while (!(File.Exists(file) && new FileInfo(file).Length > 0) && waited.Elapsed < TimeSpan.FromMinutes(2))
        {
            await Task.Delay(25);
        }

        Assert.StartsWith("2242,100% HardCore,", Assert.Single(File.ReadLines(file).Skip(1)), StringComparison.Ordinal);
        await tab.Click("#show-Diagram");
        await tab.Sees(".arrow title", "Track (AlbumId) → Album (AlbumId)");
        await tab.Photograph("diagram");
    }

    private async Task Import(Tab tab)
    {
        Write("gigs.csv", "city;day;price\nKöln;31.12.2024;10,50\nOslo;01.02.2025;20,25\n");
        await tab.Click("#show-Import");
        await (await tab.Page.QuerySelectorAsync("#file")).UploadFileAsync(Path.Combine(Folder, "gigs.csv"));
        await tab.Sees("#import td", "2025-02-01");
        await tab.Photograph("import");
        await tab.Click("#start-import");
        await tab.Sees("#imported", "2 rows");
        await tab.Sees(".node:has([title=GIGS]) .count", "2");
    }
}
