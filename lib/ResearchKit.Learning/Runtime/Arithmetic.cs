using TorchSharp;
using static TorchSharp.torch;

namespace ResearchKit.Learning;

/// <summary>
/// Every tensor operation of ours that involves a number, even the hidden factor 1 of <c>a + b</c>. TorchSharp 0.107
/// passes native code the bare handle of a <see cref="Scalar"/>, so a collection during the call can free it. These
/// methods hold the scalar that they are given until the call returns, and then dispose of it. Between two tensors, −,
/// * and / need none.
/// </summary>
internal static class Arithmetic
{
    private static readonly Scalar One = 1,
        Two = 2;

    public static Tensor Plus(this Tensor left, Tensor right) => left.add(right, One);

    public static Tensor Plus(this Tensor left, Tensor right, Scalar factor)
    {
        using (factor)
            return left.add(right, factor);
    }

    public static Tensor Plus(this Tensor left, Scalar right)
    {
        using (right)
            return left.add(right, One);
    }

    public static Tensor Times(this Tensor left, Scalar right)
    {
        using (right)
            return left.mul(right);
    }

    public static Tensor Over(this Tensor left, Scalar right)
    {
        using (right)
            return left.div(right);
    }

    public static Tensor Squared(this Tensor values) => values.pow(Two);

    public static Tensor LeakyRelu(this Tensor values, Scalar leak)
    {
        using (leak)
            return values.leaky_relu(leak);
    }

    public static Tensor FullLike(this Tensor model, Scalar value)
    {
        using (value)
            return model.full_like(value);
    }

    public static Tensor AddInPlace(this Tensor target, Tensor term) => target.add_(term, One);

    public static Tensor AddInPlace(this Tensor target, Tensor term, Scalar factor)
    {
        using (factor)
            return target.add_(term, factor);
    }

    public static Tensor AddInPlace(this Tensor target, Scalar term)
    {
        using (term)
            return target.add_(term, One);
    }

    public static Tensor AddProductInPlace(this Tensor target, Tensor left, Tensor right, Scalar factor)
    {
        using (factor)
            return target.addcmul_(left, right, factor);
    }

    public static Tensor AddQuotientInPlace(this Tensor target, Tensor numerator, Tensor denominator, Scalar factor)
    {
        using (factor)
            return target.addcdiv_(numerator, denominator, factor);
    }

    public static Tensor ScaleInPlace(this Tensor target, Scalar factor)
    {
        using (factor)
            return target.mul_(factor);
    }

    public static Tensor ClampBelowInPlace(this Tensor target, Scalar least)
    {
        using (least)
            return target.clamp_min_(least);
    }
}
