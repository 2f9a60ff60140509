namespace ResearchKit;

/// <summary>
/// Prices exactly by a program over the recourse LP's duals, with no guessed constant.
/// <para>
/// If every sensitivity has a finite range, the program maximises Q − price directly. On budget sets, ranges can also
/// be derived from the value to be beaten: see <see cref="ConfinedDual"/>.
/// </para>
/// <para>
/// Otherwise it asks whether any ξ makes "recourse rows, and cost ≤ τ + price" infeasible. The proofs of that form a
/// cone, so its multipliers can be cut to λ ≤ 1 and |g_k| ≤ G_k for any G > 0: the optimum is positive exactly when
/// such a ξ exists. G, taken from the gradients seen, only sets the units in which rounding errors are measured.
/// </para>
/// </summary>
internal sealed class ProgramPricing(
    RecourseFunction function,
    UncertaintySet support,
    Pricing pricing,
    HashSet<double[]> impossible
)
{
    private const int MostFalseAlarms = 100;

    // In units of the largest G_k times range: a scenario this close to one that meets the threshold passes.
    private const double Resolution = 1e-6;

    private readonly Lazy<Dictionary<int, (double Least, double Most)>?> ranges = new(() =>
        DualRecourse.Ranges(function, support)
    );

    private SolveContext Context => function.Recourse.Context;

    /// <summary>
    /// Does what needs the shared recourse LPs, and returns the rest, which may run beside other programs.
    /// </summary>
    public Func<Separated[]> Begin(SeparationRequest[] requests)
    {
        var starts = function.Tangents([.. requests.Select(request => request.Starts[^1])]);
        var cone = Normalisation();
        return () =>
            Context.Threads.Map(requests.Length, g =>
                double.IsFinite(starts[g].Value) || impossible.Contains(requests[g].Starts[^1])
                    ? Price(requests[g], starts[g].Value, cone)
                    : Separated.Exactly(requests[g].Starts[^1], starts[g].Value, requests[g].Price)
            );
    }

    private Separated Price(SeparationRequest request, double startValue, Cone cone)
    {
        using var program = Context.NewProgram("the proof of a worst case");
        var (threshold, axes) = (request.Best + request.Tolerance, AxesFor(request.Price));
        if (axes is not null && (ConfinedDual.Signs(function.AtPlan) ?? ranges.Value) is { } known)
        {
            // The papers solve each subproblem to its optimum. The default asks only whether it beats the best known.
            var isFastest = pricing == Pricing.Fastest;
            var level = isFastest
                ? threshold
                : startValue - request.Price.At(request.Starts[^1]) - request.Tolerance - (1e-6 * Math.Abs(startValue));
            var setting = new ConfinedDual.Setting(function, support, axes, known, request.Price, level);
            var (formulation, isSettled) = Confined(program, setting);
            if (isSettled && isFastest)
                return new Separated([], threshold);
            if (formulation is not null)
                return Solve(program, formulation, request, null, hasCutoff: isFastest);
        }

        var isBounded =
            (axes is null || pricing != Pricing.DualProducts)
            && ranges.Value?.Values.All(range => double.IsFinite(range.Most - range.Least)) == true;
        var general = Formulate(program, request, axes, isBounded ? null : cone, isBounded ? 0 : threshold);
        return Solve(
            program,
            general,
            request,
            isBounded ? null : cone,
            hasCutoff: !isBounded && general is BilinearFormulation
        );
    }

    /// <summary>The set as correlated budget sets, where their formulation is valid and is the better one.</summary>
    private FactorAxes? AxesFor(MomentFunction price) =>
        function.Recourse.IsConvex
        && price.IsLinear
        && impossible.Count == 0
        && (
            support is not (BoxSet or BudgetSet) || (pricing != Pricing.Program && price.Slope.All(slope => slope == 0))
        )
        && support.Factors is { } factors
            ? new FactorAxes(factors)
            : null;

    /// <summary>
    /// The program with derived bounds, if there are any; or the news that no dual reaches the level.
    /// </summary>
    private (IProofFormulation? Formulation, bool IsSettled) Confined(MathProgram program, ConfinedDual.Setting setting)
    {
        ProofProgram Parts()
        {
            var scale = program.AddColumn(1, 1);
            return new ProofProgram(
                program,
                new DualRecourse(program, function.AtPlan, support, setting.Axes.Center, scale, null),
                scale,
                setting.Price,
                0
            );
        }

        using var confined = new ConfinedDual(setting);
        if (pricing == Pricing.DualProducts)
            return (
                confined.LargestDual() is var largest && double.IsFinite(largest)
                    ? new DualProductFormulation(Parts(), function.AtPlan, setting.Axes, largest)
                    : null,
                false
            );
        if (confined.AxisRanges() is not { } wide)
            return (null, true);
        if (!wide.All(range => double.IsFinite(range.Most - range.Least)))
            return (null, false);
        if ((pricing == Pricing.Fastest ? ConfinedDual.Tighten(setting, wide) : wide) is not { } slopes)
            return (null, true);
        var formulation = new FactorFormulation(Parts(), setting.Axes, slopes);
        if (pricing == Pricing.Fastest)
            formulation.Objective.AddAsRow(setting.Level, double.PositiveInfinity);
        formulation.Objective.Maximise();
        return (formulation, false);
    }

    /// <summary>
    /// With a cutoff, the program holds only points beyond the threshold, so having none is the proof.
    /// </summary>
    private Separated Solve(
        MathProgram program,
        IProofFormulation formulation,
        SeparationRequest request,
        Cone? cone,
        bool hasCutoff
    )
    {
        using var lp = new RecourseLp(function.Recourse.Model, Context);
        var (threshold, unit) = (request.Best + request.Tolerance, cone?.Unit ?? 1);
        foreach (var point in impossible)
            formulation.TryExclude(point);
        var limits = new ProgramLimits(
            Context.Deadline,
            cone is null ? 0 : 0.1,
            cone is null ? request.Tolerance / 4 : Resolution * unit / 2
        )
        {
            FeasibilityTolerance = 1e-7,
        };
        var cleared = double.NegativeInfinity;
        for (var attempt = 0; attempt < MostFalseAlarms; attempt++)
        {
            var result = program.Solve(limits);
            if (cone is null && result.Status is SolveStatus.LimitReached or SolveStatus.Cancelled)
                throw new ProofStoppedException(Math.Max(Math.Max(cleared, threshold), -result.Bound));
            if (result.Status == SolveStatus.Infeasible && (attempt > 0 || hasCutoff))
                return new Separated([], cone is null && !hasCutoff ? Math.Max(cleared, request.Best) : threshold);
            result.OptimalOrThrow("the worst-case subproblem");

            // The program's value rests on products that hold only to the solver's tolerance; the LP's is exact.
            var point = formulation.Read(result.Point);
            var value = lp.Solve(function.AtPlan, point, Context.Deadline).Value;
            var (gain, bound) = (value - request.Price.At(point), -result.Bound);
            bound =
                cone is null ? bound
                : bound <= Resolution * unit ? threshold
                : double.PositiveInfinity;
            bound = Math.Max(bound, Math.Max(gain, cleared));
            if (gain > request.Best + (request.Tolerance / 2) || bound <= threshold)
                return new Separated([(point, value)], bound);
            cleared = Math.Max(cleared, gain);
            if (!formulation.TryExclude(point))
                return double.IsFinite(bound) || gain > request.Best
                    ? new Separated([(point, value)], bound)
                    : throw CannotProve();
        }

        throw CannotProve();
    }

    private static SolverException CannotProve() =>
        new(
            "The worst case could not be proved: the subproblem keeps reporting scenarios that the recourse "
                + "LP does not confirm. Rescale the model or loosen the gap."
        );

    private IProofFormulation Formulate(
        MathProgram program,
        SeparationRequest request,
        FactorAxes? axes,
        Cone? cone,
        double threshold
    )
    {
        var (isConvex, price) = (function.Recourse.IsConvex, request.Price);
        var grid = isConvex && pricing != Pricing.DualProducts ? support.Grid(price) : null;
        var scale = program.AddColumn(cone is null ? 1 : 0, 1);
        var scenario = grid is null && axes is null ? support.AddTo(program) : null;
        var reference = grid?.Origin ?? axes?.Center ?? request.Starts[^1];
        var dual = new DualRecourse(program, function.AtPlan, support, reference, scale, scenario);
        var faces = new List<(int Column, bool IsUpper)> { (scale, true) };
        foreach (var (k, column) in dual.Sensitivities)
        {
            var (least, most) = ranges.Value?[k] ?? (double.NegativeInfinity, double.PositiveInfinity);
            if (cone is null)
            {
                program.SetBounds(column, least, most);
                continue;
            }

            // With a finite range the sensitivity is already tied to λ.
            program.SetBounds(
                column,
                double.IsFinite(least) ? Math.Min(least, 0) : Math.Min(-cone.Steepest[k], 2 * most),
                double.IsFinite(most) ? Math.Max(most, 0) : Math.Max(cone.Steepest[k], 2 * least)
            );
            faces.AddRange(
                new[] { (column, false), (column, true) }.Where(face => double.IsInfinity(face.Item2 ? most : least))
            );
        }

        foreach (var (row, column) in function.Recourse.Model.RecourseRows.Zip(dual.Duals))
        {
            if (cone is null || !CompiledModel.HasUncertainRecourse(row, support.Varies))
                continue;
            program.SetBounds(column, row.IsEquality ? -cone.LargestDual : 0, cone.LargestDual);
            faces.AddRange(row.IsEquality ? [(column, false), (column, true)] : [(column, true)]);
        }

        var parts = new ProofProgram(program, dual, scale, price, threshold);
        if (grid is not null)
            return new GridFormulation(parts, grid);
        if (axes is not null && pricing == Pricing.DualProducts)
            return new DualProductFormulation(parts, function.AtPlan, axes, cone!.LargestDual);
        if (axes is not null)
        {
            var factors = new FactorFormulation(parts, axes, null);
            factors.Objective.Maximise();
            return factors;
        }

        if (isConvex && price.IsLinear && support is PolyhedronSet polyhedron)
            return new PolyhedronFormulation(parts, polyhedron, scenario!, reference);
        if (isConvex && price.IsLinear && cone is null && support is EllipsoidSet ellipsoid)
            return new EllipsoidFormulation(parts, ellipsoid, reference);
        var bilinear = new BilinearFormulation(parts, support, scenario!);
        if (cone is not null)
            bilinear.RequireViolation(faces, Resolution * cone.Unit);
        return bilinear;
    }

    private Cone Normalisation()
    {
        double[] widths = [.. support.Most.Zip(support.Least, (most, least) => most - least)];
        double[] seen =
        [
            .. widths.Select(
                (_, k) => function.Seen.Select(tangent => 2 * Math.Abs(tangent.Gradient[k])).DefaultIfEmpty().Max()
            ),
        ];
        var unit = seen.Zip(widths, (slope, width) => slope * width).DefaultIfEmpty().Max();
        unit = Math.Max(
            unit,
            Math.Max(1e-3 * function.Seen.Select(tangent => Math.Abs(tangent.Value)).DefaultIfEmpty().Max(), 1)
        );

        // A coordinate that has never mattered may still make the recourse infeasible, so none gets a negligible
        // weight.
        return new Cone(
            [.. seen.Zip(widths, (slope, width) => width > 0 ? Math.Max(slope, 0.1 * unit / width) : 0)],
            Math.Max(1, 2 * function.Seen.Select(tangent => tangent.LargestDual).DefaultIfEmpty().Max()),
            unit
        );
    }

    private sealed record Cone(double[] Steepest, double LargestDual, double Unit);
}
