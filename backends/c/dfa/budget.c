#include "backends/c/dfa/budget.h"

#include <string.h>

#include "lang/ir/regex_text.h"

enum { LONGEST_QUOTE = 60, NOTABLE_WEIGHT = 8, LONG_WORD = 64 };

static size_t written_size(Language language)
{
    if (language.kind == KIND_AUTOMATON)
        return language.automaton->edges.count;
    if (language.kind == KIND_REGEX)
        return language.regex->written ? strlen(language.regex->written)
                                       : (size_t)MIN(language.regex->root->size, LONG_WORD);
    size_t size = 0;
    for (uint32_t i = 0; i < language.lexer->rules.count; i++)
        size += written_size(LANGUAGE_REGEX(language.lexer->rules.items[i].regex));
    return size;
}

DfaBudget budget_for(const CUnit *unit, Language language)
{
    const size_t size = written_size(language);
    const size_t states = (unit->options->small ? 2000 : 10000) + 3 * size;
    return (DfaBudget){(uint32_t)MIN(states, unit->arena->context->limits.states),
                       (unit->options->small ? 8000 : 50000) + 8 * size};
}

static uint32_t copies_of(const RegexNode *repeat)
{
    return repeat->max == REPEAT_UNBOUNDED ? MAX(repeat->min, 1) : repeat->max;
}

/* About how many states it takes. */
static double weight_of(const RegexNode *node)
{
    double weight = 0;
    for (uint32_t i = 0; i < node->children.count; i++)
        weight += weight_of(node->children.items[i]);
    if (node->op == REGEX_SYMBOLS) {
        weight = 1;
        for (uint32_t i = 0; i < node->symbols.count; i++)
            weight += node->symbols.ranges[i].last >= 0x80 ? 0.5 : 0;
    }
    return node->op == REGEX_REPEAT ? weight * copies_of(node) : weight;
}

static const RegexNode *heaviest_child(const RegexNode *node)
{
    const RegexNode *heaviest = NULL;
    double most = -1;
    for (uint32_t i = 0; i < node->children.count; i++) {
        const double weight = weight_of(node->children.items[i]);
        if (weight > most) {
            most = weight;
            heaviest = node->children.items[i];
        }
    }
    return heaviest;
}

static const char *quoted(Arena *arena, const Regex *regex, const RegexNode *node)
{
    /* A repeat's place is that of its count. */
    Location at = node->at;
    const Location before = node->op == REGEX_REPEAT ? node->children.items[0]->at : NOWHERE;
    if (before.source == at.source && before.offset + before.length == at.offset)
        at = (Location){at.source, before.offset, before.length + at.length};
    const char *text = at.source && at.length > 0
                           ? arena_string(arena, at.source->text + at.offset, at.length)
                           : regex_node_text(arena, regex, node);
    int size = (int)strcspn(text, "\n");
    if (size <= LONGEST_QUOTE && !text[size])
        return text;
    size = MIN(size, LONGEST_QUOTE);
    while (size > 0 && (text[size] & 0xC0) == 0x80)
        size--;
    return format_string(arena, "%.*s…", size, text);
}

const char *budget_culprit(Arena *arena, Language language)
{
    if (language.kind != KIND_REGEX)
        return NULL;
    const RegexNode *root = language.regex->root;
    const double total = weight_of(root);
    for (const RegexNode *node = root; node; node = heaviest_child(node)) {
        const double weight = weight_of(node);
        if (weight < NOTABLE_WEIGHT || weight < total / 4)
            break;
        if (node->op == REGEX_REPEAT && copies_of(node) >= 4)
            return format_string(arena, "the repeat %s is written out %u times",
                                 quoted(arena, language.regex, node), copies_of(node));
        if (node->op == REGEX_SYMBOLS)
            return format_string(arena, "the class %s has %u ranges to decode from UTF-8",
                                 quoted(arena, language.regex, node), node->symbols.count);
        if (node->op == REGEX_UNION && node->children.count >= NOTABLE_WEIGHT)
            return format_string(arena, "%s has %u alternatives",
                                 quoted(arena, language.regex, node), node->children.count);
    }
    return NULL;
}
