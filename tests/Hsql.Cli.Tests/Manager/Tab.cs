using System.Collections.Concurrent;
using System.Text.Json;
using Hsql.Tests.Suites;
using PuppeteerSharp;

namespace Hsql.Cli.Tests.Manager;

/// <summary>The manager's page in the system's headless Chromium.</summary>
internal sealed class Tab(IBrowser browser, IPage page) : IAsyncDisposable
{
    private const string Chromium = "/usr/bin/chromium";
    private const int Patience = 120_000;

    public IPage Page => page;

    public ConcurrentQueue<string> Requests { get; } = new();

    /// <summary>Dialogs, script errors, failed loads and breaches of the Content-Security-Policy.</summary>
    public ConcurrentQueue<string> Faults { get; } = new();

    public static void Require() => SharedFiles.SkipUnless(File.Exists(Chromium), $"{Chromium} is absent.");

    public static async Task<Tab> Open(Uri url, string downloads)
    {
        // The sandbox needs user namespaces, which containers lack. No name resolves, so the browser itself stays on this machine too.
        var browser = await Puppeteer.LaunchAsync(new()
        {
            ExecutablePath = Chromium,
            Args = ["--no-sandbox", "--disable-gpu", "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\""],
            DefaultViewport = new() { Width = 1280, Height = 760 },
            Timeout = Patience,
        });
        try
        {
            var page = (await browser.PagesAsync())[0];
            var tab = new Tab(browser, page);
            (page.DefaultTimeout, page.DefaultNavigationTimeout) = (Patience, Patience);
            page.Request += (_, sent) => tab.Requests.Enqueue(sent.Request.Url);
            page.PageError += (_, error) => tab.Faults.Enqueue(error.Message);
            page.Dialog += (_, shown) => tab.Faults.Enqueue($"Dialog: {shown.Dialog.Message}");
            page.Console += (_, logged) =>
            {
                if (logged.Message.Type == ConsoleType.Error)
                {
                    tab.Faults.Enqueue(logged.Message.Text);
                }
            };
            await page.Client.SendAsync("Page.setDownloadBehavior", new { behavior = "allow", downloadPath = downloads });
            await page.GoToAsync(url.AbsoluteUri);
            await tab.Sees("body.ready .idle");
            return tab;
        }
        catch
        {
            await browser.DisposeAsync();
            throw;
        }
    }

    /// <summary>Waits for an element that has this text, or this value.</summary>
    public Task Sees(string selector, string text = "") => Until(selector, text, "true");

    public Task Click(string selector, string text = "") =>
        Until(selector, text, "!e.disabled && e.dispatchEvent(new MouseEvent('click', { bubbles: true })) !== null");

    public Task Fill(string selector, string value) => Until(
        selector,
        "",
        $"(e.value = {JsonSerializer.Serialize(value)}, ['input', 'change'].map(n => e.dispatchEvent(new Event(n, {{ bubbles: true }}))))");

    public Task Write(string sql) => page.EvaluateFunctionAsync(
        "sql => { const e = manager.editor(); e.setValue(sql); e.setPosition({ lineNumber: 999, column: 999 }); e.focus(); }", sql);

    public async Task Run(string sql, string button = "#run")
    {
        await Click("#show-Query");
        await Sees("#query:not([hidden])");
        await Write(sql);
        await Click(button);
    }

    /// <summary>Saves the page in both themes, if HSQL_SCREENSHOTS names a folder.</summary>
    public async Task Photograph(string name)
    {
        if (Environment.GetEnvironmentVariable("HSQL_SCREENSHOTS") is not { } folder)
        {
            return;
        }

        foreach (var (theme, other) in new[] { ("light", "Dark"), ("dark", "Light") })
        {
            await Sees(".idle #theme", other);
            await page.ScreenshotAsync(Path.Combine(folder, $"{name}-{theme}.png"));
            await Click("#theme");
        }

        await Sees("#theme", "Dark");
    }

    public ValueTask DisposeAsync() => browser.DisposeAsync();

    private async Task Until(string selector, string text, string then)
    {
        var script = "(selector, text) => [...document.querySelectorAll(selector)]"
            + $".some(e => (e.textContent + (e.value ?? '')).includes(text) && {then})";
        try
        {
            await page.WaitForFunctionAsync(script, new WaitForFunctionOptions { PollingInterval = 25 }, selector, text);
        }
        catch (WaitTaskTimeoutException)
        {
            var shown = await page.EvaluateExpressionAsync<string>("(document.querySelector('main') ?? document.body).innerText");
            Assert.Fail($"No {selector} with '{text}'. Faults: {string.Join('\n', Faults)}\nPage: {shown}");
        }
    }
}
