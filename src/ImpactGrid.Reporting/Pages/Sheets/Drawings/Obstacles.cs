using OxyPlot;

namespace ImpactGrid.Reporting.Pages.Sheets.Drawings;

/// <summary>The parts of a picture that a label should not cover.</summary>
internal sealed class Obstacles
{
    private readonly List<OxyRect> boxes = [];

    public void Add(OxyRect box) => boxes.Add(box);

    public void AddAround(ScreenPoint center, double radius) =>
        Add(new OxyRect(center.X - radius, center.Y - radius, 2 * radius, 2 * radius));

    /// <summary>As a row of small boxes, since one box around a slanted line would take the room beside it.</summary>
    public void AddLine(IReadOnlyList<ScreenPoint> line, double thickness)
    {
        foreach (var (from, to) in line.Zip(line.Skip(1)))
        {
            var steps = (int)Math.Ceiling(from.DistanceTo(to) / thickness) + 1;
            for (var step = 0; step <= steps; step++)
            {
                AddAround(from + (to - from) * ((double)step / steps), thickness / 2);
            }
        }
    }

    public bool LeaveFree(OxyRect place) =>
        boxes.TrueForAll(box =>
            box.Right <= place.Left || box.Left >= place.Right || box.Bottom <= place.Top || box.Top >= place.Bottom
        );
}
