/* What the characters of a .nrd file stand for outside quotes and regexes.
 *
 * The scanner knows no Unicode. It reads an outline of the file, in which each character is one
 * byte: the ASCII that it stands for, or its class. Token values come from the file itself. */
#ifndef LANG_FRONT_NRD_CHARACTERS_H
#define LANG_FRONT_NRD_CHARACTERS_H

#include "lang/base/interner.h"
#include "lang/ir/symbol.h"

/* Of a name that is found by trying it at each place in a text, in bytes. */
enum { LONGEST_SPELLING = 200 };

/* →, which every other arrow of one character stands for. */
enum { CHARACTER_ARROW = 0x2192 };

/* scanner.l spells these as numbers. */
typedef enum {
    CLASS_LETTER = 0x80,
    CLASS_SIGN,
    CLASS_ARROW,
    CLASS_PRIME,
    CLASS_SINGLE_QUOTE,
    CLASS_DOUBLE_QUOTE,
    CLASS_WIDE_SLASH,
    CLASS_WIDE_OPEN_BRACKET,
    CLASS_WIDE_CLOSE_BRACKET,
    CLASS_EMPTY_SET,
    CLASS_SUBSET,
    CLASS_UNEQUAL,
    CLASS_UNION,
    CLASS_INTERSECTION,
} CharacterClass;

typedef struct {
    const Source *source;
    Interner *declared; /* characters that an alphabet keeps as they are */
    char *bytes;        /* with two NULs after them */
    uint32_t *offsets;  /* by byte: where its character starts in the source */
    uint32_t count;
} Outline;

typedef struct {
    Symbol plain;
    uint32_t offset;
} Character;

typedef VECTOR(Character) Characters;

Outline outline_of(Arena *arena, const Source *source);
/* The place in the source of some bytes of the outline. */
Location outline_place(const Outline *outline, uint32_t first, uint32_t count);

/* The characters at a place, each as what it stands for, and then one with the code 0. */
Characters plain_characters(Arena *arena, const Outline *outline, Location at);
const char *plain_text(Arena *arena, const Outline *outline, Location at);

bool character_is_in_names(Symbol character);
/* False if, outside quotes, it would be read as another character or as none. */
bool character_is_itself(Symbol character);
/* Whether the text, written bare, is one name and reads back as it is. */
bool text_is_name(const char *text);
/* ε λ eps, and what passes for them. */
bool text_is_epsilon(const char *text);
/* ∅, and what passes for it. */
bool text_is_empty_set(const char *text);

#endif
