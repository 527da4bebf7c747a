/* What a textbook rule says that its author likely did not mean. */
#include <ctype.h>
#include <string.h>

#include "lang/base/names.h"
#include "lang/front/nrd/splitter.h"

/* Finding the nearest name takes a look at every name, so it is done for so many words only. */
enum { SHORTEST_WORD = 3, MOST_WORDS_COMPARED = 100 };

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

void splitter_check_word(Splitter *splitter)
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

void splitter_check_terminal(Splitter *splitter, Atom character)
{
    check_numbered_name(splitter);
    check_sign(splitter, character);
    check_class(splitter);
    check_arrow(splitter);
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
