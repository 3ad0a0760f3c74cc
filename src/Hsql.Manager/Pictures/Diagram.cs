using Hsql.Manager.Schema;

namespace Hsql.Manager.Pictures;

internal sealed record Box(Table Table, int X, int Y)
{
    public const int Width = 190;
    public const int RowHeight = 20;
    public const int HeadHeight = 28;
    private const int MostColumns = 8;

    /// <summary>The keys, and as many other columns as there is room for.</summary>
    public Column[] Columns { get; } = [.. Table.Columns
        .OrderBy(column => !column.IsKey && !Table.ForeignKeys.Any(key => key.Columns.Contains(column.Name)))
        .Take(MostColumns)
        .OrderBy(column => Array.IndexOf(Table.Columns, column))];

    public int Hidden => Table.Columns.Length - Columns.Length;

    public int Height => HeadHeight + (RowHeight * (Columns.Length + Math.Min(Hidden, 1))) + 6;

    public int MiddleOf(string column) => Array.FindIndex(Columns, shown => shown.Name == column) is >= 0 and var row
        ? Y + HeadHeight + (RowHeight * row) + (RowHeight / 2) + 2
        : Y + (HeadHeight / 2);
}

/// <summary>A foreign key, as an SVG path from its table to the one that it refers to.</summary>
internal sealed record Arrow(string Path, string Title);

/// <summary>Lays tables out in layers, each to the right of those that it refers to.</summary>
internal sealed class Diagram
{
    public const int MostTables = 80;
    private const int Margin = 36;
    private const int Gap = 70;
    private const int TallestLayer = 1400;

    public Diagram(IReadOnlyList<Table> tables)
    {
        var byName = tables.ToDictionary(table => table.Name);
        Dictionary<TableName, int> depths = [];
        Dictionary<TableName, Box> boxes = [];

        // A table that refers to nothing stands just before the nearest that refers to it, which keeps arrows short.
        var layers = tables.GroupBy(table => Depth(table) > 0 ? Depth(table)
            : tables.Where(child => Parents(child).Contains(table)).Select(child => Depth(child) - 1).DefaultIfEmpty(-1).Min());
        var x = Margin;
        foreach (var layer in layers.OrderBy(layer => (uint)layer.Key))
        {
            var y = Margin;
            foreach (var table in layer.OrderBy(t => Parents(t).Average(p => boxes.GetValueOrDefault(p.Name)?.Y) ?? int.MaxValue))
            {
                (x, y) = y > TallestLayer ? (x + Box.Width + Gap, Margin) : (x, y);
                y += (boxes[table.Name] = new(table, x, y)).Height + 28;
            }

            x += Box.Width + Gap;
        }

        Boxes = [.. boxes.Values];
        Arrows = [.. Boxes.SelectMany(box => box.Table.ForeignKeys.Where(key => boxes.ContainsKey(key.Parent))
            .Select(key => Connect(box, key, boxes[key.Parent])))];
        (Width, Height) = (x - Gap + Margin, Boxes.Select(box => box.Y + box.Height).DefaultIfEmpty().Max() + Margin);

        IEnumerable<Table> Parents(Table table) =>
            table.ForeignKeys.Where(key => key.Parent != table.Name).Select(key => byName.GetValueOrDefault(key.Parent)).OfType<Table>();

        // The entry that is made first ends a cycle.
        int Depth(Table table) => depths.TryAdd(table.Name, 0)
            ? depths[table.Name] = Parents(table).Select(parent => Depth(parent) + 1).DefaultIfEmpty().Max()
            : depths[table.Name];
    }

    public Box[] Boxes { get; }

    public Arrow[] Arrows { get; }

    public int Width { get; }

    public int Height { get; }

    private static Arrow Connect(Box child, ForeignKey key, Box parent)
    {
        var (from, to) = (child.MiddleOf(key.Columns[0]), parent.MiddleOf(key.ParentColumns[0]));
        var (end, bend) = parent.X < child.X ? (parent.X + Box.Width, Gap / 2) : (parent.X, -Gap / 2);
        return new(
            FormattableString.Invariant($"M{child.X},{from} C{child.X - (Gap / 2)},{from} {end + bend},{to} {end},{to}"),
            $"{key.Name}: {child.Table.Name} ({string.Join(", ", key.Columns)}) → {key.Parent} ({string.Join(", ", key.ParentColumns)})");
    }
}
