/* The wording of syntax errors: what was expected, what was found, and the likely cause. */
#include <string.h>
#include <strings.h>

#include "lang/base/names.h"
#include "lang/front/nrd/scanning.h"
#include "lang/ir/label.h"

enum { LONGEST_SHOWN = 40 };

static bool is_line_end(int token)
{
    return token == TOKEN_NEWLINE || token == TOKEN_LINE_END;
}

static char first_byte(const Scanning *scanning)
{
    return scanning->reading->outline.bytes[scanning->first];
}

static const char *found_phrase(const Scanning *scanning)
{
    Arena *arena = scanning->reading->scratch;
    const Location at = scanning->at;
    if (at.length == 0)
        return "the end of the file";
    if (first_byte(scanning) == '\n')
        return "the end of the line";
    if (scanning->token == TOKEN_REGEX)
        return "a regex";
    if (at.length > LONGEST_SHOWN)
        return "something else";
    const char *text = arena_string(arena, at.source->text + at.offset, at.length);
    if ((unsigned char)text[0] < ' ' || text[0] == 0x7F)
        return format_string(arena, "the control character %s",
                             label_symbol(arena, (Symbol)text[0]));
    return scanning->token == TOKEN_QUOTED || scanning->token == TOKEN_STATE
               ? text
               : format_string(arena, "'%s'", text);
}

static const char *line_phrase(const Scanning *scanning)
{
    if (!scanning->in_block)
        return "a definition (regex, automaton, grammar, pda...), 'let', 'check' or 'include'";
    switch (scanning->kind) {
    case KIND_LEXER: return "a rule such as NAME = /regex/, or 'skip'";
    case KIND_GRAMMAR: return "a rule such as S -> aSb or list ::= item*";
    case KIND_PCP: return "a domino such as ab / b";
    default:
        return scanning->is_table ? "a row of the table"
                                  : "a move such as p -> q : a, or a setting such as 'start'";
    }
}

static bool expects(Names expected, const char *phrase)
{
    for (uint32_t i = 0; i < expected.count; i++)
        if (strcmp(expected.items[i], phrase) == 0)
            return true;
    return false;
}

static const char *expected_phrase(const Scanning *scanning, Names expected)
{
    const bool wants_state = expects(expected, "a quoted name");
    if (scanning->starts_line)
        return line_phrase(scanning);
    if (expects(expected, "'|>'"))
        return expects(expected, "')'")    ? "an operator or ')'"
               : expects(expected, "'=='") ? "an operator, 'accepts', 'rejects', 'maps', '==', "
                                             "'!=' or '<='"
               : expects(expected, "'|'")  ? "an operator (|> | & - *) or the end of the line"
                                           : "'|>' or the end of the line";
    if (expects(expected, "a symbol"))
        return "a symbol";
    if (expects(expected, "symbols"))
        return expects(expected, "'->'") ? "'->' or '::='" : "terminals and variables, or ε";
    if (expects(expected, "a [class]"))
        return !expects(expected, "'?'")    ? "a name, \"text\", a [class], a /regex/, '(' or ε"
               : expects(expected, "')'")   ? "more of the group, or ')'"
               : expects(expected, "'::='") ? "'::='"
                                            : "more of the rule, or the end of the line";
    if (wants_state && expects(expected, "':'"))
        return "':' and a label";

    Names listed = {0};
    for (uint32_t i = 0; i < expected.count; i++) {
        const char *phrase = expected.items[i];
        if (strcmp(phrase, "the end of this line") == 0)
            phrase = "the end of the line";
        if (wants_state && strcmp(phrase, "a name") == 0)
            PUSH(scanning->reading->scratch, listed, "a state");
        else if (!wants_state || (strcmp(phrase, "a quoted name") != 0 && !strpbrk(phrase, "{([")))
            PUSH(scanning->reading->scratch, listed, phrase);
    }
    Text text = text_new(scanning->reading->scratch);
    for (uint32_t i = 0; i < listed.count; i++)
        text_format(&text, "%s%s",
                    i == 0                 ? ""
                    : i + 1 < listed.count ? ", "
                                           : " or ",
                    listed.items[i]);
    return text_string(&text);
}

static Names line_keywords(const Scanning *scanning)
{
    Arena *arena = scanning->reading->scratch;
    Names keywords = {0};
    for (SettingKind kind = 0; scanning->in_block && (int)kind < SETTING_COUNT; kind++)
        if (setting_applies(kind, scanning->kind))
            PUSH(arena, keywords, setting_keyword(kind));
    if (scanning->in_block && scanning->kind == KIND_LEXER)
        PUSH(arena, keywords, "skip");
    for (Kind kind = 0; !scanning->in_block && (int)kind < KIND_COUNT; kind++)
        PUSH(arena, keywords, kind_keyword(kind));
    static const char *const statements[] = {"include", "let", "check"};
    for (size_t i = 0; !scanning->in_block && i < COUNT_OF(statements); i++)
        PUSH(arena, keywords, statements[i]);
    return keywords;
}

/* What other tools and books call the keywords. */
static const char *keyword_meant(const Scanning *scanning, const char *word)
{
    static const struct {
        const char *word, *keyword;
    } synonyms[] = {
        {"dfa", "automaton"},  {"nfa", "automaton"}, {"cfg", "grammar"},      {"tm", "turing"},
        {"import", "include"}, {"final", "accept"},  {"accepting", "accept"}, {"initial", "start"},
    };
    for (size_t i = 0; i < COUNT_OF(synonyms); i++)
        if (strcasecmp(word, synonyms[i].word) == 0)
            word = synonyms[i].keyword;
    return name_nearest(word, line_keywords(scanning));
}

/* Whether the line has => before the error. */
static bool has_double_arrow(const Scanning *scanning)
{
    const char *text = scanning->at.source->text;
    for (uint32_t i = scanning->at.offset; i > 0 && text[i - 1] != '\n'; i--)
        if (text[i - 1] == '=' && text[i] == '>')
            return true;
    return false;
}

static bool follows_reject(const Scanning *scanning)
{
    Reading *reading = scanning->reading;
    return scanning->in_block && scanning->previous_starts_line &&
           scanning->previous == TOKEN_NAME &&
           strcmp(plain_text(reading->scratch, &reading->outline, scanning->previous_at),
                  "reject") == 0;
}

/* p -a-> q   p, a -> q   δ(p, a) = q */
static bool is_garbled_move(const Scanning *scanning, Names expected)
{
    return scanning->in_block && scanning->mode == MODE_STATES && !scanning->is_table &&
           !scanning->starts_line && expects(expected, "'->'");
}

static const char *hint(const Scanning *scanning, Names expected)
{
    Reading *reading = scanning->reading;
    const char found = first_byte(scanning);
    const bool wants_symbol = expects(expected, "a symbol") || expects(expected, "symbols");
    if (expects(expected, "'->'") && has_double_arrow(scanning))
        return "; the arrow is ->, not =>";
    if (follows_reject(scanning))
        return "; there is no 'reject': a machine rejects where no move fits";
    if (is_garbled_move(scanning, expected))
        return "; a move is written  p -> q : label";
    if (scanning->token == TOKEN_NAME) {
        const char *word = plain_text(reading->scratch, &reading->outline, scanning->at);
        const char *meant = scanning->starts_line ? keyword_meant(scanning, word) : NULL;
        if (meant)
            return format_string(reading->scratch, "; did you mean '%s'?", meant);
        Names keywords = {0};
        for (uint32_t i = 0; i < expected.count && !scanning->starts_line; i++)
            if (expected.items[i][0] == '\'' && strlen(expected.items[i]) > strlen("'::='"))
                PUSH(reading->scratch, keywords,
                     arena_string(reading->scratch, expected.items[i] + 1,
                                  strlen(expected.items[i]) - 2));
        return name_suggestion(reading->scratch, word, keywords);
    }
    const char *after_previous =
        scanning->at.source->text + scanning->previous_at.offset + scanning->previous_at.length;
    if (wants_symbol &&
        ((found && strchr("{};", found)) || after_previous[strspn(after_previous, " ")] == '#'))
        return "; # ; { and } are symbols only in quotes";
    if (found && strchr("|&-*", found) && !scanning->in_block && expects(expected, "'|>'"))
        return "; |> binds loosest, so put what it gives in parentheses";
    if (found == '+' && expects(expected, "'|>'"))
        return "; here union is |, and one or more is A A*";
    if (found == '{' && scanning->mode == MODE_EBNF)
        return "; a repeat is written ( )*, and a count goes in a /regex/";
    if (found == '[' && scanning->mode == MODE_EBNF)
        return "; this class has no ']'";
    return "";
}

/* `acept q` looks like a move until its second word. */
static bool blames_first_word(Scanning *scanning)
{
    Reading *reading = scanning->reading;
    if (!scanning->in_block || !scanning->previous_starts_line || scanning->previous != TOKEN_NAME)
        return false;
    const char *word = plain_text(reading->scratch, &reading->outline, scanning->previous_at);
    const char *meant = keyword_meant(scanning, word);
    if (!meant || strcmp(meant, word) == 0)
        return false;
    nrd_error(reading, scanning->previous_at, "expected %s, found '%s'; did you mean '%s'?",
              line_phrase(scanning), word, meant);
    return true;
}

void nrd_syntax_error(Scanning *scanning, Names expected)
{
    Location at = scanning->at;
    if (is_line_end(scanning->token) && strchr("\n", first_byte(scanning)) &&
        !scanning->starts_line)
        at = (Location){at.source, scanning->previous_at.offset + scanning->previous_at.length, 0};

    if (scanning->token == TOKEN_UNCLOSED_QUOTE)
        nrd_error(scanning->reading, at, "expected a closing quote before the end of the line");
    else if (scanning->token == TOKEN_UNCLOSED_REGEX)
        nrd_error(scanning->reading, at, "expected a '/' to close this regex on its line");
    else if (!blames_first_word(scanning))
        nrd_error(scanning->reading, at, "expected %s, found %s%s",
                  expected_phrase(scanning, expected), found_phrase(scanning),
                  hint(scanning, expected));
}

void nrd_unclosed_block(Scanning *scanning)
{
    nrd_error(scanning->reading, scanning->opened_at, "expected a '}' to close this '{'");
}
