#include "lang/front/nrd/characters.h"

#include <ctype.h>
#include <string.h>
#include <unictype.h>
#include <uninorm.h>
#include <unistr.h>

#include "lang/base/text.h"

enum {
    DROPPED = 0,
    DOUBLE_PRIME = 0x2033,
    WIDE_ASCII_FIRST = 0xFF01,
    WIDE_ASCII_LAST = 0xFF5E,
    SUBSCRIPT_ZERO = 0x2080,
};

typedef struct {
    const char *characters;
    Symbol plain;    /* NONE for the character itself */
    uint8_t outline; /* 0 for `plain`, where that cannot end a quote or a regex by mistake */
} Family;

static const Family families[] = {
    {"→⟶➔➜➝➞⭢￫\uF0AE\uF0E0", CHARACTER_ARROW,
     CLASS_ARROW}, /* the last two are a word processor's */
    {"′″ʹ´", '\'', CLASS_PRIME},
    {"‘’‚＇", '\'', CLASS_SINGLE_QUOTE},
    {"“”„＂", '"', CLASS_DOUBLE_QUOTE},
    {"／", '/', CLASS_WIDE_SLASH},
    {"＼", '\\', CLASS_SIGN},
    {"［", '[', CLASS_WIDE_OPEN_BRACKET},
    {"］", ']', CLASS_WIDE_CLOSE_BRACKET},
    {"∣│", '|', 0},
    {"∗", '*', 0},
    {"∶", ':', 0},
    {"‐‑‒–—−", '-', 0},
    {"∼", '~', 0},
    {"∅⌀", NONE, CLASS_EMPTY_SET},
    {"⊆≤", NONE, CLASS_SUBSET},
    {"≠", NONE, CLASS_UNEQUAL},
    {"∪", NONE, CLASS_UNION},
    {"∩", NONE, CLASS_INTERSECTION},
};

static const Family *family_of(Symbol character)
{
    for (size_t i = 0; character >= 0x80 && i < COUNT_OF(families); i++)
        if (u8_strchr((const uint8_t *)families[i].characters, character))
            return &families[i];
    return NULL;
}

static Symbol plain_form(Symbol character)
{
    if (character < 0x80)
        return isspace((int)character) && character != '\n' ? ' ' : character;
    const Family *family = family_of(character);
    if (family)
        return family->plain == NONE ? character : family->plain;
    if (character >= WIDE_ASCII_FIRST && character <= WIDE_ASCII_LAST)
        return character - WIDE_ASCII_FIRST + '!';
    if (character >= SUBSCRIPT_ZERO && character <= SUBSCRIPT_ZERO + 9)
        return character - SUBSCRIPT_ZERO + '0';
    if (uc_is_property_white_space(character))
        return ' ';
    const bool invisible = uc_is_property_default_ignorable_code_point(character) &&
                           !uc_is_property_join_control(character);
    return invisible ? DROPPED : character;
}

bool character_is_itself(Symbol character)
{
    return character != DROPPED && plain_form(character) == character;
}

bool character_is_in_names(Symbol character)
{
    if (character < 0x80)
        return isalnum((int)character) || character == '_';
    return uc_is_property_join_control(character) ||
           uc_is_general_category_withtable(character, UC_CATEGORY_MASK_L | UC_CATEGORY_MASK_M |
                                                           UC_CATEGORY_MASK_N);
}

static Symbol character_at(const Source *source, uint32_t offset, uint32_t *next)
{
    ucs4_t character = (unsigned char)source->text[offset];
    *next = offset + 1;
    if (character >= 0x80)
        *next = offset + (uint32_t)u8_mbtouc(&character, (const uint8_t *)source->text + offset,
                                             source->size - offset);
    return character;
}

static bool is_declared(const Outline *outline, Symbol character)
{
    return character >= 0x80 &&
           interner_find(outline->declared, &character, sizeof character) != NONE;
}

static uint8_t outline_byte(const Outline *outline, Symbol character)
{
    const Family *family = family_of(character);
    const bool kept = is_declared(outline, character);
    if (family && family->outline && (!kept || family->outline == CLASS_ARROW))
        return family->outline;
    const Symbol plain = kept ? character : plain_form(character);
    if (plain < 0x80)
        return (uint8_t)plain;
    return character_is_in_names(plain) ? CLASS_LETTER : CLASS_SIGN;
}

static void draw_outline(Outline *outline)
{
    outline->count = 0;
    for (uint32_t at = 0, next; at < outline->source->size; at = next) {
        outline->offsets[outline->count] = at;
        outline->bytes[outline->count] =
            (char)outline_byte(outline, character_at(outline->source, at, &next));
        outline->count += outline->bytes[outline->count] != DROPPED;
    }
    outline->offsets[outline->count] = outline->source->size;
    outline->bytes[outline->count] = outline->bytes[outline->count + 1] = '\0';
}

static bool starts_declaration(const char *line)
{
    static const char *const keywords[] = {"alphabet", "stack-alphabet", "terminals", "blank",
                                           "bottom"};
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        const size_t size = strlen(keywords[i]);
        if (strncmp(line, keywords[i], size) == 0 && (line[size] == ' ' || line[size] == ':'))
            return true;
    }
    return false;
}

static bool is_quote(char byte)
{
    return byte == '\'' || byte == '"' || byte == (char)CLASS_SINGLE_QUOTE ||
           byte == (char)CLASS_DOUBLE_QUOTE;
}

/* In `alphabet a，b` the comma separates; in `alphabet a ， b` it is a symbol. */
static bool stands_alone(const char *byte)
{
    if (is_quote(byte[-1]) && is_quote(byte[1]))
        return *byte != ',' || byte[-1] == ' ' || strchr(" ,{", byte[-2]);
    if (is_quote(*byte))
        return byte[-1] == ' ' && strchr(" \n", byte[1]) && !is_quote(byte[-2]) &&
               !(byte[1] && is_quote(byte[2]));
    return *byte == ',' ? byte[-1] == ' ' && strchr(" ;\n", byte[1])
                        : strchr(" ,{", byte[-1]) && strchr(" ,;}\n", byte[1]);
}

static void find_declared(Outline *outline)
{
    bool at_start = true, declaring = false, in_comment = false;
    for (uint32_t i = 0, next; i < outline->count; i++) {
        const char *byte = &outline->bytes[i];
        const Symbol character = character_at(outline->source, outline->offsets[i], &next);
        const bool alone = declaring && !in_comment && stands_alone(byte);
        if (alone && character >= 0x80 && *byte != ' ' && !character_is_itself(character)) {
            interner_add(outline->declared, &character, sizeof character);
        } else if (alone && is_quote(byte[-1]) && *byte != '\n') {
            continue;
        } else if (*byte == '\n' || *byte == ';' || (*byte == '{' && !declaring)) {
            at_start = true;
            declaring = false;
            in_comment &= *byte != '\n';
        } else if (*byte != ' ') {
            declaring |= at_start && starts_declaration(byte);
            in_comment |= *byte == '#';
            at_start = false;
        }
    }
}

Outline outline_of(Arena *arena, const Source *source)
{
    Outline outline = {source, interner_new(arena),
                       NEW_ARRAY(arena, char, (size_t)source->size + 2),
                       NEW_ARRAY(arena, uint32_t, (size_t)source->size + 1), 0};
    draw_outline(&outline);
    if (outline.count < source->size)
        find_declared(&outline);
    if (interner_count(outline.declared) > 0)
        draw_outline(&outline);
    return outline;
}

Location outline_place(const Outline *outline, uint32_t first, uint32_t count)
{
    uint32_t end = outline->offsets[first];
    if (count > 0)
        character_at(outline->source, outline->offsets[first + count - 1], &end);
    return (Location){outline->source, outline->offsets[first], end - outline->offsets[first]};
}

Characters plain_characters(Arena *arena, const Outline *outline, Location at)
{
    Characters characters = {0};
    for (uint32_t offset = at.offset, next; offset < at.offset + at.length; offset = next) {
        const Symbol written = character_at(outline->source, offset, &next);
        const Symbol plain = is_declared(outline, written) ? written : plain_form(written);
        /* A letter and its accent are one character, however the editor saved them. */
        const Symbol composed = plain >= 0x80 && characters.count > 0
                                    ? uc_composition(LAST(characters).plain, plain)
                                    : 0;
        if (composed)
            LAST(characters).plain = composed;
        else if (plain != DROPPED)
            PUSH(arena, characters, (Character){plain, offset});
        if (written == DOUBLE_PRIME && plain != written)
            PUSH(arena, characters, (Character){plain, offset});
    }
    PUSH(arena, characters, (Character){0, at.offset + at.length});
    return characters;
}

const char *plain_text(Arena *arena, const Outline *outline, Location at)
{
    const char *written = outline->source->text + at.offset;
    uint32_t ascii = 0;
    while (ascii < at.length && (unsigned char)written[ascii] < 0x80)
        ascii++;
    if (ascii == at.length)
        return arena_string(arena, written, at.length);
    Text text = text_new(arena);
    for (const Character *next = plain_characters(arena, outline, at).items; next->plain; next++)
        text_add_code_point(&text, next->plain);
    return text_string(&text);
}

bool text_is_name(const char *text)
{
    const uint8_t *at = (const uint8_t *)text;
    ucs4_t previous = '-', character;
    for (; (at = u8_next(&character, at)); previous = character) {
        const bool fits = character == '\'' ? previous != '-'
                          : character == '-'
                              ? previous != '-' && previous != '\''
                              : previous != '\'' && character_is_in_names(character) &&
                                    character_is_itself(character) &&
                                    !uc_composition(previous, character);
        if (!fits)
            return false;
    }
    return character == 0 && previous != '-';
}

static bool is_among(const char *text, const char *const *spellings)
{
    while (*spellings && strcmp(text, *spellings) != 0)
        spellings++;
    return *spellings != NULL;
}

bool text_is_epsilon(const char *text)
{
    return is_among(text,
                    (const char *const[]){"ε", "λ", "eps", "ϵ", "Λ", "ɛ", "𝜀", "𝜖", "𝜆", NULL});
}

bool text_is_empty_set(const char *text)
{
    return is_among(text, (const char *const[]){"∅", "⌀", "Ø", "ø", "φ", "ϕ", "Φ", "𝜙", NULL});
}
