using Holter.Formats;

namespace Holter.Training;

/// <summary>A model of either kind, trees or linear, laid out as the words that the firmware reads.</summary>
internal abstract record DeviceTable(Recipe Recipe, short[] Words)
{
    public int Bytes => Words.Length * sizeof(short);

    public abstract string Json { get; }

    public abstract string Source { get; }

    /// <summary>Its size and cost, in one line.</summary>
    public abstract string Description { get; }

    /// <summary>Where the checkout keeps the model, from its root.</summary>
    public static string JsonPath(Recipe recipe) => Path.Combine("firmware", "models", recipe.Name + ".json");

    public static string SourcePath(Recipe recipe) =>
        Path.Combine("firmware", "NanoHolter.Analysis", "Models", TableSource.ClassName(recipe.Name) + ".g.cs");

    /// <summary>Writes the JSON and the source to their places under <paramref name="root"/>.</summary>
    public void Save(string root)
    {
        PendingFile.WriteText(Path.Combine(root, JsonPath(Recipe)), overwrite: true, file => file.Write(Json));
        PendingFile.WriteText(Path.Combine(root, SourcePath(Recipe)), overwrite: true, file => file.Write(Source));
    }
}
