using System.Buffers.Binary;
using System.Numerics;

namespace Envprobe.Host.Platform;

/// <summary>
/// SHA-256, as in FIPS 180-4. The framework's loads OpenSSL, which takes half as long as a whole command, and which some
/// machines lack. A test holds the two alike.
/// </summary>
internal static class Sha256
{
    private const int BlockSize = 64;

    private static readonly int[] Primes = FirstPrimes(64);
    private static readonly uint[] RoundConstants = Array.ConvertAll(Primes, prime => Fraction(Math.Cbrt(prime)));

    public static string Of(ReadOnlySpan<byte> content)
    {
        var state = Array.ConvertAll(Primes[..8], prime => Fraction(Math.Sqrt(prime)));
        var rest = content;
        for (; rest.Length >= BlockSize; rest = rest[BlockSize..])
            Compress(state, rest);

        // The rest, one set bit, and at the very end the length in bits.
        var tail = new byte[rest.Length + 9 <= BlockSize ? BlockSize : 2 * BlockSize];
        rest.CopyTo(tail);
        tail[rest.Length] = 0x80;
        BinaryPrimitives.WriteInt64BigEndian(tail.AsSpan(^8), content.Length * 8L);
        for (var offset = 0; offset < tail.Length; offset += BlockSize)
            Compress(state, tail.AsSpan(offset));
        return string.Concat(Array.ConvertAll(state, word => word.ToString("x8")));
    }

    private static void Compress(uint[] state, ReadOnlySpan<byte> block)
    {
        Span<uint> words = stackalloc uint[64];
        for (var index = 0; index < 16; index++)
            words[index] = BinaryPrimitives.ReadUInt32BigEndian(block[(4 * index)..]);
        for (var index = 16; index < 64; index++)
        {
            var (early, late) = (words[index - 15], words[index - 2]);
            var earlyMix = Rotate(early, 7) ^ Rotate(early, 18) ^ (early >> 3);
            var lateMix = Rotate(late, 17) ^ Rotate(late, 19) ^ (late >> 10);
            words[index] = words[index - 16] + earlyMix + words[index - 7] + lateMix;
        }

        var (a, b, c, d, e, f, g, h) = (state[0], state[1], state[2], state[3], state[4], state[5], state[6], state[7]);
        for (var round = 0; round < 64; round++)
        {
            var choice = (e & f) ^ (~e & g);
            var majority = (a & b) ^ (a & c) ^ (b & c);
            var first = h + (Rotate(e, 6) ^ Rotate(e, 11) ^ Rotate(e, 25)) + choice + RoundConstants[round] + words[round];
            var second = (Rotate(a, 2) ^ Rotate(a, 13) ^ Rotate(a, 22)) + majority;
            (a, b, c, d, e, f, g, h) = (first + second, a, b, c, d + first, e, f, g);
        }

        ReadOnlySpan<uint> result = [a, b, c, d, e, f, g, h];
        for (var index = 0; index < state.Length; index++)
            state[index] += result[index];
    }

    private static uint Rotate(uint word, int bits) => BitOperations.RotateRight(word, bits);

    /// <summary>The first 32 bits after the point.</summary>
    private static uint Fraction(double root) => (uint)((root - Math.Floor(root)) * (1L << 32));

    private static int[] FirstPrimes(int count)
    {
        var primes = new int[count];
        for (int candidate = 2, found = 0; found < count; candidate++)
        {
            var divisor = 0;
            while (divisor < found && candidate % primes[divisor] != 0)
                divisor++;
            if (divisor == found)
                primes[found++] = candidate;
        }
        return primes;
    }
}
