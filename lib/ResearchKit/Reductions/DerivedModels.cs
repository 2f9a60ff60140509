namespace ResearchKit;

/// <summary>Models derived from a user's, each of which the same loop can solve.</summary>
internal static class DerivedModels
{
    /// <summary>The same constraints with a zero objective.</summary>
    public static CompiledModel WithoutObjective(this CompiledModel model) =>
        model with
        {
            Scale = 1,
            Offset = 0,
            Cost = new double[model.Cost.Length],
            RecourseCost = model.RecourseCost with { Recourse = [], FirstStage = [], RightSide = UncertainNumber.Zero },
            Hints = new RecourseHints(),
        };

    /// <summary>
    /// Lu and Zeng's (14) and (15): a slack ỹ ≥ 0 on each side of each recourse row, and ‖ỹ‖₁ as the only cost.
    /// The slacks follow the model's own recourse variables.
    /// </summary>
    public static CompiledModel Elastic(this CompiledModel model)
    {
        var (variables, slacks) = (model.Recourse.ToList(), new List<Entry>());
        Entry Slack(double sign)
        {
            variables.Add(
                new Symbol(SymbolKind.Recourse, variables.Count, "slack", 0, double.PositiveInfinity, isInteger: false)
            );
            slacks.Add(new Entry(variables.Count - 1, new UncertainNumber(1, [])));
            return new Entry(variables.Count - 1, new UncertainNumber(sign, []));
        }

        ModelRow[] rows =
        [
            .. model.RecourseRows.Select(row =>
                row with
                {
                    Recourse = row.IsEquality ? [.. row.Recourse, Slack(1), Slack(-1)] : [.. row.Recourse, Slack(1)],
                }
            ),
        ];
        var free = model.WithoutObjective();
        return free with
        {
            IsElastic = true,
            Recourse = [.. variables],
            RecourseRows = rows,
            RecourseCost = free.RecourseCost with { Recourse = [.. slacks] },
        };
    }

    /// <summary>
    /// The model for one plan only, with each recourse row that then merely limits a variable turned into its bound. Q
    /// and its gradient in ξ stay the same, and capacities no longer cost the LP a row each.
    /// </summary>
    public static CompiledModel WithCapacitiesAsBounds(this CompiledModel model, double[] plan)
    {
        var (variables, rows) = (model.Recourse.ToArray(), new List<ModelRow>());
        foreach (
            var (row, side) in model.RecourseRows.Zip(
                new RecourseAtPlan(model, plan, new bool[model.Uncertain.Length]).Sides
            )
        )
        {
            if (
                row
                    is {
                        IsEquality: false,
                        Recourse: [{ Value: { IsCertain: true, Constant: not 0 and var factor }, Column: var j }]
                    }
                && side.IsCertain
                && variables[j] is { IsInteger: false } variable
            )
            {
                var (lower, upper) =
                    factor > 0
                        ? (Math.Max(variable.Lower, side.Constant / factor), variable.Upper)
                        : (variable.Lower, Math.Min(variable.Upper, side.Constant / factor));

                // Bounds that cross stay a row, which the LP may meet within its tolerance or find infeasible.
                if (lower <= upper)
                {
                    variables[j] = new Symbol(variable.Kind, j, variable.Name, lower, upper, isInteger: false);
                    continue;
                }
            }

            rows.Add(row);
        }

        return model with
        {
            Recourse = variables,
            RecourseRows = [.. rows],
        };
    }

    /// <summary>
    /// The model seen from infinitely far: its plans are the directions, within a box of the given reach, in which x
    /// can move for ever. A feasible model is unbounded exactly when this one has a negative optimum.
    /// </summary>
    public static CompiledModel Recession(this CompiledModel model, double reach)
    {
        static Symbol Direction(Symbol variable, double reach) =>
            new(
                variable.Kind,
                variable.Index,
                variable.Name,
                double.IsFinite(variable.Lower) ? 0 : -reach,
                double.IsFinite(variable.Upper) ? 0 : reach,
                isInteger: false
            );
        static ModelRow Homogeneous(ModelRow row) => row with { RightSide = UncertainNumber.Zero };

        return model with
        {
            Scale = 1,
            Offset = 0,
            FirstStage = [.. model.FirstStage.Select(variable => Direction(variable, reach))],
            Recourse = [.. model.Recourse.Select(variable => Direction(variable, double.PositiveInfinity))],
            FirstStageRows = [.. model.FirstStageRows.Select(Homogeneous)],
            RecourseRows = [.. model.RecourseRows.Select(Homogeneous)],
            RecourseCost = Homogeneous(model.RecourseCost),
            Hints = new RecourseHints(),
        };
    }

    /// <summary>
    /// Splits Q into a sum of parts that share no recourse variable and no varying coordinate of ξ. Each part comes
    /// with the coordinates it owns; whatever depends on none joins the first.
    /// </summary>
    public static (CompiledModel Part, int[] Coordinates)[] Split(this CompiledModel model, bool[] varies) =>
        model.Split(varies, Enumerable.Range(0, varies.Length).Where(k => varies[k]), int.MaxValue);

    /// <summary>Splits Q into a sum of at most 64 parts that share no recourse variable.</summary>
    public static CompiledModel[] Blocks(this CompiledModel model) =>
        model.Split(
            new bool[model.Uncertain.Length],
            Enumerable.Range(model.Uncertain.Length, model.Recourse.Length),
            64
        )
            is [_, _, ..] parts
            ? [.. parts.Select(each => each.Part)]
            : [model];

    /// <summary>One part for each connected group of the owning nodes, merged in turn if there are too many.</summary>
    private static (CompiledModel Part, int[] Nodes)[] Split(
        this CompiledModel model,
        bool[] varies,
        IEnumerable<int> owningNodes,
        int mostParts
    )
    {
        // Nodes are the coordinates, then the recourse variables.
        var dimension = varies.Length;
        var parent = Enumerable.Range(0, dimension + model.Recourse.Length).ToArray();
        int Root(int node)
        {
            while (parent[node] != node)
                node = parent[node] = parent[parent[node]];
            return node;
        }

        IEnumerable<int> Varying(UncertainNumber number) =>
            number.Slopes.Select(term => term.Index).Where(k => varies[k]);
        IEnumerable<int> EntryNodes(Entry entry) => Varying(entry.Value).Append(dimension + entry.Column);
        int[] Nodes(ModelRow row) =>
            [
                .. row.Recourse.SelectMany(EntryNodes),
                .. row.FirstStage.SelectMany(entry => Varying(entry.Value)),
                .. Varying(row.RightSide),
            ];

        foreach (
            var nodes in model
                .RecourseRows.Select(Nodes)
                .Concat(model.RecourseCost.Recourse.Select(entry => EntryNodes(entry).ToArray()))
        )
        {
            foreach (var node in nodes)
                parent[Root(node)] = Root(nodes[0]);
        }

        var owners = owningNodes.GroupBy(Root).ToArray();
        var partOfRoot = owners.Index().ToDictionary(owner => owner.Item.Key, owner => owner.Index % mostParts);
        int PartOf(int node) => partOfRoot.GetValueOrDefault(Root(node));
        var rows = model.RecourseRows.ToLookup(row => Nodes(row) is [var node, ..] ? PartOf(node) : 0);
        var variables = model.Recourse.ToLookup(variable => PartOf(dimension + variable.Index));

        CompiledModel Part(int part)
        {
            var columns = variables[part]
                .Index()
                .ToDictionary(variable => variable.Item.Index, variable => variable.Index);
            Entry[] Own(Entry[] entries) =>
                [
                    .. entries
                        .Where(entry => columns.ContainsKey(entry.Column))
                        .Select(entry => entry with { Column = columns[entry.Column] }),
                ];
            UncertainNumber Share(UncertainNumber number) =>
                new(part == 0 ? number.Constant : 0, [.. number.Slopes.Where(term => PartOf(term.Index) == part)]);

            var cost = model.RecourseCost;
            return model with
            {
                Recourse =
                [
                    .. variables[part]
                        .Select(
                            (variable, j) =>
                                new Symbol(
                                    variable.Kind,
                                    j,
                                    variable.Name,
                                    variable.Lower,
                                    variable.Upper,
                                    variable.IsInteger
                                )
                        ),
                ],
                RecourseRows = [.. rows[part].Select(row => row with { Recourse = Own(row.Recourse) })],
                RecourseCost = cost with
                {
                    Recourse = Own(cost.Recourse),
                    FirstStage = [.. cost.FirstStage.Select(entry => entry with { Value = Share(entry.Value) })],
                    RightSide = Share(cost.RightSide),
                },
                Hints = model.Hints with { Evaluator = null, Relaxation = null },
            };
        }

        return [.. owners.Take(mostParts).Select((owner, part) => (Part(part), owner.ToArray()))];
    }
}
