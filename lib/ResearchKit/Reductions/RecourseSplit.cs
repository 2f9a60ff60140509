namespace ResearchKit;

/// <summary>
/// Splits Q into parts whose values add up to it. The parts are the connected components of a graph whose nodes are the
/// varying coordinates of ξ and then the recourse variables, joined by the rows that they share.
/// </summary>
internal sealed class RecourseSplit
{
    private const int MostBlocks = 64;

    private readonly CompiledModel model;
    private readonly bool[] varies;
    private readonly int[] parents;

    private RecourseSplit(CompiledModel model, bool[] varies)
    {
        this.model = model;
        this.varies = varies;
        parents = [.. Enumerable.Range(0, varies.Length + model.Recourse.Length)];
        foreach (var row in model.RecourseRows)
            Join([.. NodesOf(row)]);
        foreach (var entry in model.RecourseCost.Recourse)
            Join([.. NodesOf(entry)]);
    }

    /// <summary>
    /// Parts that share no recourse variable and no varying coordinate, each with the coordinates that it owns.
    /// Whatever depends on none joins the first.
    /// </summary>
    public static (CompiledModel Part, int[] Coordinates)[] ByCoordinates(CompiledModel model, bool[] varies)
    {
        var coordinates = Enumerable.Range(0, varies.Length).Where(k => varies[k]);
        return new RecourseSplit(model, varies).Parts(coordinates, int.MaxValue);
    }

    /// <summary>At most 64 parts that share no recourse variable, though they may share ξ.</summary>
    public static CompiledModel[] ByVariables(CompiledModel model)
    {
        var variables = Enumerable.Range(model.Uncertain.Length, model.Recourse.Length);
        var parts = new RecourseSplit(model, new bool[model.Uncertain.Length]).Parts(variables, MostBlocks);
        return parts.Length > 1 ? Array.ConvertAll(parts, each => each.Part) : [model];
    }

    /// <summary>One part for each component of the owning nodes, merged in turn if there are too many.</summary>
    private (CompiledModel Part, int[] Nodes)[] Parts(IEnumerable<int> owningNodes, int mostParts)
    {
        var components = owningNodes.GroupBy(Root).ToArray();
        var partOfRoot = components.Index().ToDictionary(at => at.Item.Key, at => at.Index % mostParts);
        int PartOf(int node) => partOfRoot.GetValueOrDefault(Root(node));

        var cost = model.RecourseCost;
        var rows = model.RecourseRows.ToLookup(row => NodesOf(row).Select(PartOf).FirstOrDefault());
        var variables = model.Recourse.ToLookup(variable => PartOf(NodeOf(variable.Index)));
        var costs = cost.Recourse.ToLookup(entry => PartOf(NodeOf(entry.Column)));
        var sideSlopes = cost.RightSide.Slopes.ToLookup(term => PartOf(term.Index));
        CompiledModel Part(int part)
        {
            var columns = variables[part].Index().ToDictionary(at => at.Item.Index, at => at.Index);
            Entry[] Renumbered(IEnumerable<Entry> entries) =>
                [.. entries.Select(entry => entry with { Column = columns[entry.Column] })];
            double Constant(UncertainNumber number) => part == 0 ? number.Constant : 0;
            Entry Share(Entry entry) =>
                entry with
                {
                    Value = new(
                        Constant(entry.Value),
                        [.. entry.Value.Slopes.Where(term => PartOf(term.Index) == part)]
                    ),
                };

            return model with
            {
                Recourse =
                [
                    .. variables[part]
                        .Select(
                            (each, j) => new Symbol(each.Kind, j, each.Name, each.Lower, each.Upper, each.IsInteger)
                        ),
                ],
                RecourseRows = [.. rows[part].Select(row => row with { Recourse = Renumbered(row.Recourse) })],
                RecourseCost = cost with
                {
                    Recourse = Renumbered(costs[part]),
                    FirstStage = Array.ConvertAll(cost.FirstStage, Share),
                    RightSide = new(Constant(cost.RightSide), [.. sideSlopes[part]]),
                },
                Hints = model.Hints with { Evaluator = null, Relaxation = null },
            };
        }

        return [.. components.Take(mostParts).Select((component, part) => (Part(part), component.ToArray()))];
    }

    private int NodeOf(int recourseColumn) => varies.Length + recourseColumn;

    private IEnumerable<int> NodesOf(UncertainNumber number) =>
        number.Slopes.Select(term => term.Index).Where(k => varies[k]);

    private IEnumerable<int> NodesOf(Entry recourse) => NodesOf(recourse.Value).Append(NodeOf(recourse.Column));

    private IEnumerable<int> NodesOf(ModelRow row) =>
        row
            .Recourse.SelectMany(NodesOf)
            .Concat(row.FirstStage.SelectMany(entry => NodesOf(entry.Value)))
            .Concat(NodesOf(row.RightSide));

    private void Join(int[] nodes)
    {
        foreach (var node in nodes)
            parents[Root(node)] = Root(nodes[0]);
    }

    private int Root(int node)
    {
        while (parents[node] != node)
        {
            parents[node] = parents[parents[node]];
            node = parents[node];
        }

        return node;
    }
}
