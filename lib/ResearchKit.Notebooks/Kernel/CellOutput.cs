using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;
using Plotly.NET;

namespace ResearchKit.Notebooks;

/// <summary>One replaceable output of the cell that made it, usable from any thread.</summary>
internal sealed class CellOutput
{
    private readonly KernelInvocationContext? cell = KernelInvocationContext.Current;
    private readonly string id = Guid.NewGuid().ToString("N");
    private bool shown;

    public void Show(object value, bool final)
    {
        if (cell is null)
            return;
        if (value is GenericChart && ChartDisplay.TakeLibrary() is { } library)
            cell.Publish(new DisplayedValueProduced(library, cell.Command, [new(HtmlFormatter.MimeType, library)]));
        IReadOnlyList<FormattedValue> formats =
            value is GenericChart chart && !final
                ? [ChartDisplay.Frame(chart)]
                : FormattedValue.CreateManyFromObject(value);
        cell.Publish(
            shown
                ? new DisplayedValueUpdated(value, id, cell.Command, formats)
                : new DisplayedValueProduced(value, cell.Command, formats, id)
        );
        shown = true;
    }
}
