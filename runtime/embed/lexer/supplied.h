/* What the printers of backends/c/lexer/ supply, so that the files here also compile alone. */
#ifndef P_TOKEN_SUPPLIED_H
#define P_TOKEN_SUPPLIED_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    size_t start, end;
} P_span;

typedef struct {
    size_t offset, line, column;
} P_position;

enum { P_ERROR = -1, P_END = 0 };
enum { P_TOKEN_STATES = 8, P_TOKEN_CLASSES = 4, P_TOKEN_LAST_MATCHING = 8, P_TOKEN_DELAY = 0 };

#define P_token_start_state(text, from) ((void)(text), (void)(from), 4u)

extern const uint8_t P_token_class[], P_token_next[], P_token_rule[], P_token_last_rule[],
    P_token_kinds[], P_keyword_kinds[];
extern const uint64_t P_keyword_keys[];

uint64_t P_keyword_mix(uint64_t hash, uint64_t word);
size_t P_keyword_number(uint64_t hash);

#endif
