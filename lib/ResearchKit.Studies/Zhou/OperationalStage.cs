namespace ResearchKit.Studies.Zhou;

/// <summary>What tables read from the second stage, (8) to (14).</summary>
/// <param name="Cost">(14): the cost of production and of unmet demand, in 10⁶.</param>
/// <param name="Production">Everything made, in the demand's 10⁴ units.</param>
/// <param name="GreenProduction">What green lines make on solar power, likewise.</param>
public sealed record OperationalStage(Expression Cost, Expression Production, Expression GreenProduction);
