using System;

// The part of nanoFramework.TestFramework that MSTest shares, so that a test which strays from it fails to build.
namespace nanoFramework.TestFramework;

[AttributeUsage(AttributeTargets.Class)]
internal sealed class TestClassAttribute : Attribute
{
}

[AttributeUsage(AttributeTargets.Method)]
internal sealed class TestMethodAttribute : Attribute
{
}

internal static class Assert
{
    public static void AreEqual(int expected, int actual, string message = "") => IsTrue(expected == actual, message);

    public static void AreEqual(long expected, long actual, string message = "") => IsTrue(expected == actual, message);

    public static void AreEqual(bool expected, bool actual, string message = "") => IsTrue(expected == actual, message);

    public static void IsFalse(bool condition, string message = "") => IsTrue(!condition, message);

    public static void IsTrue(bool condition, string message = "")
    {
        if (!condition)
        {
            throw new InvalidOperationException(message);
        }
    }
}
