namespace ResearchKit.Learning;

/// <summary>
/// The losses of one epoch: the negative evidence lower bound of a standardised sample, in nats, with its KL term at
/// its peak weight.
/// </summary>
/// <param name="Number">Counts from 1.</param>
/// <param name="KlWeight">The weight β that training gave the KL term.</param>
/// <param name="TrainingLoss">The mean over the epoch's batches.</param>
/// <param name="ValidationLoss">On the samples kept out of training.</param>
/// <param name="ValidationError">
/// The mean squared error of their reconstructions, as a share of the data's variance.
/// </param>
public sealed record VaeEpoch(
    int Number,
    double KlWeight,
    double TrainingLoss,
    double ValidationLoss,
    double ValidationError
);
