#include "backends/c/lexer/keywords.h"

#include <string.h>

#include "backends/c/bytes/perfect_hash.h"

static bool add_word(Text *word, const RegexNode *node)
{
    if (node->op == REGEX_SYMBOLS && symbol_set_size(node->symbols) == 1) {
        const Symbol symbol = node->symbols.ranges[0].first;
        if (word->arena->context->bytes)
            text_add_char(word, (char)symbol);
        else
            text_add_code_point(word, symbol);
        return !symbol_is_word(symbol) && word->count <= KEYWORD_MOST_BYTES;
    }
    if (node->op != REGEX_CONCAT && node->op != REGEX_GROUP)
        return false;
    for (uint32_t i = 0; i < node->children.count; i++)
        if (!add_word(word, node->children.items[i]))
            return false;
    return true;
}

Keywords keywords_possible(Arena *arena, const Lexer *lexer)
{
    Keywords possible = {0};
    Interner *seen = interner_new(arena);
    for (uint32_t rule = 0; rule < lexer->rules.count; rule++) {
        Text word = text_new(arena);
        if (possible.list.count == MOST_KEYWORDS ||
            !add_word(&word, lexer->rules.items[rule].regex->root))
            continue;
        const uint32_t seen_count = interner_count(seen);
        if (interner_add(seen, text_string(&word), word.count) < seen_count ||
            !lexer->rules.items[rule].name)
            continue;
        Keyword keyword = {.rule = rule};
        memcpy(keyword.text, text_string(&word), word.count);
        keyword.text[KEYWORD_MOST_BYTES] = (uint8_t)word.count;
        PUSH(arena, possible.list, keyword);
    }
    return possible;
}

Keywords keywords_hosted(Arena *arena, const Lexer *lexer, Keywords possible, const ByteDfa *dfa)
{
    Keywords hosted = {.is_host = NEW_ARRAY(arena, bool, lexer->rules.count)};
    for (uint32_t i = 0; i < possible.list.count; i++) {
        const Keyword keyword = possible.list.items[i];
        uint32_t state = dfa->start[BYTE_KIND_EDGE];
        for (uint32_t at = 0; at < keyword.text[KEYWORD_MOST_BYTES]; at++)
            state = byte_dfa_step(dfa, state, keyword.text[at]);
        const uint32_t host = dfa->match[state];
        if (host != NONE && host > keyword.rule && lexer->rules.items[host].name) {
            hosted.is_host[host] = true;
            PUSH(arena, hosted.list, keyword);
        }
    }
    return hosted;
}

void keywords_print(CUnit *unit, Keywords keywords, const uint32_t *kinds)
{
    /* Number 0 has no size, and so is no token. */
    const uint32_t count = keywords.list.count;
    uint64_t *texts = NEW_ARRAY(unit->arena, uint64_t, 2 * (count + 1));
    uint32_t *keyword_kinds = NEW_ARRAY(unit->arena, uint32_t, count + 1);
    for (uint32_t i = 0; i < count; i++) {
        keyword_kinds[i + 1] = kinds[keywords.list.items[i].rule];
        for (uint32_t at = 0; at <= KEYWORD_MOST_BYTES; at++)
            texts[2 * (i + 1) + at / 8] |= (uint64_t)keywords.list.items[i].text[at] << at % 8 * 8;
    }
    c_write_perfect_hash(unit, "P_keyword",
                         "By keyword: its bytes, with their count as the sixteenth.", texts, count,
                         2);
    c_write_table(unit, "By keyword: its kind.", "P_keyword_kinds", keyword_kinds, count + 1);
    c_embed(unit, "lexer/keywords.h");
}
