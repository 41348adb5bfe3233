using System.Text.Json;
using Holter.Training;

namespace Holter.Tests.Training;

/// <summary>A tiny model in the form that XGBoost 3.1 writes, for tests to alter.</summary>
internal static class ModelJson
{
    /// <summary>
    /// The first tree gives -1 where b is under 2.5, and otherwise 0.25 where a is under -3, or else 2. Its nodes 3 and 4 were
    /// pruned. The second is one leaf of 0.5.
    /// </summary>
    public const string Sample = """
        {"learner":{"attributes":{},"feature_names":["a","b"],"feature_types":["int","int"],
        "gradient_booster":{"model":{"cats":{"enc":[],"feature_segments":[],"sorted_idx":[]},
        "gbtree_model_param":{"num_parallel_tree":"1","num_trees":"2"},"iteration_indptr":[0,1,2],"tree_info":[0,0],"trees":[
        {"default_left":[1,0,0,1,1,0,0],"id":0,"left_children":[1,-1,5,-1,-1,-1,-1],"loss_changes":[9E0,0E0,3E0,0E0,0E0,0E0,0E0],
        "right_children":[2,-1,6,-1,-1,-1,-1],"split_conditions":[2.5E0,-1E0,-3E0,NaN,7E0,2.5E-1,2E0],
        "split_indices":[1,0,0,2147483647,2147483647,0,0],"split_type":[0,0,0,0,0,0,0],
        "tree_param":{"num_deleted":"2","num_feature":"2","num_nodes":"7","size_leaf_vector":"1"}},
        {"default_left":[0],"id":1,"left_children":[-1],"loss_changes":[0E0],"right_children":[-1],"split_conditions":[5E-1],
        "split_indices":[0],"split_type":[0],
        "tree_param":{"num_deleted":"0","num_feature":"2","num_nodes":"1","size_leaf_vector":"1"}}
        ]},"name":"gbtree"},
        "learner_model_param":{"base_score":"[5E-1]","boost_from_average":"1","num_class":"0","num_feature":"2","num_target":"1"},
        "objective":{"name":"binary:logistic","reg_loss_param":{"scale_pos_weight":"1"}}},"version":[3,1,0]}
        """;

    public static string With(string text, string replacement, string json = Sample)
    {
        Assert.Contains(text, json);
        return json.Replace(text, replacement, StringComparison.Ordinal);
    }

    public static string Named(params string[] names) => With("""["a","b"]""", JsonSerializer.Serialize(names));

    public static TreeModel Parse(string json = Sample) => TreeModelReader.Parse(json, "'model.json'");
}
