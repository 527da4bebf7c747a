/* The C of one definition while it is being written.
 *
 * In format strings, signatures, table names and embedded files, an identifier that starts with
 * P_ gets the definition's prefix in place of the P. Formatted arguments are left as they are. */
#ifndef BACKENDS_C_UNIT_H
#define BACKENDS_C_UNIT_H

#include "backends/c/generate.h"

typedef struct {
    const char *name;
    bool on;
} CSwitch;

typedef struct {
    const char *name;
    size_t count, entry_size;
} CTable;

typedef VECTOR(CTable) CTables;

typedef struct {
    Arena *arena;
    const COptions *options;
    const char *prefix;
    Location at;
    Text declarations; /* public types and prototypes */
    Text body;
    Trace *plan; /* or NULL */
    Names *choices;
    Interner *parts; /* the embedded files and shared tables that the body already has */
    VECTOR(CSwitch) switches;
    bool has_local_function;
    /* Its functions serve only the unit that holds it, as a parser's lexer does. */
    bool internal;
    CTables *tables; /* all so far, with those of inner units */
} CUnit;

CUnit *c_unit_new(Arena *arena, const COptions *options, const char *prefix, Location at);

void c_declare(CUnit *unit, const char *format, ...) PRINTF_LIKE(2, 3);
void c_write(CUnit *unit, const char *format, ...) PRINTF_LIKE(2, 3);
/* `code` with the prefix in place, for use as an argument. */
const char *c_prefixed(const CUnit *unit, const char *code);
/* Starts a paragraph of the body, under a comment if there is one. Long lines are folded, and
 * nothing in the text can end the comment. Every `comment` below is treated so. */
void c_comment(CUnit *unit, const char *comment);

/* Declares a public function under a comment, and writes its head and opening brace with the
 * right linkage. The caller writes the rest. */
void c_begin_function(CUnit *unit, const char *comment, const char *signature);

/* The size of the narrowest unsigned type that holds this number. */
size_t c_entry_bytes(size_t largest);
/* Writes a static const table, of the narrowest type. */
void c_write_table(CUnit *unit, const char *comment, const char *name, const uint32_t *values,
                   size_t count);
void c_write_table64(CUnit *unit, const char *comment, const char *name, const uint64_t *values,
                     size_t count);

/* Whether the unit has yet to get this part, which several functions may need. Now it has it. */
bool c_first_use(CUnit *unit, const char *part);

/* Pastes a file of runtime/embed/, once, after the files there that it includes. `path` is from
 * the root, or from that folder. Every name that such a file defines, macros too, starts with P_.
 * Its include guard is left out, and so is each `#ifndef P_GENERATED` block: there it declares
 * what the writer will supply, so that it also compiles alone. */
void c_embed(CUnit *unit, const char *path);
/* Settles `#ifdef name` and `#ifndef name` in the files that are pasted from now on, so that users
 * get only the code that they need. P_TEXT_IS_BYTES is always settled. */
void c_set_switch(CUnit *unit, const char *name, bool on);

/* Whether --strategy named this one. */
bool c_strategy_is_forced(const CUnit *unit, const char *strategy);
_Noreturn void c_fail_strategy(const CUnit *unit, const char *function, const char *strategy,
                               const char *obstacle);
/* Records the choice for `function` ("match"), for -v and --plan. */
void c_record_choice(CUnit *unit, const char *function, const char *strategy, const char *why, ...)
    PRINTF_LIKE(4, 5);

/* An internal unit with the prefix P_`suffix`. c_absorb puts all of it into the outer body. */
CUnit *c_inner_unit(CUnit *outer, const char *suffix);
void c_absorb(CUnit *outer, const CUnit *inner);

#endif
