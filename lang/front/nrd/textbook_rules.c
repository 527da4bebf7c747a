/* Rules as textbooks write them. At each place comes the longest name, or else quoted text, or
 * else one character. A name never spans a blank, so `A 1` is not A1. */
#include <ctype.h>
#include <string.h>
#include <unictype.h>
#include <unistr.h>

#include "lang/base/names.h"
#include "lang/front/nrd/rules.h"

/* Finding the nearest name takes a look at every name, so it is done for so many words only. */
enum { SHORTEST_WORD = 3, MOST_WORDS_COMPARED = 100 };

typedef struct {
    Vocabulary *vocabulary;
    Reading *reading;
    const Character *first, *at;
    bool on_left;
    bool excused; /* this word has had its warning */
    Phrase phrase;
} Splitter;

static Location place_of(const Reading *reading, const Character *first, const Character *end)
{
    return (Location){reading->outline.source, first->offset, end->offset - first->offset};
}

static Atom bare_atom(Reading *reading, const Character *first, const Character *end)
{
    return nrd_atom(reading, ATOM_BARE, place_of(reading, first, end));
}

static bool is_letter(const Character *character)
{
    return uc_is_property_alphabetic(character->plain);
}

/* Past the quote that closes the one at `opening`; NULL if there is none. A plain quote is closed
 * only by a plain one, so that curly ones inside it stay text. */
static const Character *past_quoted(const Reading *reading, const Character *opening)
{
    const char *source = reading->outline.source->text;
    const bool is_plain = (Symbol)source[opening->offset] == opening->plain;
    if (opening->plain != '\'' && opening->plain != '"')
        return NULL;
    for (const Character *at = opening + 1; at->plain; at++) {
        if (source[at->offset] == '\\' && at[1].plain)
            at++;
        else if (at->plain == opening->plain && at->offset > opening->offset &&
                 (!is_plain || (Symbol)source[at->offset] == at->plain))
            return at + 1;
    }
    return NULL;
}

static Atom quoted_atom(Reading *reading, const Character *first, const Character *end)
{
    Location at = place_of(reading, first, end - 1);
    at.length += (uint32_t)u8_mblen((const uint8_t *)at.source->text + end[-1].offset,
                                    at.source->size - end[-1].offset);
    return nrd_quoted(reading, at);
}

/* <noun phrase> and [p,A,q] are one name each. */
static const Character *past_bare_name(const Character *first)
{
    enum { LEFT_ANGLE = 0x27E8, RIGHT_ANGLE };
    const Symbol closer = first->plain == '<'          ? '>'
                          : first->plain == '['        ? ']'
                          : first->plain == LEFT_ANGLE ? RIGHT_ANGLE
                                                       : 0;
    const Character *end = first + 1;
    while (closer && is_letter(first + 1) && end->plain && end->plain != closer &&
           end - first < LONGEST_SPELLING)
        end++;
    if (end->plain != closer)
        end = first + 1;
    while (end->plain && end->plain != ' ' && end->plain != ',')
        end++;
    return end;
}

Atoms textbook_read_list(Reading *reading, Location text)
{
    Atoms words = {0};
    const Character *at = plain_characters(reading->scratch, &reading->outline, text).items;
    for (const Character *end; at->plain; at = end) {
        end = past_quoted(reading, at);
        if (end) {
            PUSH(reading->scratch, words, quoted_atom(reading, at, end));
        } else if (at->plain == ' ' || at->plain == ',') {
            end = at + 1;
        } else {
            end = past_bare_name(at);
            PUSH(reading->scratch, words, bare_atom(reading, at, end));
            if (at->plain == '\'' || at->plain == '"')
                nrd_error(reading, LAST(words).at, "expected a closing quote");
            else if (LAST(words).size > LONGEST_SPELLING)
                nrd_error(reading, LAST(words).at, "a name here may be %d bytes long at most",
                          LONGEST_SPELLING);
        }
    }
    return words;
}

/* ---- Warnings */

static const Character *word_end(const Character *at)
{
    while (is_letter(at) || at->plain == '_')
        at++;
    return at;
}

/* Whether a long name stands inside a word as its author must have meant: aExpr, ExprTerm. */
static bool holds_long_name(const Vocabulary *vocabulary, const Character *first,
                            const Character *end)
{
    uint32_t entry;
    for (const Character *at = first; at < end; at++) {
        const uint32_t length = spellings_match(&vocabulary->spellings, at, &entry);
        if (length >= SHORTEST_WORD)
            return !(at == first && at + length + 1 == end && end[-1].plain == 's');
    }
    return false;
}

static void check_word(Splitter *splitter)
{
    Vocabulary *vocabulary = splitter->vocabulary;
    Reading *reading = splitter->reading;
    const Character *end = word_end(splitter->at);
    splitter->excused = false;
    if (end - splitter->at < SHORTEST_WORD || vocabulary->grammar->lexer ||
        interner_count(vocabulary->seen_words) == MOST_WORDS_COMPARED ||
        holds_long_name(vocabulary, splitter->at, end))
        return;
    const Atom word = bare_atom(reading, splitter->at, end);
    const uint32_t seen = interner_count(vocabulary->seen_words);
    if (interner_add_name(vocabulary->seen_words, word.text) < seen)
        return;
    Names long_names = {0};
    for (uint32_t i = 0; i < interner_count(vocabulary->names); i++) {
        const char *name = interner_name(vocabulary->names, i);
        if (strnlen(name, SHORTEST_WORD) == SHORTEST_WORD && !strpbrk(name, "0123456789'_"))
            PUSH(reading->scratch, long_names, name);
    }
    const bool means_epsilon =
        strcmp(word.text, "epsilon") == 0 || strcmp(word.text, "lambda") == 0;
    const char *meant = means_epsilon ? "ε" : name_nearest(word.text, long_names);
    splitter->excused = meant != NULL;
    if (meant)
        nrd_warning(reading, word.at,
                    "'%s' is not a variable, so it is read letter by letter; did you mean '%s'?",
                    word.text, meant);
}

/* q1, where q0 is a variable and q1 is none. */
static void check_numbered_name(Splitter *splitter)
{
    Vocabulary *vocabulary = splitter->vocabulary;
    const Character *digits = splitter->at + 1, *end = digits;
    while (end->plain >= '0' && end->plain <= '9')
        end++;
    if (!is_letter(splitter->at) || end == digits ||
        interner_count(vocabulary->seen_words) == MOST_WORDS_COMPARED)
        return;
    const Atom word = bare_atom(splitter->reading, splitter->at, end);
    const size_t stem_size = word.size - (size_t)(end - digits);
    const uint32_t seen = interner_count(vocabulary->seen_words);
    if (interner_add_name(vocabulary->seen_words, word.text) < seen)
        return;
    for (uint32_t i = 0; i < interner_count(vocabulary->names); i++) {
        const char *name = interner_name(vocabulary->names, i);
        if (strncmp(name, word.text, stem_size) == 0 && isdigit((unsigned char)name[stem_size])) {
            nrd_warning(splitter->reading, word.at,
                        "'%s' looks like the variable '%s', but it has no rules, so it is read as "
                        "terminals",
                        word.text, name);
            return;
        }
    }
}

static bool has_bar(const Splitter *splitter)
{
    const Character *at = splitter->first;
    while (at->plain && at->plain != '|')
        at++;
    return at->plain == '|';
}

/* Signs that some books use for ε and for |. A slash between operands is likely division. */
static void check_sign(Splitter *splitter, Atom sign)
{
    const Character *at = splitter->at;
    const bool starts = splitter->phrase.count == 0;
    const Character *next = at + 1 + (at[1].plain == ' ');
    if (at->plain == U'∈' && starts && (!next->plain || next->plain == '|'))
        nrd_warning(splitter->reading, sign.at, "'∈' is read as a terminal; the empty word is ε");
    if (at->plain == '/' && !starts && at[-1].plain == ' ' && at[1].plain == ' ' &&
        grammar_is_terminal(LAST(splitter->phrase)) && !has_bar(splitter))
        nrd_warning(splitter->reading, sign.at,
                    "'/' is read as a terminal; alternatives have | between them");
}

static void check_class(Splitter *splitter)
{
    const Character *at = splitter->at;
    if (at->plain == '[' && character_is_in_names(at[1].plain) && at[2].plain == '-' &&
        at[3].plain > at[1].plain && uc_is_alnum(at[3].plain) && at[4].plain == ']' &&
        spellings_match(&splitter->vocabulary->spellings, at + 1, &(uint32_t){0}) == 0)
        nrd_warning(splitter->reading, place_of(splitter->reading, at, at + 5),
                    "these are five terminals; a class needs a rule with '::='");
}

static void check_arrow(Splitter *splitter)
{
    const Character *at = splitter->at;
    const bool is_long = at[0].plain == '-' && at[1].plain == '>';
    if (is_long || at->plain == CHARACTER_ARROW)
        nrd_warning(splitter->reading, place_of(splitter->reading, at, at + 1 + is_long),
                    "this arrow is read as text; quote it if that is meant, or else put ';' or a "
                    "line end between the rules");
}

void textbook_check_left(Vocabulary *vocabulary, Location text, SymbolSet terminals)
{
    Reading *reading = vocabulary->reading;
    const Characters left = plain_characters(reading->scratch, &reading->outline, text);
    bool has_variable = false;
    for (const Character *at = left.items; at->plain; at++) {
        uint32_t entry;
        const Character alone[] = {*at, {0}};
        const bool is_variable = spellings_match(&vocabulary->spellings, alone, &entry) == 1 &&
                                 !grammar_is_terminal(entry);
        if (!is_variable && !(is_letter(at) && symbol_set_has(terminals, at->plain)))
            return;
        has_variable |= is_variable;
    }
    if (has_variable && left.count > 2)
        nrd_warning(reading, text,
                    "'%s' is the name of one variable; for a left side of several symbols, add a "
                    "line such as  variables S A B",
                    plain_text(reading->scratch, &reading->outline, text));
}

/* ---- Splitting */

static bool follows_letter(const Splitter *splitter)
{
    return splitter->at > splitter->first && is_letter(splitter->at - 1);
}

static uint32_t eps_length(const Splitter *splitter)
{
    const Character *at = splitter->at;
    return at[0].plain == 'e' && at[1].plain == 'p' && at[2].plain == 's' && !is_letter(at + 3) &&
                   !follows_letter(splitter)
               ? 3
               : 0;
}

static void read_capital(Splitter *splitter)
{
    Reading *reading = splitter->reading;
    const Character *end = splitter->at + 1;
    while (end->plain == '\'' && !(end[1].plain > ' ' && end[1].plain != '\'' &&
                                   end[2].plain == '\'' && !is_letter(end + 1)))
        end++;
    const Atom name = bare_atom(reading, splitter->at, end);
    if (!splitter->excused)
        nrd_warning(
            reading, name.at,
            splitter->vocabulary->declares_variables
                ? "'%s' is taken as a variable, though it is not declared; quote it for a "
                  "terminal"
                : "'%s' is taken as a variable, and it has no rules; quote it for a terminal",
            name.text);
    PUSH(reading->scratch, splitter->phrase,
         vocabulary_add_variable(splitter->vocabulary, name.text));
    splitter->at = end;
}

static void refuse_token(Splitter *splitter)
{
    Reading *reading = splitter->reading;
    const Atom word = bare_atom(reading, splitter->at, word_end(splitter->at));
    nrd_error(reading, word.at, "'%s' is not a variable or a token%s", word.text,
              nrd_suggestion(reading, word.text, splitter->vocabulary->names));
    splitter->at = word_end(splitter->at);
}

static void read_character(Splitter *splitter)
{
    Reading *reading = splitter->reading;
    const Character *at = splitter->at;
    Text text = text_new(reading->scratch);
    text_add_code_point(&text, at->plain);
    const Atom character = {ATOM_BARE, text.items, text.count, place_of(reading, at, at + 1), NULL};
    if (text_is_epsilon(character.text)) {
        splitter->at++;
    } else if (splitter->vocabulary->grammar->lexer && is_letter(at)) {
        refuse_token(splitter);
    } else if (uc_is_general_category(at->plain, UC_CATEGORY_Lu)) {
        read_capital(splitter);
    } else if (at->plain == '\'' || at->plain == '"') {
        nrd_error(reading, character.at,
                  "expected a closing quote; as a terminal this is written %s, and as a prime it "
                  "must belong to a variable that has rules",
                  at->plain == '"' ? "'\"'" : "\"'\"");
        while (splitter->at->plain)
            splitter->at++;
    } else {
        check_numbered_name(splitter);
        check_sign(splitter, character);
        check_class(splitter);
        check_arrow(splitter);
        vocabulary_add_text(splitter->vocabulary, character, &splitter->phrase);
        splitter->at++;
    }
}

static void read_symbol(Splitter *splitter)
{
    Reading *reading = splitter->reading;
    const Character *at = splitter->at;
    if (!follows_letter(splitter) && is_letter(at) && !splitter->on_left)
        check_word(splitter);
    uint32_t entry;
    const uint32_t length = spellings_match(&splitter->vocabulary->spellings, at, &entry);
    const Character *quote_end = length == 0 ? past_quoted(reading, at) : NULL;
    if (eps_length(splitter) > length) {
        splitter->at += eps_length(splitter);
    } else if (length > 0) {
        PUSH(reading->scratch, splitter->phrase, vocabulary_symbol(splitter->vocabulary, entry));
        splitter->at += length;
    } else if (quote_end) {
        vocabulary_add_text(splitter->vocabulary, quoted_atom(reading, at, quote_end),
                            &splitter->phrase);
        splitter->at = quote_end;
    } else {
        read_character(splitter);
    }
}

static void skip_blanks(Splitter *splitter)
{
    while (splitter->at->plain == ' ')
        splitter->at++;
}

/* Reads up to the next | and gives the place of what it read. */
static Location read_phrase(Splitter *splitter)
{
    splitter->phrase.count = 0;
    const Character *first = splitter->at, *end = first;
    while (splitter->at->plain && splitter->at->plain != '|') {
        read_symbol(splitter);
        end = splitter->at;
        skip_blanks(splitter);
    }
    return place_of(splitter->reading, first, end);
}

static Splitter splitter_new(Vocabulary *vocabulary, Location text, bool on_left)
{
    Reading *reading = vocabulary->reading;
    const Character *first = plain_characters(reading->scratch, &reading->outline, text).items;
    return (Splitter){vocabulary, reading, first, first, .on_left = on_left};
}

Phrase textbook_read_left(Vocabulary *vocabulary, Location text)
{
    Splitter splitter = splitter_new(vocabulary, text, true);
    read_phrase(&splitter);
    return splitter.phrase;
}

/* ∅ as a whole alternative is no rule at all. */
static bool accept_empty_set(Splitter *splitter)
{
    Splitter ahead = *splitter;
    if (ahead.at->plain < 0x80 ||
        spellings_match(&splitter->vocabulary->spellings, ahead.at, &(uint32_t){0}) > 0)
        return false;
    const char *text = bare_atom(splitter->reading, ahead.at, ahead.at + 1).text;
    ahead.at++;
    skip_blanks(&ahead);
    if ((strcmp(text, "∅") != 0 && strcmp(text, "Ø") != 0) ||
        (ahead.at->plain && ahead.at->plain != '|'))
        return false;
    *splitter = ahead;
    return true;
}

void textbook_add_rules(Vocabulary *vocabulary, Phrase left, Location text)
{
    Reading *reading = vocabulary->reading;
    Splitter splitter = splitter_new(vocabulary, text, false);
    do {
        skip_blanks(&splitter);
        if (accept_empty_set(&splitter))
            continue;
        const Location at = read_phrase(&splitter);
        if (at.length == 0)
            nrd_error(reading, at,
                      "expected an alternative; the empty word is ε, and | # ; { } are terminals "
                      "only in quotes");
        grammar_add_general_rule(reading->arena, vocabulary->grammar,
                                 (Rule){left, splitter.phrase, at});
    } while (splitter.at++->plain == '|');
}
