using System.Xml.Linq;
using Holter.Tests;
using NanoHolter.Esp32;

namespace Esp32.Tests;

[TestClass]
public sealed class HardwarePagesTests
{
    [TestMethod]
    public void ThePinTableAgreesWithTheProfiles()
    {
        foreach (BoardProfile board in new[] { BoardProfile.DevKit, BoardProfile.HealthyPi4 })
        {
            CollectionAssert.AreEquivalent(PinsOf(board), PinTable.Of(board.Name).Select(pin => (pin.Key, pin.Value)).ToArray());
        }
    }

    [TestMethod]
    public void TheWiringDiagramAgreesWithTheProfile()
    {
        var drawn = XDocument.Load(Repository.PathOf("hardware/wiring.svg")).Descendants()
            .Select(wire => wire.Elements().Where(part => part.Name.LocalName == "text").Select(label => label.Value).ToArray())
            .Where(labels => labels is [['G', 'P', 'I', 'O', ..], ..])
            .Select(labels => (labels[1], int.Parse(labels[0]["GPIO".Length..], provider: null)));

        CollectionAssert.AreEquivalent(PinsOf(BoardProfile.DevKit), drawn.ToArray());
    }

    [TestMethod]
    public void EveryReferenceLiesWhereRestorePutsItsPackage()
    {
        foreach (string project in Directory.GetFiles(Repository.PathOf("firmware"), "*.nfproj", SearchOption.AllDirectories))
        {
            string[] restored =
            [
                .. XDocument.Load(Path.Combine(Path.GetDirectoryName(project)!, "packages.config")).Descendants("package")
                    .Select(package => $"{package.Attribute("id")!.Value}.{package.Attribute("version")!.Value}")
                    .Select(folder => $@"..\..\packages\{folder}\lib"),
            ];
            var hinted = XDocument.Load(project).Descendants().Where(element => element.Name.LocalName == "HintPath")
                .Select(hint => hint.Value[..hint.Value.LastIndexOf('\\')]);

            CollectionAssert.AreEquivalent(restored, hinted.ToArray(), project);
        }
    }

    private static (string Signal, int Pin)[] PinsOf(BoardProfile board) =>
    [
        .. new (string Signal, int Pin)[]
        {
            ("SCK", board.SpiClock), ("MISO", board.SpiMiso), ("MOSI", board.SpiMosi), ("CS", board.ChipSelect),
            ("DRDY", board.DataReady), ("START", board.Start), ("PWDN/RESET", board.Reset),
            ("Oximeter CS", board.OtherChipSelect), ("UART TX", board.UartTransmit), ("UART RX", board.UartReceive),
            ("BUTTON", board.MarkerButton), ("LED", board.ContactLed),
        }.Where(wire => wire.Pin != BoardProfile.NoPin),
    ];
}
