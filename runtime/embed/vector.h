/* Vectors of 16 bytes, which need no test at run time: SSE2 or NEON. A comparison gives 0xff in
 * each byte where it holds, and a mask has bit i for byte i. */
#ifndef P_VECTOR_H
#define P_VECTOR_H

#include "runtime/embed/compiler.h"

#if defined(NERODE_PORTABLE) || !defined(__GNUC__) || defined(__TINYC__)
#define P_HAS_VECTORS 0
#elif defined(__SSE2__)
#define P_HAS_VECTORS 1
#elif defined(__aarch64__) && defined(__ARM_NEON) && !defined(__ARM_BIG_ENDIAN)
#include <arm_neon.h>
#define P_HAS_VECTORS 1
#else
#define P_HAS_VECTORS 0
#endif

#if P_HAS_VECTORS
/* The operators & | ^ ~ + - work on these, byte by byte. */
typedef uint8_t P_narrow __attribute__((vector_size(16)));
typedef int8_t P_narrow_signed __attribute__((vector_size(16)));

P_ALWAYS_INLINE P_narrow P_narrow_load(const unsigned char *p)
{
    P_narrow bytes;
    __builtin_memcpy(&bytes, p, sizeof bytes);
    return bytes;
}

P_ALWAYS_INLINE P_narrow P_narrow_splat(uint8_t byte)
{
    const P_narrow zero = {0};
    return zero + byte;
}

P_ALWAYS_INLINE P_narrow P_narrow_equal(P_narrow left, P_narrow right)
{
    return (P_narrow)(left == right);
}

/* The range must leave out at least one byte. */
P_ALWAYS_INLINE P_narrow P_narrow_between(P_narrow bytes, uint8_t first, uint8_t last)
{
    const P_narrow moved = bytes + P_narrow_splat((uint8_t)(0x80 - first));
    const P_narrow limit = P_narrow_splat((uint8_t)(0x81 + last - first));
    return (P_narrow)((P_narrow_signed)limit > (P_narrow_signed)moved);
}

P_ALWAYS_INLINE uint32_t P_narrow_mask(P_narrow comparison)
{
#ifdef __SSE2__
    typedef char P_chars __attribute__((vector_size(16)));
    return (uint32_t)__builtin_ia32_pmovmskb128((P_chars)comparison);
#else
    const P_narrow weights = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    const uint8x16_t bits = (uint8x16_t)(comparison & weights);
    return vaddv_u8(vget_low_u8(bits)) | (uint32_t)vaddv_u8(vget_high_u8(bits)) << 8;
#endif
}
#endif

#endif
