/* Keywords are read as the names that they look like, and then found by a perfect hash. */
#include "runtime/embed/compiler.h"

#ifndef P_GENERATED
#include "runtime/embed/lexer/supplied.h"
#endif

/* The kind of the keyword that this token is, or else `kind`. */
P_ALWAYS_INLINE int P_keyword_or(const unsigned char *text, size_t n, size_t start, size_t end,
                                 int kind)
{
    static const unsigned char masks[32] = {255, 255, 255, 255, 255, 255, 255, 255,
                                            255, 255, 255, 255, 255, 255, 255, 255};
    const size_t size = end - start;
    uint64_t low = 0, high = 0, differs;
    size_t number;
    if (size >= 16)
        return kind;
    if (P_IS_LIKELY(n - start >= 16)) {
        low = P_load64(text + start) & P_load64(masks + 16 - size);
        high = P_load64(text + start + 8) & P_load64(masks + 24 - size);
    } else {
        while (end-- > start) {
            high = high << 8 | low >> 56;
            low = low << 8 | text[end];
        }
    }
    high |= (uint64_t)size << 56;
    number = P_keyword_number(P_keyword_mix(P_keyword_mix(0, low), high));
    differs = (P_keyword_keys[2 * number] ^ low) | (P_keyword_keys[2 * number + 1] ^ high);
    /* By arithmetic, since a branch on this is hard to predict. */
    return kind ^ ((kind ^ (int)P_keyword_kinds[number]) & -(differs == 0));
}
