/* A plan in words. */
#include <string.h>

#include "backends/c/match/plan.h"

static const char *reason_for(Arena *arena, const MatchPlan *plan, MatchStrategy strategy)
{
    switch (strategy) {
    case MATCH_WORDS:
        return format_string(arena, "a hash tells its %u short word%s apart", plan->words.count,
                             plural(plan->words.count));
    case MATCH_FIXED:
        return format_string(arena, "%s %u bytes are each known to lie in a few ranges",
                             plan->fixed.places.count == plan->lengths.most ? "all" : "the first",
                             plan->fixed.places.count);
    case MATCH_SHUFFLE:
        return format_string(arena, "vectors classify bytes in %u look-ups, for %u bytes a step",
                             1 + 3 * plan->nibbles.layers.count, plan->leaps->bytes);
    case MATCH_ASCII:
        return format_string(arena, "ASCII text needs only %u states and %u classes",
                             plan->leaps->dfa->state_count, plan->leaps->dfa->class_count);
    case MATCH_SHIFT: return "the moves on a byte fit 64 bits";
    case MATCH_PAIRS: return "the moves on two bytes fit the cache";
    case MATCH_TABLE: return "a row for each class suits any DFA";
    case MATCH_COMPACT: return "most moves lead to the dead state";
    case MATCH_SKIP: return "some states loop to themselves";
    default: return "long text can be read in several places at once";
    }
}

void match_record_plan(CUnit *unit, const MatchPlan *plan, const char *function)
{
    static const MatchStrategy order[] = {MATCH_WORDS, MATCH_FIXED, MATCH_SHUFFLE, MATCH_ASCII,
                                          MATCH_SHIFT, MATCH_PAIRS, MATCH_TABLE,   MATCH_COMPACT,
                                          MATCH_SKIP,  MATCH_LANES};
    const bool is_match = strcmp(function, "match") == 0;
    const bool needs_no_walk = is_match && plan->needs_no_walk;
    Text names = text_new(unit->arena), reasons = text_new(unit->arena);
    text_format(&reasons, "the DFA has %u state%s and %u class%s of bytes",
                plan->whole->state_count, plural(plan->whole->state_count),
                plan->whole->class_count, plan->whole->class_count == 1 ? "" : "es");
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        const bool is_only_for_match = order[i] == MATCH_WORDS || order[i] == MATCH_FIXED;
        if (!plan->uses[order[i]] || (is_only_for_match ? !is_match : needs_no_walk))
            continue;
        text_format(&names, "%s%s", names.count > 0 ? ", " : "", match_strategy_names[order[i]]);
        text_format(&reasons, "; %s", reason_for(unit->arena, plan, order[i]));
    }
    c_record_choice(unit, function, text_string(&names), "%s", text_string(&reasons));
}
