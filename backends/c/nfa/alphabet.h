/* What the simulations and the tagged DFAs read: classes of symbols, each in a context. */
#ifndef BACKENDS_C_NFA_ALPHABET_H
#define BACKENDS_C_NFA_ALPHABET_H

#include "backends/c/dfa/byte_dfa.h"
#include "backends/c/nfa/symbol_nfa.h"
#include "backends/c/unit.h"

/* A set of contexts. A context is the ByteKind on each side of a place. */
typedef uint32_t Contexts;

enum { CONTEXT_COUNT = BYTE_KIND_COUNT * BYTE_KIND_COUNT };

static inline Contexts context_between(uint32_t before, uint32_t after)
{
    return 1U << (BYTE_KIND_COUNT * before + after);
}

static inline Contexts contexts_after_kind(uint32_t before)
{
    return 0xFU << BYTE_KIND_COUNT * before;
}

static inline Contexts contexts_before_kind(uint32_t after)
{
    return 0x1111U << after;
}

Contexts contexts_of_assertion(Assertion assertion);

/* Class 0 is for what no set holds, and for bytes that are not UTF-8. */
typedef struct {
    uint32_t class_count;
    const Indices *classes_of_set;          /* rising */
    uint32_t byte_class[256];               /* of the bytes that are symbols by themselves */
    bool decodes;                           /* a set has symbols of several bytes */
    Indices interval_start, interval_class; /* from U+0080 on */
    /* Kinds that no assertion tells from OTHER are taken for OTHER. */
    ByteKind kind[BYTE_KIND_COUNT];
    const ByteKind *kind_of_class;
    Contexts contexts; /* those that are left */
} Alphabet;

const Alphabet *alphabet_of(Arena *arena, const SymbolNfa *nfa);

/* False for the surrogates, and for what lies past the last code point. */
bool alphabet_interval_has_characters(const Alphabet *alphabet, uint32_t interval);

/* Each writes its part once, with what that needs: nfa/symbols.h, and nfa/intervals.h. */
void c_write_alphabet(CUnit *unit, const Alphabet *alphabet);
void c_write_intervals(CUnit *unit, const Alphabet *alphabet);

#endif
