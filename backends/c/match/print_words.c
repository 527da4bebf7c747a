#include "backends/c/bytes/perfect_hash.h"
#include "backends/c/match/print.h"

/* What words.h makes of a text of 1 to 16 bytes. */
static void encode(const ShortWord *word, uint64_t *key, uint32_t width)
{
    const uint8_t *bytes = word->bytes;
    const uint32_t size = word->size, last = size - 4, inner = last > 4 ? 4 : 0;
    key[0] =
        bytes[0] | (uint32_t)bytes[size / 2] << 8 | (uint32_t)bytes[size - 1] << 16 | size << 24;
    const uint32_t quarters[] = {0, last, inner, last - inner};
    for (uint32_t at = 0; at < 8 * (width - 1) && size >= 4; at++)
        key[1 + at / 8] |= (uint64_t)bytes[quarters[at / 4] + at % 4] << at % 8 * 8;
}

void match_print_words(CUnit *unit, const MatchPlan *plan)
{
    const uint32_t width = plan->lengths.most > 8 ? 3 : 2;
    uint64_t *keys = NEW_ARRAY(unit->arena, uint64_t, (plan->words.count + 1) * width);
    for (uint32_t i = 0; i < plan->words.count; i++)
        encode(&plan->words.items[i], keys + (i + 1) * width, width);
    c_write_perfect_hash(unit, "P_word",
                         "By word: its length and its bytes, as they are loaded below.", keys,
                         plan->words.count, width);
    c_set_switch(unit, "P_MATCH_WORDS_ARE_LONG", width == 3);
    c_embed(unit, "match/words.h");
}
