using System.Xml.Linq;
using OxyPlot;

namespace StepStress.Api.Rendering;

/// <summary>Charts stacked in one SVG, drawn by OxyPlot. It needs no native code and no installed font.</summary>
internal static class SvgPicture
{
    public static string Write(string title, Chart[] charts, int width) =>
        Draw(title, charts, "picture", width).ToString(SaveOptions.DisableFormatting);

    /// <summary>One chart, with the places of its values.</summary>
    public static ReportPicture Of(Chart chart, string id, int width)
    {
        var panel = chart.ToPanel(width);
        var svg = Draw(chart.Title, [chart], [panel], id, width);
        var area = panel.Model.PlotArea;
        PicturePoint Place(PicturePoint point) =>
            point with
            {
                X = Math.Round((area.Left + (point.X * area.Width)) / width, 4),
                Y = Math.Round((area.Bottom - (point.Y * area.Height)) / panel.Height, 4),
            };
        return new(chart.Title, svg.ToString(SaveOptions.DisableFormatting), [.. chart.Readings().Select(Place)]);
    }

    /// <param name="id">Keeps the clip paths of several pictures in one page apart.</param>
    public static XElement Draw(string title, Chart[] charts, string id, int width)
    {
        var panels = charts.Length > 0 ? Array.ConvertAll(charts, chart => chart.ToPanel(width)) : [EmptyPanel(width)];
        return Draw(title, charts, panels, id, width);
    }

    private static XElement Draw(
        string title,
        Chart[] charts,
        (PlotModel Model, int Height)[] panels,
        string id,
        int width
    )
    {
        var height = panels.Sum(panel => panel.Height);
        using var bytes = new MemoryStream();
        using (var canvas = new Canvas(bytes, width, height))
        {
            var top = 0;
            foreach (var (model, tall) in panels)
            {
                ((IPlotModel)model).Update(true);
                ((IPlotModel)model).Render(canvas, new(0, top, width, tall));
                if (model.GetLastPlotException() is { } failure)
                {
                    throw new InvalidOperationException("A chart could not be drawn.", failure);
                }

                top += tall;
            }

            canvas.Complete();
            canvas.Flush();
        }

        var svg = XDocument.Load(new MemoryStream(bytes.ToArray())).Root!;
        svg.SetAttributeValue("viewBox", $"0 0 {width} {height}");
        svg.SetAttributeValue("role", "img");
        svg.AddFirst(
            new XElement(svg.Name.Namespace + "title", title),
            new XElement(svg.Name.Namespace + "desc", string.Join('\n', charts.Select(chart => chart.Title)))
        );
        foreach (
            var attribute in svg.Descendants()
                .Attributes()
                .Where(attribute => attribute.Name.LocalName is "id" or "clip-path")
        )
        {
            attribute.Value = attribute.Value.Replace("clipPath", $"{id}-clip");
        }

        return svg;
    }

    private static (PlotModel Model, int Height) EmptyPanel(int width)
    {
        var model = new PlotModel
        {
            Subtitle = Lettering.Wrap(
                "There is nothing to draw. The answer's reasons and warnings say why.",
                14,
                width
            ),
            DefaultFont = Chart.Font,
            PlotAreaBorderThickness = new(0),
        };
        return (model, 60);
    }

    /// <summary>OxyPlot's own measure of text comes out narrower than Helvetica, which cuts legends off.</summary>
#pragma warning disable CS0618 // The base class insists on a measurer, which the override leaves unused.
    private sealed class Canvas(Stream output, int width, int height)
        : SvgRenderContext(
            output,
            width,
            height,
            true,
            new PdfRenderContext(1, 1, OxyColors.White),
            OxyColors.White,
            useVerticalTextAlignmentWorkaround: true
        )
#pragma warning restore CS0618
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            Lettering.Measure(text ?? "", fontSize);
    }
}
