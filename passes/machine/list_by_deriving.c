/* The words of a grammar of type 0 or 1: the terminal forms that a search finds among those which
 * can still shrink to the length wanted. That length grows by steps, so short words come soon. */
#include "passes/machine/searches.h"
#include "runtime/machine/rewriting.h"

typedef struct {
    Arena *arena;
    const Rewriting *rewriting;
    uint32_t max_length;
    bool dropped_a_form;
    VECTOR(Word) words;
} Round;

static bool is_short_enough(void *data, Phrase form, bool *done)
{
    Round *round = data;
    *done = false;
    const bool fits = rewriting_count_in(round->rewriting, form) <= round->max_length;
    round->dropped_a_form |= !fits;
    return fits;
}

/* Adds every word that a form of terminals spells: more than one if a terminal is a class. */
static void add_words(Round *round, Phrase form)
{
    for (uint64_t combination = 0;; combination++) {
        Word word = {NEW_ARRAY(round->arena, Symbol, form.count), form.count, form.count};
        uint64_t rest = combination;
        for (uint32_t i = 0; i < form.count; i++) {
            const SymbolSet set =
                grammar_terminal_symbols(round->rewriting->grammar, form.items[i]);
            if (set.count == 0)
                return;
            uint32_t choice = (uint32_t)(rest % symbol_set_size(set));
            rest /= symbol_set_size(set);
            const SymbolRange *range = set.ranges;
            for (; choice > range->last - range->first; range++)
                choice -= range->last - range->first + 1;
            word.items[i] = range->first + choice;
        }
        if (rest > 0)
            return;
        context_check_states(round->arena->context, round->words.count);
        PUSH(round->arena, round->words, word);
    }
}

static int compare_words(const void *left, const void *right)
{
    return word_compare(*(const Word *)left, *(const Word *)right);
}

static void collect_words(Round *round, const Search *search)
{
    for (uint32_t node = 0; node < search_count(search); node++) {
        const Phrase form = rewriting_form(search, node);
        uint32_t terminals = 0;
        while (terminals < form.count && grammar_is_terminal(form.items[terminals]))
            terminals++;
        if (terminals == form.count && form.count > round->max_length)
            round->dropped_a_form = true;
        else if (terminals == form.count)
            add_words(round, form);
    }
    sort_items(round->words.items, round->words.count, sizeof(Word), compare_words);
}

Findings list_by_deriving(Arena *arena, const Grammar *grammar, WordQuery query,
                          uint64_t step_budget)
{
    const Rewriting rewriting = rewriting_of(arena, grammar);
    Findings findings = {0};
    uint64_t spent = 0;
    for (uint32_t length = query.most == NONE && query.max_length != NONE ? query.max_length : 0;;
         length = (uint32_t)MIN((uint64_t)length + length / 2 + 1, query.max_length)) {
        Round round = {
            .arena = arena_new(arena->context), .rewriting = &rewriting, .max_length = length};
        Search search = search_new(round.arena, MIN(step_budget, arena->context->limits.steps));
        rewriting_search(&search, &rewriting, is_short_enough, &round);
        collect_words(&round, &search);

        /* The earlier rounds were complete, so their words are the first ones. */
        WordList *list = &findings.list;
        for (uint32_t i = 0; i < round.words.count && !list->cut_short; i++)
            if (list->words.count == 0 || word_compare(round.words.items[i], LAST(list->words)) > 0)
                word_list_add(arena, &findings.list, query.most, round.words.items[i]);
        findings.first_is_least |=
            list->words.count > 0 && (!search.open || list->words.items[0].count == 0);
        findings.exhausted = !search.open && !round.dropped_a_form && !list->cut_short;
        spent += search.steps + 1;
        if (search.open)
            list->open = format_string(arena, "%s", search.open);
        arena_free(round.arena);
        if (list->open || list->cut_short || findings.exhausted || length == query.max_length)
            return findings;
        if (spent > step_budget) {
            list->open = step_limit_reason(arena, step_budget);
            return findings;
        }
    }
}
