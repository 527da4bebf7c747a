/* A lane guesses its first state from the bytes before it. Deep in a text only the states after a
 * cycle are in play, and an anchor is a class that takes all of those to one, if to any live one.
 */
#include "backends/c/match/print.h"

void match_print_lanes(CUnit *unit, const MatchPlan *plan)
{
    const ByteDfa *dfa = plan->dfa;
    const bool *recurring = outline_recurring(unit->arena, dfa);
    const Indices nearest_first = outline_reachable(unit->arena, dfa, outline_start(dfa));
    uint32_t *votes = NEW_ARRAY(unit->arena, uint32_t, dfa->state_count);
    uint32_t likely[256] = {0}, is_anchor[256];
    for (uint32_t column = 0; column < dfa->class_count; column++) {
        for (uint32_t state = plan->first_undecided; state < dfa->state_count; state++)
            votes[outline_next(dfa, state, column)] += recurring[state];
        uint32_t most = 0, target_count = 0;
        for (uint32_t i = 0; i < nearest_first.count; i++) {
            const uint32_t target = nearest_first.items[i];
            target_count += votes[target] > 0;
            if (votes[target] > most) {
                most = votes[target];
                likely[column] = match_state_in_c(plan, target);
            }
            votes[target] = 0;
        }
        is_anchor[column] = target_count == 1;
    }
    c_write_table(unit, "By class: the state that it most often leads to.", "P_match_likely",
                  likely, dfa->class_count);
    c_write_table(unit, "By class: whether it leads to no other live state.", "P_match_is_anchor",
                  is_anchor, dfa->class_count);
    c_embed(unit, "match/lanes.h");
}
