#ifndef P_GENERATED
/* What the writers of backends/c/grammar/ put before the files of this folder. */
#ifndef P_GRAMMAR_SUPPLIED_H
#define P_GRAMMAR_SUPPLIED_H

#include <stddef.h>
#include <stdint.h>

/* The input. */
enum { P_INPUT_END = 3, P_INPUT_OTHER = 4, P_INPUT_INTERVALS = 5 };
extern const uint8_t P_input_low_class[], P_input_interval_class[], P_input_token_class[];

extern const uint32_t P_input_interval_start[];

typedef struct {
    size_t start, end;
} P_lexer_span;
int P_lexer_next(const char *s, size_t n, size_t from, P_lexer_span *token);

/* The LALR(1) parser. */
enum { P_LALR_ERROR, P_LALR_ACCEPT, P_LALR_START, P_LALR_OTHERWISE = 5, P_LALR_REDUCE = 40 };
extern const uint8_t P_lalr_action[], P_lalr_column[], P_lalr_length[], P_lalr_variable[];

/* Earley's parser. */
enum { P_EARLEY_ACCEPT, P_EARLEY_START, P_EARLEY_FIRST_CALL = 5, P_EARLEY_TAKES_EMPTY = 0 };
extern const uint8_t P_earley_moves[], P_earley_calls[], P_earley_finishes[], P_earley_entry[];
extern const uint8_t P_earley_low[], P_earley_high[], P_earley_to[];

#endif
#endif
