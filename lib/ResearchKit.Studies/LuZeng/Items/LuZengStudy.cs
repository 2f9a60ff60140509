namespace ResearchKit.Studies.LuZeng;

/// <summary>The paper's ledger items.</summary>
internal static class LuZengStudy
{
    public static Study Study { get; } =
        new(
            "lu-zeng",
            "Lu and Zeng, Two-Stage Distributionally Robust Optimization: "
                + "Intuitive Understanding and Algorithm Development from the Primal Perspective",
            [
                new("table-1", "Oracle-1 against Oracle-2", OracleItem.Run),
                Table(2, "Four algorithms; uncapacitated, demand, moment set"),
                Table(3, "Uncapacitated, demand, Wasserstein set"),
                Table(4, "Uncapacitated, disruptions, moment set"),
                Table(5, "Uncapacitated, disruptions, Wasserstein set"),
                Table(6, "Capacitated, moment sets"),
                Table(7, "Capacitated, Wasserstein sets"),
                Table(8, "L2 Wasserstein and mixed-integer sets"),
                new("figure-2", "Performance profiles", FigureItems.PerformanceProfiles),
                new("figure-3", "Convergence of the bounds", FigureItems.Convergence),
            ]
        );

    private static StudyItem Table(int number, string shows) =>
        new($"table-{number}", shows, context => TableItem.Run(context, number));
}
