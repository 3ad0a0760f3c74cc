using System.Xml.Linq;

namespace Hsql.Bench;

/// <summary>Draws a line for each workload, with a dot for each peer at its ratio to Hsql, on a logarithmic axis.</summary>
internal static class Chart
{
    private const int Width = 860;
    private const int Left = 170;
    private const int Right = Width - 40;
    private const int Top = 80;
    private const int LineHeight = 18;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private static readonly string[] Colours = ["#0072b2", "#e69f00", "#d55e00", "#cc79a7", "#009e73"];

    public static XElement Draw(List<SuiteResult> results)
    {
        var peers = Peer.All.Select(peer => peer.Name).Where(name => name != Peer.Hsql).Zip(Colours).ToList();
        var dots = (
            from result in results
            from line in result.Lines()
            from peer in peers
            let power = Math.Log10(result.Ratio(peer.First, line.Workload))
            where double.IsFinite(power)
            select (result.Suite, line.Workload, Colour: peer.Second, Power: power)).ToList();
        var low = (int)Math.Floor(dots.Select(dot => dot.Power).Append(-1).Min());
        var high = (int)Math.Ceiling(dots.Select(dot => dot.Power).Append(1).Max());
        double X(double power) => Math.Round(Left + ((power - low) / (high - low) * (Right - Left)), 1);

        List<XElement> marks = [Text(10, 20, "Each peer's figure over Hsql's. Right of the dark line, Hsql is better.", bold: true)];
        foreach (var (place, (name, colour)) in peers.Where(peer => dots.Exists(dot => dot.Colour == peer.Second)).Index())
        {
            marks.AddRange(Dot(Left + (place * 110), 40, colour), Text(Left + (place * 110) + 10, 44, name));
        }

        var y = Top;
        foreach (var suite in dots.GroupBy(dot => dot.Suite))
        {
            marks.Add(Text(10, (y += LineHeight) + 4, suite.Key, bold: true));
            foreach (var line in suite.GroupBy(dot => dot.Workload))
            {
                y += LineHeight;
                marks.AddRange(Text(20, y + 4, line.Key), Line(Left, y, Right, y, "#eee"));
                marks.AddRange(line.Select(dot => Dot(X(dot.Power), y, dot.Colour)));
            }
        }

        var height = y + LineHeight;
        var axis = Enumerable.Range(low, high - low + 1).SelectMany(power => new[]
        {
            Line(X(power), Top, X(power), height - 8, power == 0 ? "#333" : "#ccc"),
            Text(X(power) - 8, Top - 6, $"{Math.Pow(10, power)}×"),
        });
        var svg = Element("svg", ("viewBox", $"0 0 {Width} {height}"), ("width", Width), ("font-family", "sans-serif"), ("font-size", 12));
        svg.Add(Element("rect", ("width", Width), ("height", height), ("fill", "white")), axis, marks);
        return svg;
    }

    private static XElement Dot(double x, double y, string colour) => Element("circle", ("cx", x), ("cy", y), ("r", 5), ("fill", colour));

    private static XElement Line(double x1, double y1, double x2, double y2, string colour) =>
        Element("line", ("x1", x1), ("y1", y1), ("x2", x2), ("y2", y2), ("stroke", colour));

    private static XElement Text(double x, double y, string text, bool bold = false)
    {
        var element = Element("text", ("x", x), ("y", y), ("font-weight", bold ? "bold" : "normal"));
        element.Add(text);
        return element;
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));
}
