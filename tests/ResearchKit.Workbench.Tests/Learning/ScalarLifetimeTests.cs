using System.Reflection;
using System.Reflection.Emit;
using ResearchKit.Learning;
using TorchSharp;

namespace ResearchKit.Workbench.Tests;

/// <summary>
/// A scalar that is freed during a native call is a rare race, so these tests read the compiled code of both libraries.
/// </summary>
public class ScalarLifetimeTests
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly
        | BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static;

    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes)
        .GetFields()
        .Select(field => field.GetValue(null))
        .OfType<OpCode>()
        .ToDictionary(code => code.Value);

    [Fact]
    public void TheLibraryLeavesNoScalarToTheFinalizer() =>
        Assert.Empty(
            from type in typeof(Vae).Assembly.GetTypes()
            from caller in type.GetMethods(Declared).Concat<MethodBase>(type.GetConstructors(Declared))
            from callee in TorchCalls(caller)
            where callee.DeclaringType != typeof(Scalar)
            where
                MakesScalar(callee, [])
                || callee.DeclaringType == typeof(torch.optim)
                || (
                    type != typeof(Arithmetic)
                    && callee.GetParameters().Any(each => each.ParameterType == typeof(Scalar))
                )
            select $"{type.Name}.{caller.Name} calls {callee}"
        );

    [Theory]
    [InlineData("op_Addition", true)]
    [InlineData("op_Multiply", false)]
    public void AHiddenScalarIsFound(string name, bool expected) =>
        Assert.Equal(
            expected,
            MakesScalar(typeof(torch.Tensor).GetMethod(name, [typeof(torch.Tensor), typeof(torch.Tensor)])!, [])
        );

    private static bool MakesScalar(MethodBase method, HashSet<MethodBase> seen) =>
        (method.IsConstructor && method.DeclaringType == typeof(Scalar))
        || (seen.Add(method) && TorchCalls(method).Any(callee => MakesScalar(callee, seen)));

    private static IEnumerable<MethodBase> TorchCalls(MethodBase method)
    {
        var body = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (var at = 0; at < body.Length; )
        {
            var code = Codes[body[at] == 0xFE ? unchecked((short)(0xFE00 | body[at + 1])) : body[at]];
            at += code.Size;
            if (
                code.OperandType == OperandType.InlineMethod
                && method.Module.ResolveMethod(
                    BitConverter.ToInt32(body, at),
                    method.DeclaringType?.GetGenericArguments(),
                    method.IsGenericMethod ? method.GetGenericArguments() : null
                )
                    is { } callee
                && callee.Module == typeof(Scalar).Module
            )
            {
                yield return callee;
            }

            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(body, at)),
                _ => 4,
            };
        }
    }
}
