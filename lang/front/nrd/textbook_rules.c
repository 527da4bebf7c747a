/* Rules as textbooks write them. At each place comes the longest name, or else quoted text, or
 * else one character. A name never spans a blank, so `A 1` is not A1. */
#include <string.h>
#include <unistr.h>

#include "lang/front/nrd/splitter.h"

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
        splitter_check_terminal(splitter, character);
        vocabulary_add_text(splitter->vocabulary, character, &splitter->phrase);
        splitter->at++;
    }
}

static void read_symbol(Splitter *splitter)
{
    Reading *reading = splitter->reading;
    const Character *at = splitter->at;
    if (!follows_letter(splitter) && is_letter(at) && !splitter->on_left)
        splitter_check_word(splitter);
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
    if ((strcmp(text, "∅") != 0 && strcmp(text, "Ø") != 0 && strcmp(text, "⌀") != 0) ||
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
