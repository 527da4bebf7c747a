#ifndef P_GENERATED
/* What the writers of backends/c/nfa/ put before the files of this folder. */
#ifndef P_NFA_SUPPLIED_H
#define P_NFA_SUPPLIED_H

#include "runtime/embed/compiler.h"

typedef struct {
    size_t start, end;
} P_span;
enum { P_GROUPS = 3 };

/* The alphabet. Class 0 is for the symbols that nothing reads, and for bytes that are not UTF-8. */
enum { P_NFA_DECODES = 1, P_NFA_EDGE = 0, P_NFA_INTERVALS = 3 };
extern const uint8_t P_nfa_byte_class[256];
extern const uint32_t P_nfa_interval_start[P_NFA_INTERVALS];
extern const uint8_t P_nfa_interval_class[P_NFA_INTERVALS];
unsigned P_nfa_class(uint32_t code_point);
unsigned P_nfa_kind(unsigned char byte);

/* Either engine. What is live is an array of words, which is all 0 if nothing is. */
typedef uint64_t P_nfa_word;
enum { P_NFA_WORDS = 2 };

/* Searching. */
enum { P_NFA_LONGEST = 0, P_NFA_STARTS_ANYWHERE = 1, P_NFA_MATCHES_INSIDE_SYMBOLS = 0 };
extern const uint8_t P_nfa_may_start[256];

/* Streams. */
typedef struct {
    P_nfa_word live[P_NFA_WORDS];
    unsigned char before, pending_count, pending[4];
} P_stream;
extern const uint8_t P_nfa_hope[128];

/* The bit-parallel engine. */
enum { P_NFA_POSITIONS = 100, P_NFA_MARKS = 64, P_NFA_HAS_ASSERTIONS = 1 };
extern const uint8_t P_nfa_first_move[], P_nfa_move_to[], P_nfa_move_saves[], P_nfa_saves[];
extern const uint16_t P_nfa_move_contexts[];
int P_nfa_step_back(P_nfa_word *viable, unsigned symbol_class, unsigned context, int may_end);

/* The engine of threads. */
enum { P_NFA_READ, P_NFA_SPLIT, P_NFA_SAVE, P_NFA_ASSERT, P_NFA_MATCH };
enum { P_NFA_STATES = 9, P_NFA_SPLITS = 2, P_NFA_START = 8, P_NFA_SLOTS_PER_RUN = 2 };
extern const uint8_t P_nfa_operation[], P_nfa_next[], P_nfa_other[];
extern const uint8_t P_nfa_arc_first[], P_nfa_arc_last[], P_nfa_arc_to[];

#endif
#endif
