/* Removes unit rules where the chains are long. Each cycle of them becomes one variable, and only
 * the variables that the start still reaches are written.
 *
 * A chain of n variables that are all used would still give n² rules. So it is cut into blocks, as
 * a Fenwick tree cuts an array: A keeps the rules of its chain down to a border variable, and each
 * use of A becomes a use of A, or of its border, or of that one's border, and so on. A rule is then
 * in log n blocks, and a use has log n cases. */
#include "passes/grammar/chains.h"
#include "passes/grammar/steps.h"

typedef struct {
    Chains chains;
    uint32_t *border; /* by variable, or NONE if its block is its whole chain */
    bool *is_reached;
    Indices reached;
    Phrase variant;
} Blocks;

static const Grammar *merge_cycles(Arena *arena, const Grammar *grammar)
{
    Draft draft = draft_like(arena->context, grammar);
    const Chains chains = chains_new(draft.scratch, grammar);
    const StrongComponents cycles = digraph_components(draft.scratch, &chains.units);
    uint32_t *leader = NEW_ARRAY(draft.scratch, uint32_t, grammar_variable_count(grammar));
    for (uint32_t variable = 0; variable < grammar_variable_count(grammar); variable++)
        leader[variable] = digraph_next(&cycles.members, cycles.of[variable]).items[0];

    draft.grammar->start = leader[grammar->start];
    Phrase merged = {0};
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        const GrammarSymbol left = leader[grammar_left(grammar, rule)];
        const Phrase right = grammar_right(grammar, rule);
        merged.count = 0;
        for (uint32_t i = 0; i < right.count; i++)
            PUSH(draft.scratch, merged,
                 grammar_is_terminal(right.items[i]) ? right.items[i] : leader[right.items[i]]);
        if (merged.count != 1 || merged.items[0] != left)
            draft_add(&draft, left, merged);
    }
    return draft_finish(arena, &draft);
}

static Blocks whole_chains(Arena *scratch, const Grammar *grammar)
{
    const uint32_t count = grammar_variable_count(grammar);
    return (Blocks){.chains = chains_new(scratch, grammar),
                    .border = indices_filled(scratch, count, NONE),
                    .is_reached = NEW_ARRAY(scratch, bool, count)};
}

/* A variable of height h, counted along its longest path of unit rules, has its border on that
 * path, at h less its lowest bit. Rules are split first, or their cases would multiply. */
static Blocks cut_chains(Arena *scratch, const Grammar *grammar)
{
    grammar = grammar_split_rules(scratch, grammar, NULL);
    Blocks blocks = whole_chains(scratch, grammar);
    const uint32_t *lowest_first = digraph_components(scratch, &blocks.chains.units).members.to;
    uint32_t *height = NEW_ARRAY(scratch, uint32_t, grammar_variable_count(grammar));
    for (uint32_t v = 0; v < grammar_variable_count(grammar); v++) {
        const uint32_t variable = lowest_first[v];
        const Indices next = digraph_next(&blocks.chains.units, variable);
        uint32_t border = NONE;
        for (uint32_t i = 0; i < next.count; i++)
            if (border == NONE || height[next.items[i]] > height[border])
                border = next.items[i];
        height[variable] = border == NONE ? 1 : height[border] + 1;
        while (border != NONE && height[border] > (height[variable] & (height[variable] - 1)))
            border = blocks.border[border];
        blocks.border[variable] = border;
    }
    blocks.border[grammar->start] = NONE;
    return blocks;
}

static Phrase first_variant(Blocks *blocks, uint32_t rule)
{
    blocks->variant.count = 0;
    phrase_append(blocks->chains.scratch, &blocks->variant,
                  grammar_right(blocks->chains.grammar, rule));
    return blocks->variant;
}

static bool next_variant(const Blocks *blocks, uint32_t rule, Phrase variant)
{
    for (uint32_t i = variant.count; i-- > 0;) {
        if (!grammar_is_terminal(variant.items[i]) && blocks->border[variant.items[i]] != NONE) {
            variant.items[i] = blocks->border[variant.items[i]];
            return true;
        }
        variant.items[i] = grammar_right(blocks->chains.grammar, rule).items[i];
    }
    return false;
}

static void reach(Blocks *blocks, Phrase phrase)
{
    for (uint32_t i = 0; i < phrase.count; i++) {
        if (!grammar_is_terminal(phrase.items[i]) && !blocks->is_reached[phrase.items[i]]) {
            blocks->is_reached[phrase.items[i]] = true;
            PUSH(blocks->chains.scratch, blocks->reached, phrase.items[i]);
        }
    }
}

/* Goes through the rules of the result, adding them to the draft if there is one. Gives the steps
 * that it took, and stops once they pass the budget. */
static uint64_t visit_rules(Blocks *blocks, uint64_t budget, Draft *draft)
{
    Chains *chains = &blocks->chains;
    chains->steps = 0;
    reach(blocks, PHRASE_OF(chains->grammar->start));
    for (uint32_t done = 0; done < blocks->reached.count && chains->steps <= budget; done++) {
        const uint32_t variable = blocks->reached.items[done];
        const Indices rules = chains_walk(chains, variable, blocks->border[variable]);
        for (uint32_t i = 0; i < rules.count; i++) {
            const Phrase variant = first_variant(blocks, rules.items[i]);
            do {
                chains->steps++;
                reach(blocks, variant);
                if (draft)
                    draft_add(draft, variable, variant);
            } while (next_variant(blocks, rules.items[i], variant));
        }
    }
    return chains->steps;
}

static const Grammar *write_blocks(Arena *arena, Blocks *blocks)
{
    Draft draft = draft_like(arena->context, blocks->chains.grammar);
    visit_rules(blocks, UINT64_MAX, &draft);
    /* A block that had only unit rules is left with none. */
    return grammar_remove_useless(arena, draft_finish(blocks->chains.scratch, &draft), NULL);
}

static const Grammar *write_cut_blocks(Arena *arena, Blocks *blocks, Trace *trace)
{
    trace_note(trace, "Whole chains would make the grammar too large, so they are cut into blocks. "
                      "A variable keeps the first block of its chain, and where it was used each "
                      "block of that chain is.");
    return write_blocks(arena, blocks);
}

const Grammar *grammar_cut_chains(Arena *arena, const Grammar *grammar, Trace *trace)
{
    Arena *scratch = arena_new(arena->context);
    Blocks blocks = cut_chains(scratch, merge_cycles(scratch, grammar));
    const Grammar *result = write_cut_blocks(arena, &blocks, trace);
    arena_free(scratch);
    return result;
}

const Grammar *grammar_remove_long_chains(Arena *arena, const Grammar *grammar, Trace *trace)
{
    trace_note(trace, "The chains are long, so each cycle of unit rules becomes one variable, and "
                      "the variables that are then useless go.");
    Arena *scratch = arena_new(arena->context);
    grammar = merge_cycles(scratch, grammar);
    Blocks whole = whole_chains(scratch, grammar), cut = cut_chains(scratch, grammar);
    const uint64_t budget = MAX(visit_rules(&cut, arena->context->limits.steps, NULL),
                                grammar_textbook_budget(grammar));
    const Grammar *result = visit_rules(&whole, budget, NULL) <= budget
                                ? write_blocks(arena, &whole)
                                : write_cut_blocks(arena, &cut, trace);
    arena_free(scratch);
    return result;
}
