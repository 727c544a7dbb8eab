// In this namespace, the compiler finds it before that of System.Linq.
namespace Envprobe.Host;

/// <summary>
/// LINQ's Select makes a generic virtual call when it follows another operator. In the native program, those calls start the
/// type loader, which would be a tenth of a cd.
/// </summary>
internal static class QuickSelect
{
    public static IEnumerable<TResult> Select<TItem, TResult>(this IEnumerable<TItem> items, Func<TItem, TResult> convert)
    {
        foreach (var item in items)
            yield return convert(item);
    }
}
