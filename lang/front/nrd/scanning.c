#include "lang/front/nrd/scanning.h"

#include <string.h>

static const char *outline_from(const Scanning *scanning, uint32_t index)
{
    return scanning->reading->outline.bytes + index;
}

static const char *past_blanks(const char *bytes)
{
    return bytes + strspn(bytes, " ");
}

static bool starts_with_arrow(const char *bytes)
{
    return *bytes == (char)CLASS_ARROW || text_starts_with(bytes, "->") ||
           text_starts_with(bytes, "-->");
}

static bool matched(const Scanning *scanning, const char *word)
{
    return scanning->end - scanning->first == strlen(word) &&
           text_starts_with(outline_from(scanning, scanning->first), word);
}

static bool at_line_start(const Scanning *scanning)
{
    return scanning->token == TOKEN_NEWLINE || scanning->token == TOKEN_LINE_END ||
           scanning->token == TOKEN_OPEN;
}

/* ---- Keywords at the top */

static int statement_keyword(Scanning *scanning)
{
    static const int kind_tokens[KIND_COUNT] = {
        [KIND_REGEX] = TOKEN_REGEX_KEYWORD,
        [KIND_LEXER] = TOKEN_LEXER,
        [KIND_AUTOMATON] = TOKEN_AUTOMATON,
        [KIND_GRAMMAR] = TOKEN_GRAMMAR,
        [KIND_PCP] = TOKEN_PCP,
    };
    scanning->kind = KIND_AUTOMATON;
    scanning->is_table = false;
    for (Kind kind = 0; (int)kind < KIND_COUNT; kind++) {
        if (matched(scanning, kind_keyword(kind))) {
            scanning->kind = kind;
            return kind_tokens[kind] ? kind_tokens[kind] : TOKEN_MACHINE;
        }
    }
    return matched(scanning, "include") ? TOKEN_INCLUDE
           : matched(scanning, "let")   ? TOKEN_LET
           : matched(scanning, "check") ? TOKEN_CHECK
                                        : TOKEN_NAME;
}

static bool follows_operand(const Scanning *scanning)
{
    const int last = scanning->token;
    return last == TOKEN_NAME || last == TOKEN_REGEX || last == TOKEN_QUOTED || last == ')' ||
           last == '*';
}

int scanning_word(Scanning *scanning)
{
    static const struct {
        const char *word;
        int statement, token;
    } inner_keywords[] = {
        {"table", TOKEN_AUTOMATON, TOKEN_TABLE}, {"over", TOKEN_GRAMMAR, TOKEN_OVER},
        {"accepts", TOKEN_CHECK, TOKEN_ACCEPTS}, {"rejects", TOKEN_CHECK, TOKEN_REJECTS},
        {"maps", TOKEN_CHECK, TOKEN_MAPS},       {"to", TOKEN_MAPS, TOKEN_TO},
    };
    const char next = *past_blanks(outline_from(scanning, scanning->end));
    if (at_line_start(scanning) && scanning->in_block)
        return matched(scanning, "skip") && next != '=' ? TOKEN_SKIP : TOKEN_NAME;
    if (at_line_start(scanning))
        return scanning->statement = statement_keyword(scanning);
    if (matched(scanning, "textbook") && (next == '/' || next == (char)CLASS_WIDE_SLASH))
        return TOKEN_TEXTBOOK;
    for (size_t i = 0; i < COUNT_OF(inner_keywords) && follows_operand(scanning); i++) {
        const int token = inner_keywords[i].token;
        if (inner_keywords[i].statement != scanning->statement ||
            !matched(scanning, inner_keywords[i].word))
            continue;
        scanning->is_table |= token == TOKEN_TABLE;
        scanning->statement = token == TOKEN_TO ? TOKEN_MAPS : token;
        return token;
    }
    return TOKEN_NAME;
}

/* ---- The lines of a block */

/* By the first -> or ::= on the line; MODE_LINE if it has neither. */
static ScanMode rule_mode(const char *line)
{
    for (const char *at = line; !strchr("\n;#}", *at); at++) {
        if (starts_with_arrow(at))
            return MODE_RULE_LEFT;
        if (text_starts_with(at, "::="))
            return MODE_EBNF;
        const bool is_prime = *at == '\'' && at > line && at[-1] != ' ' &&
                              !(at[1] && strchr("#;{}", at[1]) && at[2] == '\'');
        if ((*at != '"' && *at != '\'') || is_prime)
            continue;
        const char *close = at + 1;
        while (*close != *at && !strchr("\n", *close))
            close += *close == '\\' && close[1] ? 2 : 1;
        if (*close != *at)
            return MODE_LINE;
        at = close;
    }
    return MODE_LINE;
}

/* A keyword starts a setting unless it is the state or the variable that the line is about.
 * An alphabet may start with an arrow, but then no label follows. */
static bool starts_setting(const Scanning *scanning, const char *line, SettingKind *found)
{
    for (SettingKind kind = 0; (int)kind < SETTING_COUNT; kind++) {
        if (*line != *setting_keyword(kind) || !text_starts_with(line, setting_keyword(kind)))
            continue;
        const char *after = line + strlen(setting_keyword(kind)), *next = past_blanks(after);
        if (!strchr(" :;{}#\n", *after) ||
            (scanning->kind == KIND_GRAMMAR && rule_mode(line) == MODE_EBNF))
            continue;
        const bool is_subject =
            scanning->kind == KIND_PCP
                ? *next == '/'
                : starts_with_arrow(next) &&
                      (kind != SETTING_ALPHABET || !strchr(";\n", next[strcspn(next, ":;\n\"'")]));
        *found = kind;
        return !is_subject &&
               (kind == SETTING_ALPHABET || (scanning->kind != KIND_PCP && !scanning->is_table));
    }
    return false;
}

void scanning_begin_line(Scanning *scanning)
{
    const char *line = outline_from(scanning, scanning->first);
    if (!scanning->has_columns && starts_setting(scanning, line, &scanning->setting)) {
        scanning->mode = MODE_SETTING;
    } else if (scanning->kind == KIND_GRAMMAR) {
        scanning->mode = *line != '|' && rule_mode(line) == MODE_EBNF ? MODE_EBNF : MODE_RULE_LEFT;
    } else if (scanning->is_table && !scanning->has_columns) {
        scanning->has_columns = true;
        scanning->mode = MODE_LABEL;
    } else {
        scanning->mode = scanning->kind == KIND_PCP ? MODE_LABEL : MODE_STATES;
    }
}

int scanning_setting(Scanning *scanning)
{
    if (scanning->kind == KIND_GRAMMAR) {
        scanning->mode = MODE_RULE_TEXT;
        return TOKEN_TEXT_SETTING;
    }
    scanning->mode = scanning->setting <= SETTING_OUTPUT ? MODE_STATES : MODE_LABEL;
    return scanning->setting == SETTING_OUTPUT ? TOKEN_OUTPUT
           : scanning->mode == MODE_STATES     ? TOKEN_STATE_SETTING
                                               : TOKEN_SYMBOL_SETTING;
}

bool scanning_goes_on(const Scanning *scanning)
{
    const char *next = outline_from(scanning, scanning->end);
    SettingKind setting;
    if (scanning->mode == MODE_EBNF)
        return *next == '|' || (!strchr("}#", *next) && rule_mode(next) == MODE_LINE &&
                                !starts_setting(scanning, next, &setting));
    return !at_line_start(scanning) && !scanning->in_block && *next && strchr("{|&", *next);
}

int scanning_end_line(Scanning *scanning)
{
    scanning->depth = 0;
    scanning->mode = scanning->in_block && scanning->kind != KIND_LEXER ? MODE_LINE : MODE_TOP;
    return scanning->in_block ? TOKEN_LINE_END : TOKEN_NEWLINE;
}

/* ---- Brackets */

static Location match_place(const Scanning *scanning)
{
    return outline_place(&scanning->reading->outline, scanning->first,
                         scanning->end - scanning->first);
}

int scanning_open(Scanning *scanning, int token)
{
    context_check_nesting(scanning->reading->arena->context, ++scanning->depth,
                          match_place(scanning));
    return token;
}

int scanning_close(Scanning *scanning, int token)
{
    scanning->depth -= scanning->depth > 0;
    return token;
}

int scanning_open_brace(Scanning *scanning)
{
    if (scanning->in_block)
        return scanning_open(scanning, '{');
    scanning->in_block = true;
    scanning->opened_at = match_place(scanning);
    scanning_end_line(scanning);
    return TOKEN_OPEN;
}

static int leave_block(Scanning *scanning, int closing_token)
{
    scanning->in_block = scanning->has_columns = false;
    scanning_end_line(scanning);
    scanning->queue[scanning->queued++] = closing_token;
    return TOKEN_LINE_END;
}

int scanning_close_brace(Scanning *scanning)
{
    const bool in_set = scanning->depth > 0 && scanning->mode != MODE_TOP;
    if (in_set || !scanning->in_block)
        return scanning_close(scanning, '}');
    return leave_block(scanning, TOKEN_CLOSE);
}

int scanning_cut_short(Scanning *scanning)
{
    if (!scanning->in_block)
        return scanning->token == TOKEN_NEWLINE ? TOKEN_YYEOF : scanning_end_line(scanning);
    scanning->queue[scanning->queued++] = TOKEN_NEWLINE;
    return leave_block(scanning, TOKEN_CUT_SHORT);
}

bool scanning_is_false_class(const Scanning *scanning)
{
    const char *first = outline_from(scanning, scanning->first);
    const char *last = outline_from(scanning, scanning->end - 1);
    for (const char *at = first + 1; at + 2 < last; at++)
        if (*at == ' ' && (text_starts_with(at, " / ") || text_starts_with(at, " -> ")))
            return true;
    return false;
}

void scanning_check_comment(Scanning *scanning)
{
    const char *hash = outline_from(scanning, scanning->first);
    if (hash[-1] != ' ' && !strchr(" \n", hash[1]))
        nrd_warning(scanning->reading,
                    outline_place(&scanning->reading->outline, scanning->first, 1),
                    "this '#' starts a comment; write it in quotes for a terminal");
}

/* ---- What the parser calls */

static NRD_YYSTYPE token_value(Scanning *scanning)
{
    Reading *reading = scanning->reading;
    switch (scanning->token) {
    case TOKEN_NAME:
    case TOKEN_SYMBOL: return (NRD_YYSTYPE){.atom = nrd_atom(reading, ATOM_BARE, scanning->at)};
    case TOKEN_CLASS: return (NRD_YYSTYPE){.atom = nrd_atom(reading, ATOM_CLASS, scanning->at)};
    case TOKEN_MACHINE: return (NRD_YYSTYPE){.kind = scanning->kind};
    default: return (NRD_YYSTYPE){.setting = scanning->setting};
    }
}

int nrd_yylex(NRD_YYSTYPE *value, Location *at, Scanning *scanning)
{
    const int token =
        scanning->queued > 0 ? scanning->queue[--scanning->queued] : scanner_next(scanning);
    nrd_stop_if_hopeless(scanning->reading);
    scanning->previous_starts_line = scanning->starts_line;
    scanning->starts_line = at_line_start(scanning);
    scanning->previous = scanning->token;
    scanning->previous_at = scanning->at;
    scanning->token = token;
    *at = scanning->at = match_place(scanning);
    *value = token_value(scanning);
    return token;
}
