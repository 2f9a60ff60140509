namespace ResearchKit.Studies.Zhou;

/// <summary>What tables and charts read from the first stage, (1) to (7). Costs are in 10⁶.</summary>
/// <param name="ConventionalLines">X^O, by factory, type and period.</param>
/// <param name="GreenLines">X^N, likewise.</param>
/// <param name="Solar">X^BR: whether a factory has solar panels.</param>
/// <param name="AdjustmentCost">The cost of adding and closing lines.</param>
/// <param name="UpgradeCost">The cost of making lines green.</param>
/// <param name="SolarCost">The cost of solar panels.</param>
public sealed record StrategicStage(
    VariableArray ConventionalLines,
    VariableArray GreenLines,
    VariableArray Solar,
    Expression AdjustmentCost,
    Expression UpgradeCost,
    Expression SolarCost
);
