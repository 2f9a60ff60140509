using Lp = Google.OrTools.LinearSolver.Solver;

namespace ResearchKit.Tests;

#region docs/extending.md
internal sealed class ClpSolver : Solver
{
    public override string Name => "CLP, with SCIP for all but LPs";

    public override string Version => Google.OrTools.Init.OrToolsVersion.VersionString();

    internal override ISolverSession Open(ProgramKind kind) =>
        kind == ProgramKind.Linear ? new Session() : Scip.Open(kind);

    private sealed class Session : ISolverSession
    {
        public ProgramResult Solve(MathProgram program, ProgramLimits limits)
        {
            using var lp = Lp.CreateSolver("CLP");
            var columns = program.Lower.Zip(program.Upper, (lower, upper) => lp.MakeNumVar(lower, upper, "")).ToArray();
            var rows = program
                .RowLower.Zip(program.RowUpper, (lower, upper) => lp.MakeConstraint(lower, upper))
                .ToArray();
            foreach (var (column, cost) in columns.Zip(program.Cost))
                lp.Objective().SetCoefficient(column, cost);
            foreach (var (row, entries) in rows.Zip(program.Rows))
                entries.ForEach(entry => row.SetCoefficient(columns[entry.Column], entry.Value));

            // "Unbounded" may stand for "infeasible or unbounded": MathProgram finds out which.
            var status = lp.Solve();
            if (status != Lp.ResultStatus.OPTIMAL)
                return ProgramResult.Without(
                    status is Lp.ResultStatus.INFEASIBLE or Lp.ResultStatus.UNBOUNDED
                        ? SolveStatus.Unbounded
                        : SolveStatus.Failed
                );
            var optimum = program.Offset + lp.Objective().Value();
            return new(
                SolveStatus.Optimal,
                optimum,
                optimum,
                [.. columns.Select(x => x.SolutionValue())],
                [.. rows.Select(row => row.DualValue())]
            );
        }

        public double[] DualRay(MathProgram program) => null;

        public double[] PrimalRay(MathProgram program) => null;

        public void Dispose() { }
    }
}
#endregion
