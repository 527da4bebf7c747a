/* Hints and bit operations, each with a plain C99 form. */
#ifndef P_COMPILER_H
#define P_COMPILER_H

#include <stddef.h>
#include <stdint.h>

#ifdef __GNUC__
#define P_ALWAYS_INLINE static inline __attribute__((always_inline, unused))
#define P_NEVER_INLINE static __attribute__((noinline, unused))
#define P_IS_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define P_IS_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#else
#define P_ALWAYS_INLINE static inline
#define P_NEVER_INLINE static
#define P_IS_LIKELY(condition) (condition)
#define P_IS_UNLIKELY(condition) (condition)
#endif

#if defined(__clang__)
#define P_UNROLL_LOOP _Pragma("unroll 16")
#elif defined(__GNUC__) && __GNUC__ >= 8
#define P_UNROLL_LOOP _Pragma("GCC unroll 16")
#else
#define P_UNROLL_LOOP
#endif

/* The number of the lowest bit that is set. There must be one. */
P_ALWAYS_INLINE unsigned P_lowest_bit(uint64_t bits)
{
#ifdef __GNUC__
    return (unsigned)__builtin_ctzll(bits);
#else
    unsigned bit = 0;
    while (!(bits >> bit & 1))
        bit++;
    return bit;
#endif
}

/* The number of the highest bit that is set. There must be one. */
P_ALWAYS_INLINE unsigned P_highest_bit(uint64_t bits)
{
#ifdef __GNUC__
    return 63 - (unsigned)__builtin_clzll(bits);
#else
    unsigned bit = 63;
    while (!(bits >> bit & 1))
        bit--;
    return bit;
#endif
}

/* The first byte is the lowest. Compilers make one load of each of these. */
P_ALWAYS_INLINE uint32_t P_load32(const unsigned char *p)
{
    return (uint32_t)p[0] | (uint32_t)p[1] << 8 | (uint32_t)p[2] << 16 | (uint32_t)p[3] << 24;
}

P_ALWAYS_INLINE uint64_t P_load64(const unsigned char *p)
{
    return P_load32(p) | (uint64_t)P_load32(p + 4) << 32;
}

#endif
