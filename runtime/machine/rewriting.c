#include "runtime/machine/rewriting.h"

#include <string.h>

/* A step is a rewriting, and one more for this many symbols copied or rules tried, so that the
 * step limit bounds the time however long the forms grow. */
enum { WORK_PER_STEP = 2 };
/* Up to this many forms the search is purely breadth first, so a derivation is a shortest one. */
enum { FORMS_BETWEEN_DIVES = 1024 };

static void remove_trait(Rewriting *rewriting, GrammarSymbol symbol, unsigned trait)
{
    rewriting->traits[rewriting_dense(rewriting->grammar, symbol)] &= (uint8_t)~trait;
}

uint32_t rewriting_count_in(const Rewriting *rewriting, Phrase phrase)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < phrase.count; i++)
        count += rewriting_has(rewriting, phrase.items[i], TRAIT_COUNTS);
    return count;
}

/* Stops counting the left side of a rule that would lower the count, its variables first. */
static bool mend_count(Rewriting *rewriting, const Rule *rule)
{
    bool changed = false;
    for (int terminals = 0; terminals < 2; terminals++) {
        if (rewriting_count_in(rewriting, rule->left) <= rewriting_count_in(rewriting, rule->right))
            break;
        changed = true;
        for (uint32_t i = 0; i < rule->left.count; i++)
            if (grammar_is_terminal(rule->left.items[i]) == terminals)
                remove_trait(rewriting, rule->left.items[i], TRAIT_COUNTS);
    }
    return changed;
}

static GrammarSymbol from_end(Phrase phrase, uint32_t i, unsigned trait)
{
    if (i >= phrase.count)
        return NONE;
    return phrase.items[trait == TRAIT_FIXED_FIRST ? i : phrase.count - 1 - i];
}

/* The fixed terminals at one end of the left side must be at that end of the right side. */
static void mend_end(Rewriting *rewriting, const Rule *rule, unsigned trait)
{
    for (uint32_t i = 0; i < rule->left.count; i++) {
        const GrammarSymbol symbol = from_end(rule->left, i, trait);
        if (symbol != from_end(rule->right, i, trait))
            remove_trait(rewriting, symbol, trait);
        if (!rewriting_has(rewriting, symbol, trait))
            return;
    }
}

Rewriting rewriting_of(Arena *arena, const Grammar *grammar)
{
    const uint32_t variable_count = grammar_variable_count(grammar);
    const uint32_t count = variable_count + interner_count(grammar->terminals);
    Rewriting rewriting = {.grammar = grammar,
                           .traits = NEW_ARRAY(arena, uint8_t, count),
                           .is_noncontracting = grammar_is_noncontracting(grammar)};
    memset(rewriting.traits, TRAIT_COUNTS | TRAIT_INERT | TRAIT_FIXED_FIRST | TRAIT_FIXED_LAST,
           count);
    memset(rewriting.traits, TRAIT_COUNTS | TRAIT_INERT, variable_count);

    for (uint32_t number = 0; number < grammar->rules.count; number++) {
        const Rule *rule = &grammar->rules.items[number];
        PUSH(arena, rewriting.rules.entries,
             (IndexedMove){rewriting_dense(grammar, rule->left.items[0]), 0, number});
        for (uint32_t i = 0; i < rule->left.count; i++)
            remove_trait(&rewriting, rule->left.items[i], TRAIT_INERT);
        mend_end(&rewriting, rule, TRAIT_FIXED_FIRST);
        mend_end(&rewriting, rule, TRAIT_FIXED_LAST);
    }
    move_index_finish(arena, &rewriting.rules, count);

    /* Rules tend to be written from the start down, and a change travels up. */
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t number = grammar->rules.count; number-- > 0;)
            changed |= mend_count(&rewriting, &grammar->rules.items[number]);
    }
    return rewriting;
}

bool grammar_is_noncontracting(const Grammar *grammar)
{
    bool start_vanishes = false, start_recurs = false;
    for (uint32_t number = 0; number < grammar->rules.count; number++) {
        const Rule *rule = &grammar->rules.items[number];
        if (rule->left.count == 1 && rule->left.items[0] == grammar->start &&
            rule->right.count == 0)
            start_vanishes = true;
        else if (rule->right.count < rule->left.count)
            return false;
        for (uint32_t i = 0; i < rule->right.count; i++)
            start_recurs |= rule->right.items[i] == grammar->start;
    }
    return !(start_vanishes && start_recurs);
}

Phrase rewriting_form(Arena *arena, const Search *search, uint32_t node)
{
    const uint32_t length = search_node_length(search, node);
    return (Phrase){COPY_ARRAY(arena, GrammarSymbol, search_node(search, node), length), length,
                    length};
}

typedef struct {
    Search *search;
    const Rewriting *rewriting;
    FormFilter *filter;
    void *data;
    Phrase next;
    bool done;
} Walk;

static void append(Arena *arena, Phrase *phrase, const GrammarSymbol *symbols, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        PUSH(arena, *phrase, symbols[i]);
}

static void rewrite_at(Walk *walk, uint32_t node, uint32_t at)
{
    Search *search = walk->search;
    const Grammar *grammar = walk->rewriting->grammar;
    const GrammarSymbol *form = search_node(search, node);
    const uint32_t length = search_node_length(search, node);
    const MoveSpan span =
        move_index_from(&walk->rewriting->rules, rewriting_dense(grammar, form[at]));
    if (!search_spend(search, (uint64_t)(span.end - span.begin) / WORK_PER_STEP))
        return;
    for (const IndexedMove *entry = span.begin; entry < span.end && !walk->done; entry++) {
        const Rule *rule = &grammar->rules.items[entry->move];
        const uint32_t after = at + rule->left.count;
        if (after > length || form[after - 1] != LAST(rule->left) ||
            memcmp(form + at, rule->left.items, rule->left.count * sizeof *form) != 0 ||
            !search_spend(search, 1 + (length + rule->right.count) / WORK_PER_STEP))
            continue;
        walk->next.count = 0;
        append(search->arena, &walk->next, form, at);
        append(search->arena, &walk->next, rule->right.items, rule->right.count);
        append(search->arena, &walk->next, form + after, length - after);
        if (walk->filter(walk->data, walk->next, &walk->done))
            search_add(search, walk->next.items, walk->next.count,
                       (SearchOrigin){node, entry->move});
    }
}

/* What lies between two inert symbols is rewritten apart from the rest, so the first such stretch
 * that holds a variable may as well go first. */
static void expand(Walk *walk, uint32_t node)
{
    const GrammarSymbol *form = search_node(walk->search, node);
    bool after_variable = false;
    for (uint32_t at = 0; at < search_node_length(walk->search, node) && !walk->done; at++) {
        after_variable |= !grammar_is_terminal(form[at]);
        if (!rewriting_has(walk->rewriting, form[at], TRAIT_INERT))
            rewrite_at(walk, node, at);
        else if (after_variable)
            return;
    }
}

/* Follows the newest form for as long as that finds a newer one. Where the order of the rewritings
 * hardly matters, this gets to the end of a long derivation without listing all the orders. */
static void dive(Walk *walk)
{
    for (uint32_t known = 0; known < search_count(walk->search);) {
        known = search_count(walk->search);
        expand(walk, known - 1);
    }
}

bool rewriting_search(Search *search, const Rewriting *rewriting, FormFilter *filter, void *data)
{
    Walk walk = {.search = search, .rewriting = rewriting, .filter = filter, .data = data};
    search_add(search, &rewriting->grammar->start, 1, (SearchOrigin){0});
    for (uint32_t node = 0; node < search_count(search) && !walk.done && !search->open; node++) {
        expand(&walk, node);
        if (rewriting->is_noncontracting && (node + 1) % FORMS_BETWEEN_DIVES == 0)
            dive(&walk);
    }
    return walk.done;
}
