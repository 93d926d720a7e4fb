using System.Xml.Linq;
using OxyPlot;

namespace StepStress.Api.Reports.Forms;

/// <summary>Charts stacked in one SVG, drawn by OxyPlot. It measures text by Helvetica's metrics, so it needs no installed font.</summary>
internal static class SvgPicture
{
    private const int Width = 680;

    public static string Write(string title, Chart[] charts, string id) => Draw(title, charts, id).ToString(SaveOptions.DisableFormatting);

    /// <param name="id">Keeps the clip paths of several pictures in one page apart.</param>
    public static XElement Draw(string title, Chart[] charts, string id)
    {
        (PlotModel Model, int Height)[] panels = charts.Length > 0
            ? Array.ConvertAll(charts, chart => (chart.ToModel(), chart.Height))
            : [(new PlotModel { Subtitle = "There is nothing to draw. The answer's reasons and warnings say why.", DefaultFont = Chart.Font, PlotAreaBorderThickness = new(0) }, 60)];
        var height = panels.Sum(panel => panel.Height);
        using var bytes = new MemoryStream();
        using (var canvas = new SvgRenderContext(bytes, Width, height, true, new Measurer(), OxyColors.White, useVerticalTextAlignmentWorkaround: true))
        {
            var top = 0;
            foreach (var (model, tall) in panels)
            {
                ((IPlotModel)model).Update(true);
                ((IPlotModel)model).Render(canvas, new(0, top, Width, tall));
                top += model.GetLastPlotException() is { } failure ? throw new InvalidOperationException("A chart could not be drawn.", failure) : tall;
            }

            canvas.Complete();
            canvas.Flush();
        }

        var svg = XDocument.Load(new MemoryStream(bytes.ToArray())).Root!;
        svg.SetAttributeValue("viewBox", $"0 0 {Width} {height}");
        svg.SetAttributeValue("role", "img");
        svg.AddFirst(new XElement(svg.Name.Namespace + "title", title));
        foreach (var attribute in svg.Descendants().Attributes().Where(attribute => attribute.Name.LocalName is "id" or "clip-path"))
        {
            attribute.Value = attribute.Value.Replace("clipPath", $"{id}-clip");
        }

        return svg;
    }

    /// <summary>OxyPlot's table of widths ends at Latin-1; any other letter is measured as a wide one.</summary>
    private sealed class Measurer : RenderContextBase
    {
#pragma warning disable CS0618 // The PDF writer is obsolete, but it is the measurer that OxyPlot's own SVG exporter uses.
        private readonly PdfRenderContext metrics = new(Width, Width, OxyColors.White);
#pragma warning restore CS0618

        public override int ClipCount => 0;

        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            metrics.MeasureText(string.Concat(text.Select(letter => letter > '~' ? 'M' : letter)), "Arial", fontSize, fontWeight);

        public override void DrawLine(IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[] dashArray, LineJoin lineJoin) => throw new NotSupportedException();

        public override void DrawPolygon(IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[] dashArray, LineJoin lineJoin) => throw new NotSupportedException();

        public override void DrawText(ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotate, HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize) => throw new NotSupportedException();

        public override void PushClip(OxyRect clippingRectangle) => throw new NotSupportedException();

        public override void PopClip() => throw new NotSupportedException();
    }
}
