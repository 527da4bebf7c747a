/* The printers of each kind of machine, and what they share. */
#ifndef BACKENDS_C_MACHINE_PRINT_H
#define BACKENDS_C_MACHINE_PRINT_H

#include "backends/c/unit.h"

void print_transducer(CUnit *unit, const Transducer *transducer);

/* Each of these writes   static int P_run(const char *s, size_t n, size_t *error_at)   or, if it is
 * a search, P_explore. The limits and the reader are already there. */
void print_direct_pda(CUnit *unit, const Pda *pda);
void print_pda_tables(CUnit *unit, const Pda *pda, bool searches);
void print_direct_turing(CUnit *unit, const Turing *turing);
void print_turing_tables(CUnit *unit, const Turing *turing, bool searches);
void print_pcp_search(CUnit *unit, const Pcp *pcp);
void print_derivation_search(CUnit *unit, const Grammar *grammar);

/* Pastes P_reader, with the names of the alphabet's word symbols. */
void print_reader(CUnit *unit, SymbolSet alphabet);
/* Defines P_cell as a type that holds this number. */
void print_cell_type(CUnit *unit, uint32_t largest);

/* A list of lists as two tables: list i is the items from start[i] up to start[i + 1]. */
typedef struct {
    Indices starts, items;
} Lists;

void lists_begin(Arena *arena, Lists *lists);
void print_lists(CUnit *unit, Lists *lists, const char *comment, const char *starts_name,
                 const char *items_name);

/* P_state_moves and P_move_target. `order` has the moves of one state after another. */
void print_move_targets(CUnit *unit, Language machine, Indices order);
/* P_move_least and P_move_most, for the same moves. An ε-move has an empty range. */
void print_move_ranges(CUnit *unit, Language machine, Indices order);

/* The states that the start reaches, in the order that they are found. */
Indices reachable_states(Arena *arena, Language machine);
/* "state_3:" and its name. */
void print_state_label(CUnit *unit, Language machine, uint32_t state);
/* The move's label as a comment. */
const char *move_comment(Arena *arena, Language machine, uint32_t move);

#endif
