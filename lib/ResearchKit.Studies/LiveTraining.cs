using ResearchKit.Learning;
using ResearchKit.Notebooks;

namespace ResearchKit.Studies;

/// <summary>
/// Trainings that draw their losses and stop on the cell's interrupt. Outside a notebook they only compute.
/// </summary>
public static class LiveTraining
{
    /// <summary>Trains as <see cref="Vae.Train"/> does.</summary>
    public static Vae TrainLive(this VaeOptions options, IReadOnlyList<double[]> samples)
    {
        using var live = new LiveDisplay();
        var epochs = new List<VaeEpoch>();
        object Chart()
        {
            // The loss soars while the KL term is switched off, which would flatten the part that matters.
            double[] losses =
            [
                .. epochs.SelectMany(epoch => new[] { epoch.TrainingLoss, epoch.ValidationLoss }).Order(),
            ];
            double Shown(double loss) =>
                loss <= losses[0] + (10 * (losses[losses.Length / 2] - losses[0])) ? loss : double.NaN;
            return Charts.Lines(
                "Epoch",
                "Loss (nats)",
                [
                    new("Training", epochs.Select(epoch => Shown(epoch.TrainingLoss))),
                    new("Validation", epochs.Select(epoch => Shown(epoch.ValidationLoss))),
                ]
            );
        }

        return Vae.Train(
            samples,
            options,
            epoch =>
            {
                epochs.Add(epoch);
                live.Update(Chart);
            },
            Notebook.Cancellation
        );
    }
}
