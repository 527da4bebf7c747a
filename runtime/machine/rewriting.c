#include "runtime/machine/rewriting.h"

#include <string.h>

#include "lang/base/digraph.h"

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
static void mend_count(Arena *scratch, Rewriting *rewriting, const Rule *rule, Phrase *uncounted)
{
    for (int terminals = 0; terminals < 2; terminals++) {
        if (rewriting_count_in(rewriting, rule->left) <= rewriting_count_in(rewriting, rule->right))
            return;
        for (uint32_t i = 0; i < rule->left.count; i++) {
            const GrammarSymbol symbol = rule->left.items[i];
            if (grammar_is_terminal(symbol) != terminals ||
                !rewriting_has(rewriting, symbol, TRAIT_COUNTS))
                continue;
            remove_trait(rewriting, symbol, TRAIT_COUNTS);
            PUSH(scratch, *uncounted, symbol);
        }
    }
}

/* A rule is looked at again whenever a symbol of its right side stops counting. */
static void mend_counts(Context *context, Rewriting *rewriting, uint32_t symbol_count)
{
    Arena *scratch = arena_new(context);
    const Grammar *grammar = rewriting->grammar;
    Arcs uses = {0};
    Phrase uncounted = {0};
    for (uint32_t number = grammar->rules.count; number-- > 0;) {
        const Rule *rule = &grammar->rules.items[number];
        for (uint32_t i = 0; i < rule->right.count; i++)
            PUSH(scratch, uses, (Arc){rewriting_dense(grammar, rule->right.items[i]), number});
        mend_count(scratch, rewriting, rule, &uncounted);
    }
    const Digraph users = digraph_of(scratch, symbol_count, uses);
    while (uncounted.count > 0) {
        const Indices rules = digraph_next(&users, rewriting_dense(grammar, POP(uncounted)));
        for (uint32_t i = 0; i < rules.count; i++)
            if (i == 0 || rules.items[i] != rules.items[i - 1])
                mend_count(scratch, rewriting, &grammar->rules.items[rules.items[i]], &uncounted);
    }
    arena_free(scratch);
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
    mend_counts(arena->context, &rewriting, count);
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

Phrase rewriting_form(const Search *search, uint32_t node)
{
    const uint32_t length = search_node_length(search, node);
    return (Phrase){(GrammarSymbol *)search_node(search, node), length, length};
}

typedef struct {
    Search *search;
    const Rewriting *rewriting;
    FormFilter *filter;
    void *data;
    Phrase next;
    bool done;
} Walk;

static void rewrite_at(Walk *walk, uint32_t node, uint32_t at)
{
    Search *search = walk->search;
    const Grammar *grammar = walk->rewriting->grammar;
    const Phrase form = rewriting_form(search, node);
    const MoveSpan span =
        move_index_from(&walk->rewriting->rules, rewriting_dense(grammar, form.items[at]));
    if (!search_spend(search, (uint64_t)(span.end - span.begin) / WORK_PER_STEP))
        return;
    for (const IndexedMove *entry = span.begin; entry < span.end && !walk->done; entry++) {
        const Rule *rule = &grammar->rules.items[entry->move];
        const uint32_t after = at + rule->left.count;
        if (after > form.count || form.items[after - 1] != LAST(rule->left) ||
            memcmp(form.items + at, rule->left.items, rule->left.count * sizeof *form.items) != 0 ||
            !search_spend(search, 1 + (form.count + rule->right.count) / WORK_PER_STEP))
            continue;
        walk->next.count = 0;
        phrase_append(search->arena, &walk->next, phrase_before(form, at));
        phrase_append(search->arena, &walk->next, rule->right);
        phrase_append(search->arena, &walk->next, phrase_after(form, after));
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
