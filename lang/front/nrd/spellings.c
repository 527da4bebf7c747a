#include "lang/front/nrd/spellings.h"

#include <string.h>
#include <unistr.h>

Spellings spellings_new(Arena *arena)
{
    return (Spellings){.steps = interner_new(arena)};
}

void spellings_add(Spellings *spellings, const char *name, uint32_t value)
{
    if (strlen(name) > LONGEST_SPELLING)
        return;
    uint32_t node = 0;
    ucs4_t character;
    for (const uint8_t *at = (const uint8_t *)name; (at = u8_next(&character, at));) {
        const uint32_t step[] = {node, character};
        node = interner_add(spellings->steps, step, sizeof step) + 1;
        if (node > spellings->values.count)
            PUSH(spellings->steps->arena, spellings->values, NONE);
    }
    if (node > 0 && spellings->values.items[node - 1] == NONE)
        spellings->values.items[node - 1] = value;
}

uint32_t spellings_match(const Spellings *spellings, const Character *text, uint32_t *value)
{
    uint32_t longest = 0;
    for (uint32_t node = 0, length = 0; text[length].plain; node++) {
        const uint32_t step[] = {node, text[length++].plain};
        node = interner_find(spellings->steps, step, sizeof step);
        if (node == NONE)
            break;
        if (spellings->values.items[node] != NONE) {
            *value = spellings->values.items[node];
            longest = length;
        }
    }
    return longest;
}
