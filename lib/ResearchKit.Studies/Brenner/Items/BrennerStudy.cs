namespace ResearchKit.Studies.Brenner;

/// <summary>The paper's ledger items.</summary>
internal static class BrennerStudy
{
    public static Study Study { get; } =
        new(
            "brenner",
            "Brenner, Khorramfar, Sun and Amin, A Deep Generative Learning Approach for Two-stage Adaptive "
                + "Robust Optimization",
            [
                new("table-1", "Costs and run times of capacity expansion", PowerCostItem.Run),
                new("table-2", "Run times of production-distribution", ProductionTimeItem.Run),
                new("table-3", "Precision and density", MetricItems.Fidelity),
                new("table-4", "Recall and coverage", MetricItems.Diversity),
                new("table-5", "Generative metrics on the power data", MetricItems.Power),
                new("figure-2", "Box, budget, ellipsoid and VAE sets", PlaneItem.Run),
                new("figure-3", "Cost improvement over C&CG", ProductionSavingItem.Run),
                new("figure-4", "Worst-case days", PowerFigureItems.WorstDays),
                new("figure-5", "Worst-case cost against value at risk", PowerFigureItems.AgainstValueAtRisk),
            ]
        );

    /// <summary>A method's name in tables and charts.</summary>
    public static string Agro(int latentDimension) => $"AGRO L={latentDimension}";
}
