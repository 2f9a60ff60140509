namespace ResearchKit.Studies.Zhou;

/// <summary>The paper's ledger items.</summary>
internal static class ZhouStudy
{
    public static Study Study { get; } =
        new(
            "zhou",
            "Zhou, Lu, Zeng and Geng, Green Manufacturing Capacity Planning by Integrating Distributionally "
                + "Robust Optimization and Generative AI",
            [
                new("table-3", "Results by number of clusters", PlanItems.ByClusters),
                new("table-4", "Operations of three algorithms", AlgorithmItems.Operations),
                new("table-5", "DRO against stochastic programming", CrossValidationItem.Run),
                new("figure-5", "Scenario encoding", GeneratorItems.Encoding),
                new("figure-6", "Training loss, time saved and FID", GeneratorItems.Training),
                new("figure-7", "Generated and real images", GeneratorItems.Images),
                new("figure-8", "Solution times", AlgorithmItems.Times),
                new("figure-9", "Time by component, and the generator against other seeds", AlgorithmItems.Components),
                new("figure-10", "The base-case plan", PlanItems.BasePlan),
                new("figure-11", "Sensitivity to service level and green share", SensitivityItem.Run),
                new("figure-ec1", "Sunshine hours", PlanItems.Sunshine),
            ]
        );
}
