/* A trie of names, for text that is read by the longest name at each place. */
#ifndef LANG_FRONT_NRD_SPELLINGS_H
#define LANG_FRONT_NRD_SPELLINGS_H

#include "lang/front/nrd/characters.h"

typedef struct {
    Interner *steps; /* (node, character), whose number plus one is the next node */
    Indices values;  /* by step: of the name that ends there, or NONE */
} Spellings;

Spellings spellings_new(Arena *arena);
/* An earlier value for the same name stays. A name past LONGEST_SPELLING is left out. */
void spellings_add(Spellings *spellings, const char *name, uint32_t value);
/* The length of the longest name that `text` starts with, or 0. */
uint32_t spellings_match(const Spellings *spellings, const Character *text, uint32_t *value);

#endif
