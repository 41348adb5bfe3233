using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Holter.Signals;
using static Holter.Training.XGBoostLibrary;

namespace Holter.Training;

/// <summary>A model inside the native XGBoost library. <see cref="TreeModel"/> evaluates one without it.</summary>
internal sealed class Booster : IDisposable
{
    private nint _handle;

    private Booster(ReadOnlySpan<nint> cachedMatrices)
    {
        Check(XGBoosterCreate(cachedMatrices, (ulong)cachedMatrices.Length, out _handle));

        // With several threads the order of sums, and so the model, depends on the machine.
        Set("nthread", 1);
    }

    public static Booster Train(TrainingSet rows, BoosterSettings settings)
    {
        if (rows.Count == 0)
        {
            throw new HolterException("There is nothing to train on. Check that the data folder holds annotated records.");
        }

        using var matrix = new Matrix(rows);
        var booster = new Booster([matrix.Handle]);
        try
        {
            booster.Configure(settings);
            for (int round = 0; round < settings.Trees; round++)
            {
                Check(XGBoosterUpdateOneIter(booster._handle, round, matrix.Handle));
            }

            string[] names = [.. rows.FeatureNames];
            Check(XGBoosterSetStrFeatureInfo(booster._handle, "feature_name", names, (ulong)names.Length));
            return booster;
        }
        catch
        {
            booster.Dispose();
            throw;
        }
    }

    public static Booster FromJson(string json)
    {
        Require();
        var booster = new Booster([]);
        byte[] bytes = Encoding.UTF8.GetBytes(json);
        Check(XGBoosterLoadModelFromBuffer(booster._handle, bytes, (ulong)bytes.Length));
        return booster;
    }

    /// <summary>XGBoost's own margin for each row, from all rounds of boosting or the first few.</summary>
    public float[] Margins(TrainingSet rows, int rounds = 0)
    {
        using var matrix = new Matrix(rows);

        // Type 1 is the margin.
        string configuration =
            $$"""{"type":1,"training":false,"iteration_begin":0,"iteration_end":{{rounds}},"strict_shape":false}""";
        Check(XGBoosterPredictFromDMatrix(_handle, matrix.Handle, configuration, out _, out _, out nint values));
        float[] margins = new float[rows.Count];
        Marshal.Copy(values, margins, 0, margins.Length);
        return margins;
    }

    public void SetAttribute(string name, string value) => Check(XGBoosterSetAttr(_handle, name, value));

    public string ToJson()
    {
        Check(XGBoosterSaveModelToBuffer(_handle, """{"format":"json"}""", out ulong length, out nint text));
        return Marshal.PtrToStringUTF8(text, checked((int)length));
    }

    public TreeModel ToModel() => TreeModelReader.Parse(ToJson(), "The trained model");

    public void Dispose()
    {
        if (_handle != 0)
        {
            Check(XGBoosterFree(_handle));
            _handle = 0;
        }
    }

    private void Configure(BoosterSettings settings)
    {
        Set("objective", settings.Objective);
        Set("max_depth", settings.Depth);
        Set("eta", settings.LearningRate);
        Set("tree_method", "hist");
        Set("seed", settings.Seed);

        // XGBoost's generator belongs to the thread, so an earlier model would otherwise change this one.
        Set("seed_per_iteration", 1);
        foreach ((string name, object value) in settings.Parameters)
        {
            Set(name, value);
        }
    }

    private void Set(string name, object value) =>
        Check(XGBoosterSetParam(_handle, name, Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""));

    private sealed class Matrix : IDisposable
    {
        public Matrix(TrainingSet rows)
        {
            Require();
            ulong count = (ulong)rows.Count;
            Check(XGDMatrixCreateFromMat(rows.Values, count, (ulong)rows.FeatureNames.Count, float.NaN, out nint handle));
            Handle = handle;
            Check(XGDMatrixSetFloatInfo(handle, "label", rows.Labels, count));
            Check(XGDMatrixSetFloatInfo(handle, "weight", rows.Weights, count));
        }

        public nint Handle { get; }

        public void Dispose() => Check(XGDMatrixFree(Handle));
    }
}
