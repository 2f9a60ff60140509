namespace ResearchKit.Workbench.Tests;

/// <summary>A test that is skipped, visibly, on a machine without the New England files.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class NewEnglandFactAttribute : FactAttribute
{
    public NewEnglandFactAttribute()
    {
        if (PublicDataset.NewEngland.Find() is null)
            Skip = "The New England files were not found. `researchkit data get new-england` fetches them.";
    }
}
