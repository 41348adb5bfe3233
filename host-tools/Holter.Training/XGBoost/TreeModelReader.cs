using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Holter.Signals;

namespace Holter.Training;

/// <summary>Reads the JSON that XGBoost 1.7 to 3.x writes with <c>save_model("model.json")</c>.</summary>
internal static partial class TreeModelReader
{
    public const int MaxFileBytes = 64 << 20;

    private const int NewestMajorVersion = 3;
    private const int MaxFeatures = 1 << 16;
    private const string SaveAgain = "Save it again with booster.save_model(\"model.json\").";

    public static TreeModel Read(string path)
    {
        if (!File.Exists(path))
        {
            throw new HolterException($"There is no model file '{path}'. Name a JSON file that XGBoost saved.");
        }

        if (new FileInfo(path).Length > MaxFileBytes)
        {
            throw new HolterException(
                $"'{path}' is over {MaxFileBytes >> 20} MB, far more than a device holds. Train fewer trees.");
        }

        return Parse(File.ReadAllText(path), $"'{path}'");
    }

    /// <summary>Messages open with <paramref name="source"/>.</summary>
    public static TreeModel Parse(string json, string source)
    {
        if (json.StartsWith("{L\0", StringComparison.Ordinal) || json.StartsWith("binf", StringComparison.Ordinal))
        {
            throw new HolterException($"{source} is in one of XGBoost's binary formats (UBJSON or the older one). {SaveAgain}");
        }

        try
        {
            using var document = JsonDocument.Parse(AsStrictJson(json));
            if (document.RootElement.ValueKind == JsonValueKind.Array)
            {
                throw new NotSupportedException($"is a dump of trees, without objective or base score. {SaveAgain}");
            }

            if (document.RootElement.TryGetProperty("version", out JsonElement version)
                && version.EnumerateArray().Take(1).Any(major => major.GetDouble() > NewestMajorVersion))
            {
                throw new NotSupportedException(
                    $"is from an XGBoost after {NewestMajorVersion}.x. Save it with 1.7 to {NewestMajorVersion}.x.");
            }

            return ReadLearner(Member(document.RootElement, "learner"), json);
        }
        catch (NotSupportedException refusal)
        {
            throw new HolterException($"{source} {refusal.Message}", refusal);
        }
        catch (JsonException failure)
        {
            throw new HolterException($"{source} is not valid JSON at line {failure.LineNumber + 1}. {SaveAgain}", failure);
        }
        catch (Exception failure)
            when (failure is FormatException or InvalidOperationException or OverflowException or ArgumentException)
        {
            throw new HolterException($"{source} is not an XGBoost model: {failure.Message} {SaveAgain}", failure);
        }
    }

    /// <summary>XGBoost writes NaN and Infinity bare, which JSON forbids.</summary>
    public static string AsStrictJson(string json) => NotANumber().Replace(json, "null");

    private static TreeModel ReadLearner(JsonElement learner, string json)
    {
        JsonElement parameters = Member(learner, "learner_model_param");
        string objective = Text(Member(learner, "objective"), "name");
        if (!Objectives.IsBinary(objective) && !Objectives.IsRegression(objective))
        {
            throw new NotSupportedException($"has the objective {Excerpt.Of(objective)}. Train with {Objectives.Logistic}.");
        }

        if (Count(parameters, "num_class", 0) > 1 || Count(parameters, "num_target", 1) > 1)
        {
            throw new NotSupportedException("has several outputs (num_class or num_target). Train a model with one.");
        }

        int featureCount = Count(parameters, "num_feature", 0);
        string[] names = learner.TryGetProperty("feature_names", out JsonElement list)
            ? [.. list.EnumerateArray().Select(name => name.GetString() ?? "")]
            : [];
        if (featureCount is < 1 or > MaxFeatures || (names.Length != 0 && names.Length != featureCount))
        {
            throw new FormatException($"num_feature is {featureCount}, with {names.Length} feature names.");
        }

        Dictionary<string, string> attributes = learner.TryGetProperty("attributes", out JsonElement pairs)
            ? pairs.EnumerateObject().ToDictionary(pair => pair.Name, pair => pair.Value.ToString())
            : [];
        (Tree[] trees, int treesPerRound) = ReadBooster(Member(learner, "gradient_booster"), featureCount);
        long treesToKeep = attributes.TryGetValue("best_iteration", out string? best)
            ? (Count(best) + 1L) * treesPerRound
            : trees.Length;
        int kept = (int)Math.Min(treesToKeep, trees.Length);
        return new TreeModel
        {
            Json = json,
            Objective = objective,
            FeatureCount = featureCount,
            FeatureNames = names,
            Attributes = attributes,
            BaseMargin = BaseMargin(Text(parameters, "base_score"), objective),
            Trees = kept > 0 ? trees[..kept] : throw new NotSupportedException("has no trees. Train it for one round or more."),
            SurplusTrees = trees.Length - kept,
        };
    }

    private static float BaseMargin(string baseScore, string objective)
    {
        // From 3.1 on it is a list with a value for each output: "[5E-1]".
        double score = float.Parse(baseScore.Trim('[', ']'), NumberStyles.Float, CultureInfo.InvariantCulture);
        double margin = objective is Objectives.Logistic or Objectives.LogisticRegression ? Math.Log(score / (1 - score)) : score;
        return double.IsFinite(margin) ? (float)margin : throw new FormatException($"base_score is {Excerpt.Of(baseScore)}.");
    }

    private static (Tree[] Trees, int TreesPerRound) ReadBooster(JsonElement booster, int featureCount)
    {
        string kind = Text(booster, "name");
        JsonElement model = kind switch
        {
            "gbtree" => Member(booster, "model"),
            "dart" => Member(Member(booster, "gbtree"), "model"),
            _ => throw new NotSupportedException($"uses the booster {Excerpt.Of(kind)}, which has no trees. Train with gbtree."),
        };

        JsonElement[] trees = [.. Member(model, "trees").EnumerateArray()];
        JsonElement parameters = Member(model, "gbtree_model_param");
        if (Count(parameters, "num_trees", trees.Length) != trees.Length)
        {
            throw new FormatException($"num_trees does not match its {trees.Length} trees.");
        }

        // Dart scales each tree by a weight. From 3.4 on those lie inside the model, and the booster is called gbtree.
        float[]? weights = new[] { booster, model }
            .Where(parent => parent.TryGetProperty("weight_drop", out JsonElement list) && list.GetArrayLength() > 0)
            .Select(parent => Numbers(parent, "weight_drop", trees.Length))
            .FirstOrDefault();
        int treesPerRound = Count(parameters, "num_parallel_tree", 1);
        return ([.. trees.Select((tree, i) => ReadTree(tree, featureCount, weights?[i] ?? 1))], treesPerRound);
    }

    /// <summary>Walks from the root, which leaves behind the nodes that pruning deleted.</summary>
    private static Tree ReadTree(JsonElement tree, int featureCount, float weight)
    {
        int count = Member(tree, "left_children").GetArrayLength();
        float[] left = Numbers(tree, "left_children", count);
        float[] right = Numbers(tree, "right_children", count);
        float[] features = Numbers(tree, "split_indices", count);
        float[] values = Numbers(tree, "split_conditions", count);
        float[] defaultLeft = Numbers(tree, "default_left", count);
        float[] gains = Numbers(tree, "loss_changes", count);
        float[] splitTypes = Numbers(tree, "split_type", count);

        var nodes = new List<TreeNode>();
        var found = new List<(float Id, int Depth)> { (0, 0) };
        bool[] seen = new bool[count];
        for (int next = 0; next < found.Count; next++)
        {
            int id = Index(found[next].Id, count, "node");
            if (seen[id])
            {
                throw new FormatException($"A tree reaches its node {id} twice.");
            }

            seen[id] = true;
            bool isLeaf = left[id] == -1;
            if (!isLeaf && splitTypes[id] != 0)
            {
                throw new NotSupportedException("has categorical splits. Train with every feature numerical.");
            }

            if (!float.IsFinite(isLeaf ? values[id] * weight : values[id]))
            {
                throw new FormatException($"Node {id} of a tree has no finite value.");
            }

            if (isLeaf)
            {
                nodes.Add(new TreeNode(values[id] * weight));
            }
            else
            {
                nodes.Add(new TreeNode(
                    values[id], Index(features[id], featureCount, "feature"), found.Count, defaultLeft[id] != 0, gains[id]));
                found.Add((left[id], found[next].Depth + 1));
                found.Add((right[id], found[next].Depth + 1));
            }
        }

        return new Tree([.. nodes], found[^1].Depth);
    }

    private static int Index(float value, int count, string of) =>
        float.IsInteger(value) && value >= 0 && value < count
            ? (int)value
            : throw new FormatException($"A tree names {of} {value} of {count}.");

    private static float[] Numbers(JsonElement parent, string name, int count)
    {
        float[] numbers = [.. Member(parent, name).EnumerateArray().Select(item => item.ValueKind switch
        {
            JsonValueKind.Null => float.NaN,
            JsonValueKind.True => 1,
            JsonValueKind.False => 0,
            JsonValueKind.Number => item.GetSingle(),
            _ => throw new FormatException($"{name} holds something that is no number."),
        })];
        return numbers.Length == count ? numbers : throw new FormatException($"{name} has {numbers.Length} values for {count}.");
    }

    private static JsonElement Member(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out JsonElement member) ? member : throw new FormatException($"\"{name}\" is missing.");

    private static string Text(JsonElement parent, string name) => Member(parent, name).ToString();

    private static int Count(JsonElement parent, string name, int whenAbsent) =>
        parent.TryGetProperty(name, out JsonElement member) ? Count(member.ToString()) : whenAbsent;

    private static int Count(string digits) => int.Parse(digits, NumberStyles.None, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\bNaN\b|-?\bInfinity\b")]
    private static partial Regex NotANumber();
}
