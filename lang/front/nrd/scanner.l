/* The tokens of .nrd, found in the outline of a file (see characters.h). */
%option reentrant prefix="nrd_flex_" extra-type="Scanning *" 8bit never-interactive
%option nodefault noyywrap nounput noinput noyyalloc noyyrealloc noyyfree warn

%top{
#include "lang/front/nrd/scanning.h"
}

%{
#define YY_FATAL_ERROR(message) abort()
#define YY_USER_ACTION \
    yyextra->first = (uint32_t)(yytext - yyextra->buffer); \
    yyextra->end = yyextra->first + (uint32_t)yyleng;
#define KEEP(count) \
    do { const int kept = (count); yyless(kept); yyextra->end = yyextra->first + kept; } while (0)
#define ENTER(next) BEGIN(yyextra->mode = (next))
#define BEGIN_LINE() do { KEEP(0); scanning_begin_line(yyextra); BEGIN(yyextra->mode); } while (0)

/* The last of several line ends is left to be scanned again, as it may start a heading. */
static int last_line_end(const char *match)
{
    return MAX((int)(strrchr(match, '\n') - match), 1);
}
%}

%x LINE STATES LABEL SETTING RULE_LEFT RULE_TEXT EBNF

LETTER      [A-Za-z0-9_\x80]
PRIME       ['\x83\x84]
NAME        {LETTER}+(-{LETTER}+)*{PRIME}*
ARROW       -+>|\x82
COMMENT     #[^\n]*
RULING      ([|+][-|+: ]*)?---[-|+: ]*
LINE_END    \n(" "*{COMMENT}?\n)*" "*

ESCAPE      \\[^\n]
DOUBLE      \"([^"\\\n]|{ESCAPE})*\"|\x85([^"\x85\\\n]|{ESCAPE})*["\x85]
SINGLE      '([^'\\\n]|{ESCAPE})*'|\x84([^'\x84\\\n]|{ESCAPE})*['\x84]
HALF_DOUBLE \"([^"\\\n]|{ESCAPE})*|\x85([^"\x85\\\n]|{ESCAPE})*
HALF_SINGLE '([^'\\\n]|{ESCAPE})*|\x84([^'\x84\\\n]|{ESCAPE})*

/* Few bare [ in a class, or a line of them would be scanned over and over. */
MEMBER      [^][\\\n]|{ESCAPE}|\[:\^?[a-z]+:\]
CLASS       \[\^?\]?{MEMBER}*(\[{MEMBER}*){0,2}\]
WIDE_CLASS  \x87[^\x87\x88\n]+\x88
REGEX       \/([^/\\\n]|{ESCAPE}|{CLASS})*\/|\x86[^\x86\n]*\x86
LONG_REGEX  \/\(\?[a-zA-Z]*x[a-zA-Z]*\)([^/\\]|\\(.|\n)|{CLASS})*\/

KIND        automaton|grammar|lexer|pda|turing|twoway|mealy|moore|pcp
HEADING     {KIND}" "+{NAME}(" "+{NAME}){0,2}" "*\{|(let|regex)" "+{NAME}" "*=
CLAIM       check" "+{NAME}" "+(accepts|rejects|maps|[=!<]=)

%%

%{
    BEGIN(yyextra->mode);
%}

<*>" "+                         ;
<RULE_TEXT>{COMMENT}            scanning_check_comment(yyextra);
<*>{COMMENT}                    ;
<*>\n({HEADING}|{CLAIM})        { KEEP(1); return yyextra->in_block ? scanning_cut_short(yyextra) : scanning_end_line(yyextra); }
<INITIAL,EBNF>{LINE_END}        if (!scanning_goes_on(yyextra)) { KEEP(last_line_end(yytext)); return scanning_end_line(yyextra); }
<*>[\n;]                        return scanning_end_line(yyextra);
<*><<EOF>>                      { yyextra->first = yyextra->end = yyextra->reading->outline.count; return scanning_cut_short(yyextra); }
<*>\}                           return scanning_close_brace(yyextra);
<LINE>{RULING}/\n               if (!yyextra->is_table) BEGIN_LINE();
<LINE>.                         BEGIN_LINE();
<*>\{                           return scanning_open_brace(yyextra);
<SETTING>{NAME}:?               return scanning_setting(yyextra);
<SETTING>{NAME}" "*[:=]" "*/\{   return scanning_setting(yyextra);

<INITIAL>{
    {NAME}|\x89                 return scanning_word(yyextra);
    "|>"                        return TOKEN_PIPE;
    "=="                        return TOKEN_EQUAL;
    "!="|\x8B                   return TOKEN_UNEQUAL;
    "<="|\x8A                   return TOKEN_SUBSET;
    \x8C                        return '|';
    \x8D                        return '&';
    [=|&~*,-]                   return yytext[0];
}

<STATES>{
    {NAME}|\x89                 return TOKEN_NAME;
    {DOUBLE}|{SINGLE}           return TOKEN_STATE;
    {ARROW}                     return TOKEN_ARROW;
    :                           { ENTER(MODE_LABEL); return ':'; }
    [*,-]                       return yytext[0];
    \|                          if (yyextra->is_table) yyextra->reading->block.is_ruled = true; else return '|';
    [[\x87]                     return scanning_open(yyextra, '[');
    [\]\x88]                    return scanning_close(yyextra, ']');
}

<LABEL>{
    {CLASS}|{WIDE_CLASS}        { if (!scanning_is_false_class(yyextra)) return TOKEN_CLASS; KEEP(1); return TOKEN_SYMBOL; }
    ,                           return ',';
    [/\x86]|{ARROW}             return '/';
    {NAME}|[^"'\x84\x85]        return TOKEN_SYMBOL;
}

    /* Whether ' is a prime or a quote depends on the variables, so here it only matters that
     * quoted signs do not end the rule. */
<RULE_LEFT>\|                   { ENTER(MODE_RULE_TEXT); return TOKEN_MORE; }
<RULE_LEFT>{ARROW}              { ENTER(MODE_RULE_TEXT); return TOKEN_ARROW; }
<RULE_LEFT,RULE_TEXT>{
    {LETTER}/{PRIME}[#;{}]{PRIME} return TOKEN_TEXT;
    {LETTER}{PRIME}*            |
    ['\x84][^'\x84 \n]+['\x84]  |
    {DOUBLE}                    return TOKEN_TEXT;
    {HALF_DOUBLE}               return TOKEN_UNCLOSED_QUOTE;
    .                           return TOKEN_TEXT;
}

<EBNF>{
    {NAME}|\x89|<{NAME}(" "{NAME})*> return TOKEN_NAME;
    {CLASS}|{WIDE_CLASS}        return TOKEN_CLASS;
    "::="                       return TOKEN_DEFINES;
    [|?*+]                      return yytext[0];
}

<INITIAL,EBNF>{
    ({REGEX}|{LONG_REGEX})[a-zA-Z]* return TOKEN_REGEX;
    \/([^/\\\n]|{ESCAPE})*      return TOKEN_UNCLOSED_REGEX;
}

<INITIAL,STATES,EBNF>{
    \(                          return scanning_open(yyextra, '(');
    \)                          return scanning_close(yyextra, ')');
}

<INITIAL,STATES,LABEL,EBNF>{
    {DOUBLE}|{SINGLE}           return TOKEN_QUOTED;
    {HALF_DOUBLE}|{HALF_SINGLE} return TOKEN_UNCLOSED_QUOTE;
}

<*>.                            return TOKEN_STRAY;

%%

_Static_assert(LINE == MODE_LINE && EBNF == MODE_EBNF, "the modes are the start conditions");

void *yyalloc(size_t size, yyscan_t flex)
{
    return arena_alloc(yyget_extra(flex)->reading->scratch, size, 1);
}

/* flex grows only its stack of buffers, and there is one buffer. */
void *yyrealloc(void *items, size_t size, yyscan_t flex)
{
    (void)items, (void)size, (void)flex;
    abort();
}

void yyfree(void *items, yyscan_t flex)
{
    (void)items, (void)flex;
}

void scanner_open(Scanning *scanning)
{
    const Outline *outline = &scanning->reading->outline;
    const size_t size = (size_t)outline->count + 2;
    char *buffer = arena_copy(scanning->reading->scratch, outline->bytes, size, 1);
    scanning->buffer = buffer;
    yylex_init_extra(scanning, &scanning->flex);
    yy_scan_buffer(buffer, size, scanning->flex);
}

int scanner_next(Scanning *scanning)
{
    return yylex(scanning->flex);
}
