/* The coarsest split of the symbols into classes that no given set tells apart. Hot loops work
 * on class numbers, so that \p{L} costs one column. */
#ifndef LANG_IR_SYMBOL_CLASSES_H
#define LANG_IR_SYMBOL_CLASSES_H

#include "lang/ir/symbol.h"

typedef struct {
    uint32_t count;
    const SymbolSet *members; /* by class; classes are in the order of their least symbols */
    uint32_t interval_count;
    const Symbol *interval_start;   /* rising, from 0 */
    const uint32_t *interval_class; /* NONE for symbols that are in no set */
} SymbolClasses;

SymbolClasses symbol_classes_of(Arena *arena, const SymbolSet *sets, uint32_t set_count);

uint32_t symbol_classes_interval(const SymbolClasses *classes, Symbol symbol);

static inline uint32_t symbol_classes_find(const SymbolClasses *classes, Symbol symbol)
{
    return classes->interval_class[symbol_classes_interval(classes, symbol)];
}

static inline Symbol symbol_classes_least(const SymbolClasses *classes, uint32_t class_id)
{
    return classes->members[class_id].ranges[0].first;
}

/* The classes that make up `set`, which must be a union of them. In rising order. */
Indices symbol_classes_in(Arena *arena, const SymbolClasses *classes, SymbolSet set);

#endif
