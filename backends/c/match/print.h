/* The printers of a MatchPlan. Each writes the tables of one strategy, and pastes its code. */
#ifndef BACKENDS_C_MATCH_PRINT_H
#define BACKENDS_C_MATCH_PRINT_H

#include "backends/c/match/plan.h"

/* P_match_word_list */
void match_print_words(CUnit *unit, const MatchPlan *plan);
/* P_match_fixed */
void match_print_fixed(CUnit *unit, const MatchPlan *plan);
/* P_match_walk and P_match_accepts */
void match_print_walk(CUnit *unit, const MatchPlan *plan);
/* P_match_leaps, the table alone */
void match_print_leaps(CUnit *unit, const MatchPlan *plan);
/* P_match_skip */
void match_print_skip(CUnit *unit, const MatchPlan *plan);
/* P_match_short and P_match_blocks */
void match_print_blocks(CUnit *unit, const MatchPlan *plan);
/* P_match_run_any */
void match_print_lanes(CUnit *unit, const MatchPlan *plan);

#endif
