namespace Envprobe;

/// <summary>An item's place in the log. One that is all name is a removal.</summary>
internal readonly record struct ViroItem(int Start, int NameLength, int Length)
{
    public bool IsRemoval => Length == NameLength;

    /// <summary>By the bytes of the name. The items of one name stay in the order in which they came.</summary>
    public readonly struct ByName(byte[] log) : IComparer<ViroItem>
    {
        public int Compare(ViroItem x, ViroItem y)
        {
            // Names are short, and a plain loop beats setting up a vector comparison.
            var shared = Math.Min(x.NameLength, y.NameLength);
            for (var index = 0; index < shared; index++)
            {
                var order = log[x.Start + index] - log[y.Start + index];
                if (order != 0)
                    return order;
            }
            return x.NameLength != y.NameLength ? x.NameLength - y.NameLength : x.Start - y.Start;
        }
    }
}
