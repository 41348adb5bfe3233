using Holter.Scoring.Waves;

namespace Holter.Methods;

/// <summary>The figures that the PTC paper prints. Each triple is for P, R and T.</summary>
internal static class PtcPaper
{
    private static readonly Dictionary<string, double[]> Figures = new()
    {
        ["XGB AUC"] = [0.889, 0.992, 0.913],
        ["XGB AP"] = [0.035, 0.252, 0.080],
        ["LGR AUC"] = [0.870, 0.990, 0.871],
        ["LGR AP"] = [0.014, 0.169, 0.027],
        ["QDA AUC"] = [0.684, 0.984, 0.754],
        ["QDA AP"] = [0.003, 0.073, 0.012],
        ["NB AUC"] = [0.732, 0.973, 0.821],
        ["NB AP"] = [0.007, 0.049, 0.022],
        ["KNN AUC"] = [0.541, 0.727, 0.567],
        ["KNN AP"] = [0.005, 0.109, 0.012],
        ["LDA AUC"] = [0.684, 0.980, 0.824],
        ["LDA AP"] = [0.003, 0.167, 0.011],

        ["XGB Se 20"] = [0.794, 0.963, 0.766],
        ["XGB PPV 20"] = [0.626, 0.787, 0.629],
        ["XGB F1 20"] = [0.699, 0.866, 0.690],
        ["LGR Se 20"] = [0.804, 0.955, 0.769],
        ["LGR PPV 20"] = [0.588, 0.785, 0.607],
        ["LGR F1 20"] = [0.679, 0.861, 0.678],
        ["QDA Se 20"] = [0.669, 0.932, 0.670],
        ["QDA PPV 20"] = [0.489, 0.755, 0.503],
        ["QDA F1 20"] = [0.565, 0.834, 0.575],
        ["NB Se 20"] = [0.631, 0.918, 0.755],
        ["NB PPV 20"] = [0.460, 0.750, 0.568],
        ["NB F1 20"] = [0.532, 0.826, 0.648],
        ["KNN Se 20"] = [0.162, 0.524, 0.253],
        ["KNN PPV 20"] = [0.485, 0.796, 0.523],
        ["KNN F1 20"] = [0.242, 0.630, 0.339],
        ["LDA Se 20"] = [0, 0.945, 0.041],
        ["LDA PPV 20"] = [double.NaN, 0.813, 0.568],
        ["LDA F1 20"] = [0, 0.873, 0.075],

        ["XGB Se 10"] = [0.698, 0.946, 0.681],
        ["XGB PPV 10"] = [0.551, 0.773, 0.559],
        ["XGB F1 10"] = [0.615, 0.850, 0.613],
        ["LGR Se 10"] = [0.692, 0.937, 0.675],
        ["LGR PPV 10"] = [0.506, 0.769, 0.533],
        ["LGR F1 10"] = [0.585, 0.845, 0.595],
        ["XGB Se 30"] = [0.844, 0.964, 0.799],
        ["XGB PPV 30"] = [0.666, 0.787, 0.656],
        ["XGB F1 30"] = [0.744, 0.867, 0.719],
        ["LGR Se 30"] = [0.870, 0.966, 0.809],
        ["LGR PPV 30"] = [0.636, 0.794, 0.639],
        ["LGR F1 30"] = [0.734, 0.872, 0.714],

        ["Arrhythmia Se"] = [0.786, 0.931, 0.645],
        ["Arrhythmia PPV"] = [0.414, 0.764, 0.582],
        ["Arrhythmia F1"] = [0.542, 0.839, 0.612],

        // Its T column has no AF, and a "TAF" that is defined nowhere, which is taken for it.
        ["SNT"] = [0.867, 0.935, 0.740],
        ["SRW"] = [0.324, 0.917, 0.882],
        ["AFA"] = [0, 0.905, 0.206],
        ["SNA"] = [0.786, 0.904, 0.807],
        ["SAW"] = [0.750, 0.900, 0.842],
        ["ISN"] = [0.598, 0.870, 0.729],
        ["AFLT"] = [0, 0.857, 0.352],
        ["SNB"] = [0.625, 0.844, 0.655],
        ["AF"] = [0, 0.746, 0.677],
        ["SBW"] = [0.320, 0.727, 0],
    };

    /// <summary>
    /// The medians of its Tables 5 and 6, in the order of <see cref="RuleNames"/>, with the P window's names put right.
    /// </summary>
    private static readonly Dictionary<string, double[]> Medians = new()
    {
        ["XGB"] = [15, 60, 0.95, 0.70, 0.70, 200, 100, 120, 350],
        ["LGR"] = [7, 55, 0.85, 0.50, 0.50, 240, 100, 120, 350],
        ["QDA"] = [11, 80, 0.60, 0.05, 0.05, 180, 100, 120, 350],
        ["NB"] = [7, 75, 0.55, 0.80, 0.05, 220, 100, 120, 350],
        ["KNN"] = [9, 30, 0.40, 0.05, 0.05, 220, 40, 40, 350],
        ["LDA"] = [7, 40, 0.40, 0.05, double.NaN, double.NaN, double.NaN, 40, 300],
    };

    public static string[] RuleNames { get; } = ["Window", "ref_R", "θ_R", "θ_P", "θ_T", "P_pre", "P_post", "T_pre", "T_post"];

    /// <summary>The rules of its Table 8, with which it goes on to the arrhythmias.</summary>
    public static PtcRules ArrhythmiaRules { get; } = new(15, new(0.95, 60), new(0.70, -200, -100), new(0.80, 120, 350));

    public static double[] RuleValues(PtcRules rules) =>
    [
        rules.WindowSamples, rules.R.RefractoryMs, rules.R.Threshold, rules.P.Threshold, rules.T.Threshold,
        -rules.P.FromMs, -rules.P.ToMs, rules.T.FromMs, rules.T.ToMs,
    ];

    public static double? Figure(string name, WaveMark mark) =>
        Figures.GetValueOrDefault(name)?[Array.IndexOf([.. PtcModel.Marks], mark)];

    public static double Median(string classifier, int rule) => Medians[classifier][rule];
}
