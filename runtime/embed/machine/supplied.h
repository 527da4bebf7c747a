/* What the writers of backends/c/machine/ supply, so that the files here also compile alone. */
#ifndef P_MACHINE_SUPPLIED_H
#define P_MACHINE_SUPPLIED_H

#include <stddef.h>
#include <stdint.h>

#define P_MAX_STEPS 1000
#define P_MAX_CONFIGURATIONS 1000
#define P_MAX_MEMORY 1000000

typedef uint8_t P_cell;

enum {
    P_START = 0,
    P_WORDS = 2,
    P_TAPES = 2,
    P_STACKS = 2,
    P_ENDS_LEFT = 1,
    P_ENDS_RIGHT = 0,
    P_INPUT_RANGES = 2,
    P_BOTTOM = 1,
    P_DOMINOES = 2,
    P_VARIABLES = 2,
    P_FIRST_OUTPUT = 0
};

extern const uint8_t P_word_start[], P_word_bytes[], P_word_symbol[], P_state_moves[],
    P_state_accepts[], P_move_least[], P_move_most[], P_move_target[], P_move_output[],
    P_move_reads[], P_move_writes[], P_move_shifts[], P_output_start[], P_output_bytes[],
    P_input_least[], P_input_most[], P_input_cell[], P_part_start[], P_part_symbols[], P_traits[],
    P_symbol_rules[], P_terminal_ranges[], P_range_least[], P_range_most[];

#endif
