namespace Holter.Tests.Cli;

[TestClass]
public sealed class HelpTests
{
    [TestMethod]
    public void HelpSaysThatThisIsNoMedicalDevice() => Assert.Contains("not a medical device", CliRun.Of("--help").Output);
}
