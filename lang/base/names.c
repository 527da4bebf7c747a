#include "lang/base/names.h"

#include <string.h>
#include <strings.h>
#include <uniwidth.h>

#include "lang/base/text.h"

enum { LONGEST_COMPARED = 64 };

static size_t count_digits(const char *text)
{
    size_t count = 0;
    while (text[count] >= '0' && text[count] <= '9')
        count++;
    return count;
}

int name_compare_natural(const char *left, const char *right)
{
    const char *a = left, *b = right;
    while (*a && *b) {
        size_t a_digits = count_digits(a), b_digits = count_digits(b);
        if (a_digits == 0 || b_digits == 0) {
            if (*a != *b)
                break;
            a++, b++;
            continue;
        }
        for (; a_digits > 1 && *a == '0'; a_digits--)
            a++;
        for (; b_digits > 1 && *b == '0'; b_digits--)
            b++;
        int order = a_digits != b_digits ? ORDER(a_digits, b_digits) : memcmp(a, b, a_digits);
        if (order != 0)
            return order;
        a += a_digits, b += b_digits;
    }
    return *a != *b ? ORDER((unsigned char)*a, (unsigned char)*b) : strcmp(left, right);
}

/* Edits that turn one into the other. A swap of neighbours is one edit, and case is free. */
static size_t edit_distance(const char *a, size_t a_size, const char *b, size_t b_size)
{
    uint8_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (size_t i = 0; i <= a_size; i++) {
        for (size_t j = 0; j <= b_size; j++) {
            int best = (int)(i + j);
            if (i > 0 && j > 0) {
                best = MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
                int replaced = cost[i - 1][j - 1] + (strncasecmp(a + i - 1, b + j - 1, 1) != 0);
                best = MIN(best, replaced);
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = MIN(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = (uint8_t)best;
        }
    }
    return cost[a_size][b_size];
}

const char *name_nearest(const char *name, Names candidates)
{
    const size_t size = strlen(name);
    const char *nearest = NULL;
    size_t too_far = (size + 1) / 3 + 1;
    for (uint32_t i = 0; i < candidates.count && size <= LONGEST_COMPARED; i++) {
        const char *candidate = candidates.items[i];
        const size_t candidate_size = strlen(candidate);
        if (candidate_size > LONGEST_COMPARED)
            continue;
        const size_t distance = edit_distance(name, size, candidate, candidate_size);
        if (distance < too_far) {
            nearest = candidate;
            too_far = distance;
        }
    }
    return nearest;
}

const char *name_suggestion(Arena *arena, const char *name, Names candidates)
{
    const char *nearest = name_nearest(name, candidates);
    return nearest ? format_string(arena, "; did you mean '%s'?", nearest) : "";
}

size_t display_width(const char *text, size_t size)
{
    return (size_t)u8_width((const uint8_t *)text, size, "UTF-8");
}
