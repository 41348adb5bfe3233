namespace Holter.Datasets.Synthetic;

internal enum QrsShape
{
    /// <summary>qRs: a tall R between a small Q and a small S.</summary>
    QRs,

    /// <summary>One upright deflection.</summary>
    ROnly,

    /// <summary>An R, and an S nearly as deep.</summary>
    RS,

    /// <summary>One downward deflection.</summary>
    QS,
}
