namespace Hsql.Abstractions.Tests.Errors;

public class SpellingTests
{
    [Theory]
    [InlineData("CUSTOMRES", " Did you mean CUSTOMERS?")]
    [InlineData("ORDER", " Did you mean ORDERS?")]
    [InlineData("ITEMS", " Did you mean \"Items\"?")]
    [InlineData("INVOICES", "")]
    [InlineData("IX", "")]
    public void Suggests_only_a_close_name(string name, string suggestion) =>
        Assert.Equal(suggestion, Spelling.Suggest(name, ["CUSTOMERS", "ORDERS", "Items", "ID"]));
}
