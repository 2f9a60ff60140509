namespace ResearchKit;

/// <summary>Writes the parts of a model into a program.</summary>
internal static class ModelPrograms
{
    /// <summary>Adds x and its rows to an empty program, so that variable j is column j.</summary>
    public static void AddFirstStage(this CompiledModel model, MathProgram program)
    {
        program.Offset = model.Offset;
        foreach (var variable in model.FirstStage)
            program.AddColumn(variable.Lower, variable.Upper, model.Cost[variable.Index], variable.IsInteger);
        foreach (var row in model.FirstStageRows)
            AddRow(program, row, scenario: [], firstRecourseColumn: 0);
    }

    /// <summary>Adds a copy of the recourse for one scenario, and returns the column where its y starts.</summary>
    public static int AddReplica(this CompiledModel model, MathProgram program, double[] scenario)
    {
        var first = program.ColumnCount;
        foreach (var variable in model.Recourse)
            program.AddColumn(variable.Lower, variable.Upper, 0, variable.IsInteger);
        foreach (var row in model.RecourseRows)
            AddRow(program, row, scenario, first);
        return first;
    }

    private static void AddRow(MathProgram program, ModelRow row, double[] scenario, int firstRecourseColumn)
    {
        var side = row.RightSide.At(scenario);
        program.AddRow(row.LeftSide(scenario, firstRecourseColumn, withFirstStage: true), side, row.UpperSide(side));
    }
}
