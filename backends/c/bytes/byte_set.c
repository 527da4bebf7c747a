#include "backends/c/bytes/byte_set.h"

#include <string.h>

void byte_set_add_range(ByteSet *set, unsigned first, unsigned last)
{
    for (unsigned byte = first; byte <= last; byte++)
        byte_set_add(set, byte);
}

ByteSet byte_set_union(ByteSet left, ByteSet right)
{
    bitset_merge(left.bits, right.bits, COUNT_OF(left.bits));
    return left;
}

ByteSet byte_set_intersection(ByteSet left, ByteSet right)
{
    for (size_t i = 0; i < COUNT_OF(left.bits); i++)
        left.bits[i] &= right.bits[i];
    return left;
}

ByteSet byte_set_complement(ByteSet set)
{
    return (ByteSet){{~set.bits[0], ~set.bits[1], ~set.bits[2], ~set.bits[3]}};
}

ByteSet byte_set_ascii_part(ByteSet set)
{
    return (ByteSet){{set.bits[0], set.bits[1]}};
}

bool byte_set_equal(ByteSet left, ByteSet right)
{
    return memcmp(&left, &right, sizeof left) == 0;
}

uint32_t byte_set_size(ByteSet set)
{
    uint32_t size = 0;
    for (size_t i = 0; i < COUNT_OF(set.bits); i++)
        size += (uint32_t)__builtin_popcountll(set.bits[i]);
    return size;
}

unsigned byte_set_next(const ByteSet *set, unsigned from)
{
    for (; from < 256; from = (from | 63) + 1) {
        uint64_t later = set->bits[from / 64] >> (from % 64);
        if (later)
            return from + (unsigned)__builtin_ctzll(later);
    }
    return 256;
}

/* These figures are parts in 10,000: rough ones, for a mix of prose, logs and code. Digits
 * count for more, as a text that is searched for numbers is likely to be full of them. */
static unsigned ascii_share(unsigned byte)
{
    static const uint16_t letters[26] = {580, 110, 220, 290, 880, 160, 150, 380, 510,
                                         15,  65,  310, 200, 500, 570, 150, 10,  440,
                                         470, 660, 230, 75,  150, 20,  160, 10};
    if (byte >= 'a' && byte <= 'z')
        return letters[byte - 'a'];
    if (byte >= 'A' && byte <= 'Z')
        return 8 + letters[byte - 'A'] / 16;
    if (byte >= '0' && byte <= '9')
        return byte <= '2' ? 240 : 150;
    switch (byte) {
    case ' ': return 1500;
    case '\n': return 200;
    case '.': return 160;
    case ',': return 110;
    case '\0': return 20;
    case 0x7f: return 1;
    default: break;
    }
    if (strchr("\"'-/:_", (int)byte))
        return 60;
    if (strchr("();=\t\r", (int)byte))
        return 35;
    return byte < ' ' ? 1 : 10;
}

/* In UTF-8 a script has few leading bytes, so those are common and the others tell letters apart.
 * Greek and Cyrillic capitals end in 0x90 to 0xaf. */
static unsigned high_share(unsigned byte)
{
    if (byte <= 0xbf)
        return byte >= 0x90 && byte <= 0xaf ? 80 : 150;
    if (byte >= 0xce && byte <= 0xdb)
        return 1500;
    if (byte == 0xe0 || byte == 0xe3)
        return 1500;
    if (byte == 0xc3 || (byte >= 0xe4 && byte <= 0xed))
        return 450;
    return byte <= 0xf0 && byte >= 0xc2 ? 40 : 5;
}

double byte_frequency(unsigned byte)
{
    return (byte < 0x80 ? ascii_share(byte) : high_share(byte)) / 10000.0;
}

double byte_set_frequency(ByteSet set)
{
    double sum = 0;
    for (unsigned byte = byte_set_next(&set, 0); byte < 256 && sum < 1;
         byte = byte_set_next(&set, byte + 1))
        sum += byte_frequency(byte);
    return MIN(sum, 1);
}
