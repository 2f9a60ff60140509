using TorchSharp;
using TorchSharp.Modules;
using static TorchSharp.torch;

namespace ResearchKit.Learning;

/// <summary>
/// Everything that a training has reached after some epochs. The optimisers' states are Torch's own bytes.
/// </summary>
internal sealed record GameState(
    float[] Generator,
    float[] Critic,
    byte[] GeneratorAdam,
    byte[] CriticAdam,
    GeneratorEpoch[] History
);
