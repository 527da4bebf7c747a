/* Vectors of 32 bytes, with table look-up: AVX2, or two NEON registers. A function that uses them
 * is marked P_WIDE_TARGET, which also lets it use BMI2, and is called only if P_has_wide(). */
#ifndef P_VECTOR_WIDE_H
#define P_VECTOR_WIDE_H

#include "runtime/embed/vector.h"

/* Asking the processor takes the compiler's support library, which a freestanding build lacks. */
#if !P_HAS_VECTORS
#define P_HAS_WIDE 0
#elif !defined(__SSE2__) || (defined(__AVX2__) && defined(__BMI2__))
#define P_HAS_WIDE 1
#define P_WIDE_TARGET
#define P_has_wide() 1
#elif __STDC_HOSTED__ && !defined(_MSC_VER) && !defined(NERODE_NO_AVX2)
#define P_HAS_WIDE 1
#define P_WIDE_TARGET __attribute__((target("avx2,bmi,bmi2,popcnt")))
#define P_has_wide() (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"))
#else
#define P_HAS_WIDE 0
#endif

#if P_HAS_WIDE
#define P_WIDE_INLINE P_WIDE_TARGET P_ALWAYS_INLINE

#ifdef __SSE2__
typedef uint8_t P_wide __attribute__((vector_size(32)));
typedef int8_t P_wide_signed __attribute__((vector_size(32)));
typedef char P_wide_chars __attribute__((vector_size(32)));
typedef uint16_t P_wide_pairs __attribute__((vector_size(32)));
typedef uint64_t P_wide_words __attribute__((vector_size(32)));

P_WIDE_INLINE P_wide P_wide_load(const unsigned char *p)
{
    P_wide bytes;
    __builtin_memcpy(&bytes, p, sizeof bytes);
    return bytes;
}

P_WIDE_INLINE P_wide P_wide_of(P_narrow low, P_narrow high)
{
#if defined(__clang__) || __GNUC__ >= 12
    return __builtin_shufflevector(low, high, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
                                   16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31);
#else
    typedef uint64_t P_words __attribute__((vector_size(16)));
    const P_wide_words both = {((P_words)low)[0], ((P_words)low)[1], ((P_words)high)[0],
                               ((P_words)high)[1]};
    return (P_wide)both;
#endif
}

P_WIDE_INLINE P_wide P_wide_splat(uint8_t byte)
{
    const P_wide zero = {0};
    return zero + byte;
}

/* Sixteen entries, made ready for P_wide_lookup. */
P_WIDE_INLINE P_wide P_wide_table(const unsigned char *entries)
{
    const uint64_t low = P_load64(entries), high = P_load64(entries + 8);
    const P_wide_words twice = {low, high, low, high};
    return (P_wide)twice;
}

/* Each index is below 16, or has its top bit set and gives 0. */
P_WIDE_INLINE P_wide P_wide_lookup(P_wide table, P_wide indices)
{
    return (P_wide)__builtin_ia32_pshufb256((P_wide_chars)table, (P_wide_chars)indices);
}

/* As signed bytes. */
P_WIDE_INLINE P_wide P_wide_greater(P_wide left, P_wide right)
{
    return (P_wide)((P_wide_signed)left > (P_wide_signed)right);
}

/* `mask` has 15 in every byte. */
P_WIDE_INLINE P_wide P_wide_high_nibbles_by(P_wide bytes, P_wide mask)
{
    return (P_wide)((P_wide_pairs)bytes >> 4) & mask;
}

/* The range must leave out at least one byte. */
P_WIDE_INLINE P_wide P_wide_between(P_wide bytes, uint8_t first, uint8_t last)
{
    const P_wide moved = bytes + P_wide_splat((uint8_t)(0x80 - first));
    const P_wide limit = P_wide_splat((uint8_t)(0x81 + last - first));
    return (P_wide)((P_wide_signed)limit > (P_wide_signed)moved);
}

P_WIDE_INLINE uint32_t P_wide_mask(P_wide comparison)
{
    return (uint32_t)__builtin_ia32_pmovmskb256((P_wide_chars)comparison);
}

#define P_wide_any(comparison) (P_wide_mask(comparison) != 0)
#define P_WIDE_OPERATION(name, operator)                 \
    P_WIDE_INLINE P_wide name(P_wide left, P_wide right) \
    {                                                    \
        return (P_wide)(left operator right);            \
    }
#else
typedef struct {
    P_narrow low, high;
} P_wide;

P_WIDE_INLINE P_wide P_wide_of(P_narrow low, P_narrow high)
{
    const P_wide both = {low, high};
    return both;
}

P_WIDE_INLINE P_wide P_wide_load(const unsigned char *p)
{
    return P_wide_of(P_narrow_load(p), P_narrow_load(p + 16));
}

P_WIDE_INLINE P_wide P_wide_splat(uint8_t byte)
{
    return P_wide_of(P_narrow_splat(byte), P_narrow_splat(byte));
}

P_WIDE_INLINE P_wide P_wide_table(const unsigned char *entries)
{
    return P_wide_of(P_narrow_load(entries), P_narrow_load(entries));
}

P_WIDE_INLINE P_wide P_wide_lookup(P_wide table, P_wide indices)
{
    return P_wide_of((P_narrow)vqtbl1q_u8((uint8x16_t)table.low, (uint8x16_t)indices.low),
                     (P_narrow)vqtbl1q_u8((uint8x16_t)table.high, (uint8x16_t)indices.high));
}

P_WIDE_INLINE P_wide P_wide_greater(P_wide left, P_wide right)
{
    return P_wide_of((P_narrow)((P_narrow_signed)left.low > (P_narrow_signed)right.low),
                     (P_narrow)((P_narrow_signed)left.high > (P_narrow_signed)right.high));
}

P_WIDE_INLINE P_wide P_wide_high_nibbles_by(P_wide bytes, P_wide mask)
{
    (void)mask;
    return P_wide_of(bytes.low >> 4, bytes.high >> 4);
}

P_WIDE_INLINE P_wide P_wide_between(P_wide bytes, uint8_t first, uint8_t last)
{
    return P_wide_of(P_narrow_between(bytes.low, first, last),
                     P_narrow_between(bytes.high, first, last));
}

P_WIDE_INLINE uint32_t P_wide_mask(P_wide comparison)
{
    const P_narrow weights = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    uint8x16_t sums =
        vpaddq_u8((uint8x16_t)(comparison.low & weights), (uint8x16_t)(comparison.high & weights));
    sums = vpaddq_u8(sums, sums);
    return vgetq_lane_u32(vreinterpretq_u32_u8(vpaddq_u8(sums, sums)), 0);
}

P_WIDE_INLINE int P_wide_any(P_wide comparison)
{
    const uint8x16_t either = (uint8x16_t)(comparison.low | comparison.high);
    return vgetq_lane_u64(vreinterpretq_u64_u8(vpmaxq_u8(either, either)), 0) != 0;
}

#define P_WIDE_OPERATION(name, operator)                             \
    P_WIDE_INLINE P_wide name(P_wide left, P_wide right)             \
    {                                                                \
        return P_wide_of((P_narrow)(left.low operator right.low),    \
                         (P_narrow)(left.high operator right.high)); \
    }
#endif

P_WIDE_OPERATION(P_wide_equal, ==)
P_WIDE_OPERATION(P_wide_and, &)
P_WIDE_OPERATION(P_wide_or, |)
P_WIDE_OPERATION(P_wide_xor, ^)
P_WIDE_OPERATION(P_wide_add, +)

P_WIDE_INLINE P_wide P_wide_high_nibbles(P_wide bytes)
{
    return P_wide_high_nibbles_by(bytes, P_wide_splat(15));
}

P_WIDE_INLINE P_wide P_wide_low_nibbles(P_wide bytes)
{
    return P_wide_and(bytes, P_wide_splat(15));
}

/* Looks up the low nibble of each byte below 0x80, and gives 0 for the others. */
P_WIDE_INLINE P_wide P_wide_lookup_ascii(P_wide table, P_wide bytes)
{
#ifndef __SSE2__
    bytes = P_wide_and(bytes, P_wide_splat(0x8f));
#endif
    return P_wide_lookup(table, bytes);
}
#endif

#endif
