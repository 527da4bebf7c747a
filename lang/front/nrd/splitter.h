/* A cursor in the side of a textbook rule, shared by the code that splits it and that which warns.
 */
#ifndef LANG_FRONT_NRD_SPLITTER_H
#define LANG_FRONT_NRD_SPLITTER_H

#include <unictype.h>

#include "lang/front/nrd/rules.h"

typedef struct {
    Vocabulary *vocabulary;
    Reading *reading;
    const Character *first, *at;
    bool on_left;
    bool excused; /* this word has had its warning */
    Phrase phrase;
} Splitter;

static inline Location place_of(const Reading *reading, const Character *first,
                                const Character *end)
{
    return (Location){reading->outline.source, first->offset, end->offset - first->offset};
}

static inline Atom bare_atom(Reading *reading, const Character *first, const Character *end)
{
    return nrd_atom(reading, ATOM_BARE, place_of(reading, first, end));
}

static inline bool is_letter(const Character *character)
{
    return uc_is_property_alphabetic(character->plain);
}

static inline const Character *word_end(const Character *at)
{
    while (is_letter(at) || at->plain == '_')
        at++;
    return at;
}

/* At the start of a word of letters. */
void splitter_check_word(Splitter *splitter);
/* At a character that is about to become a terminal. */
void splitter_check_terminal(Splitter *splitter, Atom character);

#endif
