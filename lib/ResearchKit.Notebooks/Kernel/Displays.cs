using System.Net;
using Microsoft.Data.Analysis;
using Microsoft.DotNet.Interactive.Formatting;

namespace ResearchKit.Notebooks;

/// <summary>How each type is shown in a notebook. A new display is one more line in <see cref="Register"/>.</summary>
internal static class Displays
{
    public static void Register()
    {
        ChartDisplay.Register();
        Html<DataFrame>(TableHtml.Render);
        Html<Deedle.Internal.IFrameFormattable>(DeedleHtml.Of);
        Html<Deedle.Internal.ISeriesFormattable>(DeedleHtml.Of);
        Html<IEnumerable<WeightedScenario>>(scenarios => ResultHtml.Of(scenarios));
        Result<TwoStageModel>(ModelHtml.Of);
        Result<Solution>(ResultHtml.Of);
        Result<Strategy>(ResultHtml.Of);
        Text<StrategyStep>();
        Result<Plan>(ResultHtml.Of);
        Result<Evaluation>(ResultHtml.Of);
        Result<Assessment>(ResultHtml.Of);
        Result<Iteration>(ResultHtml.Of);
        Result<Conflict>(ResultHtml.Of);
        Result<ChanceSolution>(ChanceHtml.Of);
        Text<SampleAverageSolution>();
        Text<ChanceConstraint>();
        Text<DivergenceBall>();
        Text<Sampler>();
        Result<LabelledData>(ResultHtml.Of);
        Result<DirichletProcessMixture>(ResultHtml.Of);
        Result<Comparison>(ComparisonHtml.Of);
        Result<MethodResult>(ComparisonHtml.Of);
        Result<MethodTrial>(ComparisonHtml.Of);
        Html<IEnumerable<MethodTrial>>(ComparisonHtml.Of);
        Result<InformationValue>(ComparisonHtml.Of);
        Text<Method>();
        Text<DataClass>();
        Text<Table>();
        Text<Expression>();
        Text<VariableArray>();
        Text<Constraint>();
        Text<UncertaintySet>();
        Text<AmbiguitySet>();
        Text<Moment>();
        Text<MomentCondition>();
        Text<Criterion>();
        Text<WeightedScenario>();
        Text<RecourseSolution>();
        Text<Decomposition>();
    }

    private static void Html<T>(Func<T, string> render)
    {
        Formatter.Register<T>((value, writer) => writer.Write(render(value)), HtmlFormatter.MimeType);
        Formatter.SetPreferredMimeTypesFor(typeof(T), HtmlFormatter.MimeType);
    }

    // Inside other values and in variable lists the kernel asks for text. Its own formatters would read every property
    // and enumerate what they can, which runs a Decomposition.
    private static void Result<T>(Func<T, string> render)
        where T : notnull
    {
        Html(render);
        foreach (var mimeType in (string[])[PlainTextFormatter.MimeType, "text/plain+summary"])
            Formatter.Register<T>((value, writer) => writer.Write(value.ToString()), mimeType);
    }

    private static void Text<T>()
        where T : notnull
    {
        Result<T>(value => $"<code>{WebUtility.HtmlEncode(value.ToString())}</code>");
        Formatter.SetPreferredMimeTypesFor(typeof(T), PlainTextFormatter.MimeType);
    }
}
