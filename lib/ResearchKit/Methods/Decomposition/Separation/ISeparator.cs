namespace ResearchKit;

/// <summary>One method for the maximum of Q − price over one set, at one plan.</summary>
internal interface ISeparator
{
    /// <summary>Whether it has run a user's code, which counts as a use even if no answer came of it.</summary>
    bool HasAskedUser => false;

    /// <summary>An answer to the request, or null to leave it to the next separator.</summary>
    /// <param name="request">The price and the value to beat.</param>
    /// <param name="prove">Whether the answer must beat that value or have a finite bound.</param>
    Separated? Separate(SeparationRequest request, bool prove);

    /// <summary>The same for several requests, which a separator may take in parallel.</summary>
    Separated?[] SeparateAll(SeparationRequest[] requests, bool prove) =>
        Array.ConvertAll(requests, request => Separate(request, prove));
}
