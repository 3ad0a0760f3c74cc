using Hsql.EntityFrameworkCore.Options;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace Hsql.EntityFrameworkCore;

/// <summary>The options that <c>UseHsql</c> offers, such as the command timeout and the migrations' assembly.</summary>
public sealed class HsqlDbContextOptionsBuilder : RelationalDbContextOptionsBuilder<HsqlDbContextOptionsBuilder, HsqlOptionsExtension>
{
    internal HsqlDbContextOptionsBuilder(DbContextOptionsBuilder builder)
        : base(builder)
    {
    }
}
