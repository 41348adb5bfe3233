using System.Runtime.InteropServices;
using Holter.Signals;

namespace Holter.Training;

/// <summary>The part of XGBoost's C API (1.7 and later) that training needs, and where the library is found.</summary>
internal static partial class XGBoostLibrary
{
    public const string PathSetting = "HOLTER_XGBOOST";

    private const string Name = "xgboost";

    private static readonly Lazy<nint> Handle = new(() =>
    {
        nint handle = Load(Environment.GetEnvironmentVariable(PathSetting));
        NativeLibrary.SetDllImportResolver(typeof(XGBoostLibrary).Assembly, (name, _, _) => name == Name ? handle : 0);
        return handle;
    });

    /// <summary>Loads the library, or says how to install it.</summary>
    public static void Require() => _ = Handle.Value;

    /// <summary>The library at <paramref name="path"/>, or else the system's.</summary>
    public static nint Load(string? path)
    {
        string[] candidates = string.IsNullOrEmpty(path)
            ? ["libxgboost.so.0", "libxgboost.so", "libxgboost.dylib", "/opt/homebrew/lib/libxgboost.dylib", "xgboost.dll"]
            : [path];
        foreach (string candidate in candidates)
        {
            if (NativeLibrary.TryLoad(candidate, out nint handle)
                && NativeLibrary.TryGetExport(handle, nameof(XGBoosterSaveModelToBuffer), out _))
            {
                return handle;
            }
        }

        string where = string.IsNullOrEmpty(path) ? "on this system" : $"at '{path}'";
        throw new HolterException(
            $"Training needs the XGBoost library, 1.7 or later, and none loads {where}. Install it (Debian, Ubuntu: " +
            $"sudo apt install libxgboost0; macOS: brew install xgboost), or set {PathSetting} to the library's file.");
    }

    /// <summary>Turns a failed call into an exception with the first line of XGBoost's message.</summary>
    public static void Check(int status)
    {
        if (status != 0)
        {
            throw new HolterException($"XGBoost refused: {Marshal.PtrToStringUTF8(XGBGetLastError())?.Split('\n')[0]}");
        }
    }

    [LibraryImport(Name)]
    public static partial int XGDMatrixCreateFromMat(
        ReadOnlySpan<float> values, ulong rows, ulong columns, float missing, out nint matrix);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int XGDMatrixSetFloatInfo(nint matrix, string field, ReadOnlySpan<float> values, ulong count);

    [LibraryImport(Name)]
    public static partial int XGDMatrixFree(nint matrix);

    [LibraryImport(Name)]
    public static partial int XGBoosterCreate(ReadOnlySpan<nint> matrices, ulong count, out nint booster);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int XGBoosterSetParam(nint booster, string name, string value);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int XGBoosterSetAttr(nint booster, string name, string value);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int XGBoosterSetStrFeatureInfo(nint booster, string field, string[] values, ulong count);

    [LibraryImport(Name)]
    public static partial int XGBoosterUpdateOneIter(nint booster, int iteration, nint matrix);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int XGBoosterPredictFromDMatrix(
        nint booster, nint matrix, string configuration, out nint shape, out ulong dimensions, out nint values);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int XGBoosterSaveModelToBuffer(nint booster, string configuration, out ulong length, out nint text);

    [LibraryImport(Name)]
    public static partial int XGBoosterLoadModelFromBuffer(nint booster, ReadOnlySpan<byte> model, ulong length);

    [LibraryImport(Name)]
    public static partial int XGBoosterFree(nint booster);

    [LibraryImport(Name)]
    private static partial nint XGBGetLastError();
}
