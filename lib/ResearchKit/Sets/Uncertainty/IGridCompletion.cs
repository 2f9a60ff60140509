namespace ResearchKit;

/// <summary>The cheapest levels of some coordinates of a grid, with what a state leaves of the budgets.</summary>
internal interface IGridCompletion
{
    /// <summary>How much dearer those levels are than level 0; never positive.</summary>
    double Surcharge(int state);

    /// <summary>Writes those levels into a point.</summary>
    void Apply(int state, double[] point);
}
