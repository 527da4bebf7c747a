/* The grammar of .nrd. A block's lines end in a token of their own, so an error in a line costs
 * that line, and an error in a heading costs that block. */
%require "3.6"
%define api.prefix {nrd_yy}
%define api.pure full
%define api.token.prefix {TOKEN_}
%define api.location.type {Location}
%define parse.error custom
%define parse.lac full
%locations
%param {Scanning *scanning}
%parse-param {Reading *reading}

%code requires {
#include "lang/front/nrd/syntax.h"

typedef struct Scanning Scanning;
}

%code {
#include <string.h>

#include "lang/front/nrd/scanning.h"

#define YYLLOC_DEFAULT(whole, parts, count) \
    ((whole) = (count) ? location_through(YYRHSLOC(parts, 1), YYRHSLOC(parts, count)) \
                       : YYRHSLOC(parts, 0))

/* The stacks grow in the arena, which frees them even if an error unwinds past the parser. They
 * start small, because each include nests a parser on the C stack. */
#define YYINITDEPTH 2
#define DOUBLE(stack, size) (*(stack) = memcpy(arena_alloc(reading->scratch, 2, size), *(stack), size))
#define yyoverflow(message, states, states_size, values, values_size, places, places_size, depth) \
    (DOUBLE(states, states_size), DOUBLE(values, values_size), DOUBLE(places, places_size), *(depth) *= 2)
#define nrd_yyerror(at, scanning, reading, message) nrd_error(reading, *(at), "%s", message)

#define ADD(list, ...) PUSH(reading->scratch, reading->block.list, __VA_ARGS__)
#define OPERATION(kind, at, left, right) nrd_operation(reading, EXPRESSION_##kind, at, left, right)
}

%union {
    Atom atom;
    Atoms atoms;
    const Mention *mention;
    Mentions mentions;
    const Expression *expression;
    const Regex *regex;
    const Ebnf *ebnf;
    Ebnf *list;
    Kind kind;
    SettingKind setting;
    CheckKind check;
    unsigned marks;
}

%token INCLUDE "'include'" LET "'let'" CHECK "'check'" REGEX_KEYWORD "'regex'" LEXER "'lexer'"
%token AUTOMATON "'automaton'" GRAMMAR "'grammar'" PCP "'pcp'"
%token <kind> MACHINE "a kind of machine"
%token <atom> NAME "a name" SYMBOL "a symbol" CLASS "a [class]"
%token STATE "a quoted name" MORE "a '|' that goes on" QUOTED "quoted text" REGEX "a /regex/" TEXT "symbols"
%token TABLE "'table'" OVER "'over'" TEXTBOOK "'textbook'" SKIP "'skip'" OUTPUT "'output'"
%token ACCEPTS "'accepts'" REJECTS "'rejects'" MAPS "'maps'" TO "'to'"
%token <setting> STATE_SETTING "'start' or 'accept'" SYMBOL_SETTING "'alphabet'" TEXT_SETTING "'start'"
%token ARROW "'->'" DEFINES "'::='" PIPE "'|>'" EQUAL "'=='" UNEQUAL "'!='" SUBSET "'<='"
%token OPEN "an opening '{'" CLOSE "a closing '}'" CUT_SHORT "the next definition"
%token NEWLINE "the end of the line" LINE_END "the end of this line"
%token UNCLOSED_QUOTE UNCLOSED_REGEX STRAY

%type <atom> quoted word atom ebnf_atom
%type <atoms> words mappings label symbols
%type <mention> state cell
%type <mentions> state_list members cells
%type <expression> expression union intersection product complement star operand
%type <regex> pattern
%type <ebnf> ebnf_item
%type <list> ebnf_choice ebnf_sequence
%type <check> relation verdict
%type <marks> marks

%%

file
    : %empty
    | file NEWLINE
    | file statement NEWLINE
    | file error NEWLINE                    { nrd_abandon(reading); yyerrok; }
    ;

statement
    : INCLUDE quoted                        { nrd_include(reading, $2); }
    | REGEX_KEYWORD defined '=' pattern     { nrd_define(reading, LANGUAGE_REGEX($4)); }
    | LET defined '=' expression            { nrd_let(reading, $4); }
    | CHECK expression relation expression  { nrd_add_check(reading, (Check){$3, @$, $2, $4, {0}}); }
    | CHECK expression verdict words        { nrd_check_words(reading, $3, @$, $2, $4); }
    | CHECK expression MAPS mappings        { nrd_check_words(reading, CHECK_MAPS, @$, $2, $4); }
    | block CLOSE                           { nrd_end_block(reading); }
    | block CUT_SHORT                       { nrd_unclosed_block(scanning); nrd_end_block(reading); }
    ;

defined : NAME                              { reading->name = $1; } ;
quoted  : QUOTED                            { $$ = nrd_quoted(reading, @1); } ;

pattern
    : REGEX                                 { $$ = nrd_regex(reading, @1, false).regex; }
    | TEXTBOOK REGEX                        { $$ = nrd_regex(reading, @2, true).regex; }
    | quoted                                { $$ = nrd_literal_regex(reading, $1); }
    ;

/* ---- let and check */

expression
    : union
    | expression PIPE NAME                  { $$ = nrd_pass(reading, $1, $3); }
    ;

union
    : intersection
    | union '|' intersection                { $$ = OPERATION(UNION, @$, $1, $3); }
    ;

intersection
    : product
    | intersection '&' product              { $$ = OPERATION(INTERSECTION, @$, $1, $3); }
    | intersection '-' product              { $$ = OPERATION(DIFFERENCE, @$, $1, $3); }
    ;

product
    : complement
    | product complement                    { $$ = OPERATION(CONCAT, @$, $1, $2); }
    ;

complement
    : star
    | '~' complement                        { $$ = OPERATION(COMPLEMENT, @$, $2, NULL); }
    ;

star
    : operand
    | star '*'                              { $$ = OPERATION(STAR, @$, $1, NULL); }
    ;

operand
    : NAME                                  { $$ = nrd_named(reading, $1); }
    | pattern                               { $$ = nrd_literal(reading, $1, @1); }
    | '(' expression ')'                    { $$ = $2; }
    ;

relation
    : EQUAL                                 { $$ = CHECK_EQUAL; }
    | UNEQUAL                               { $$ = CHECK_UNEQUAL; }
    | SUBSET                                { $$ = CHECK_SUBSET; }
    ;

verdict
    : ACCEPTS                               { $$ = CHECK_ACCEPTS; }
    | REJECTS                               { $$ = CHECK_REJECTS; }
    ;

word  : quoted | NAME ;
comma : %empty | ',' ;

words
    : word                                  { $$ = nrd_add_atom(reading, (Atoms){0}, $1); }
    | words comma word                      { $$ = nrd_add_atom(reading, $1, $3); }
    ;

mappings
    : word TO word                          { $$ = nrd_add_atom(reading, nrd_add_atom(reading, (Atoms){0}, $1), $3); }
    | mappings comma word TO word           { $$ = nrd_add_atom(reading, nrd_add_atom(reading, $1, $3), $5); }
    ;

/* ---- Blocks */

block : lexer | machine | table | grammar | pcp ;

no_line
    : LINE_END
    | error LINE_END                        { reading->block.damaged = true; yyerrok; }
    ;

lexer
    : LEXER defined OPEN                    { nrd_begin_block(reading, KIND_LEXER, false); }
    | lexer NAME '=' pattern LINE_END       { nrd_add_lexer_rule(reading, $2.text, $4, location_through(@2, @4)); }
    | lexer SKIP pattern LINE_END           { nrd_add_lexer_rule(reading, NULL, $3, location_through(@2, @3)); }
    | lexer no_line
    ;

machine
    : AUTOMATON defined OPEN                { nrd_begin_block(reading, KIND_AUTOMATON, false); }
    | MACHINE defined OPEN                  { nrd_begin_block(reading, $1, false); }
    | machine state ARROW state_list ':' label LINE_END { nrd_add_arrows(reading, $2, $4, $6, @6); }
    | machine STATE_SETTING members LINE_END { nrd_add_setting(reading, (Setting){$2, @2, .states = $3}); }
    | machine OUTPUT state_list ':' label LINE_END { nrd_add_setting(reading, (Setting){SETTING_OUTPUT, @2, $3, $5, @5}); }
    | machine symbol_setting
    | machine no_line
    ;

table
    : AUTOMATON defined TABLE OPEN          { nrd_begin_block(reading, KIND_AUTOMATON, true); }
    | table label LINE_END                  { reading->block.columns = $2; }
    | table marks state cells LINE_END      { ADD(rows, (Row){$2, $3, $4}); }
    | table symbol_setting
    | table no_line
    ;

pcp
    : PCP defined OPEN                      { nrd_begin_block(reading, KIND_PCP, false); }
    | pcp label LINE_END                    { ADD(arrows, (Arrow){.label = $2, .at = @2}); }
    | pcp symbol_setting
    | pcp no_line
    ;

grammar
    : GRAMMAR defined OPEN                  { nrd_begin_block(reading, KIND_GRAMMAR, false); }
    | GRAMMAR defined OVER NAME OPEN        { nrd_begin_block(reading, KIND_GRAMMAR, false); nrd_set_lexer(reading, $4); }
    | grammar text ARROW text LINE_END      { ADD(rules, (WrittenRule){.left = @2, .right = @4}); }
    | grammar MORE text LINE_END            { ADD(rules, (WrittenRule){.right = @3}); }
    | grammar ebnf_sequence DEFINES bar ebnf_choice LINE_END { ADD(rules, (WrittenRule){@2, @5, $2, $5}); }
    | grammar TEXT_SETTING text LINE_END    { nrd_add_setting(reading, (Setting){$2, @2, .text = @3}); }
    | grammar no_line
    ;

/* ---- States and labels */

state
    : NAME                                  { $$ = nrd_mention(reading, $1); }
    | STATE                                 { $$ = nrd_mention(reading, nrd_quoted(reading, @1)); }
    | '{' members '}'                       { $$ = nrd_compound(reading, "{}", $2, @$); }
    | '(' state_list ')'                    { $$ = nrd_compound(reading, "()", $2, @$); }
    | '[' state_list ']'                    { $$ = nrd_compound(reading, "[]", $2, @$); }
    ;

members
    : %empty                                { $$ = (Mentions){0}; }
    | state_list
    ;

state_list
    : state                                 { $$ = nrd_add_mention(reading, (Mentions){0}, $1); }
    | state_list comma state                { $$ = nrd_add_mention(reading, $1, $3); }
    ;

symbol_setting
    : SYMBOL_SETTING symbols LINE_END       { nrd_add_setting(reading, (Setting){$1, @1, .atoms = $2}); }
    | SYMBOL_SETTING '{' symbols '}' LINE_END { nrd_add_setting(reading, (Setting){$1, @1, .atoms = $3}); }
    ;

symbols
    : %empty                                { $$ = (Atoms){0}; }
    | label
    ;

label
    : atom                                  { $$ = nrd_add_atom(reading, (Atoms){0}, $1); }
    | label atom                            { $$ = nrd_add_atom(reading, $1, $2); }
    ;

atom
    : SYMBOL
    | CLASS
    | quoted
    | ','                                   { $$ = nrd_atom(reading, ATOM_COMMA, @1); }
    | '/'                                   { $$ = nrd_atom(reading, ATOM_SLASH, @1); }
    ;

marks
    : %empty                                { $$ = 0; }
    | marks ARROW                           { $$ = $1 | ROW_STARTS; }
    | marks '*'                             { $$ = $1 | ROW_ACCEPTS; }
    ;

cells
    : %empty                                { $$ = (Mentions){0}; }
    | cells cell                            { $$ = nrd_add_mention(reading, $1, $2); }
    ;

cell
    : state
    | '-'                                   { $$ = nrd_mention(reading, nrd_atom(reading, ATOM_BARE, @1)); }
    ;

/* ---- Rules */

text : TEXT | text TEXT ;
bar  : %empty | '|' ;

ebnf_choice
    : ebnf_sequence                         { $$ = ebnf_list(reading->scratch, EBNF_CHOICE, $1); }
    | ebnf_choice '|' ebnf_sequence         { $$ = ebnf_add(reading->scratch, $1, $3); }
    ;

ebnf_sequence
    : ebnf_item                             { $$ = ebnf_list(reading->scratch, EBNF_SEQUENCE, $1); }
    | ebnf_sequence ebnf_item               { $$ = ebnf_add(reading->scratch, $1, $2); }
    ;

ebnf_item
    : ebnf_atom                             { $$ = nrd_ebnf_leaf(reading, $1); }
    | '(' ebnf_choice ')'                   { $2->at = @$; $$ = $2; }
    | ebnf_item '?'                         { $$ = nrd_ebnf_repeat(reading, $1, 0, 1); }
    | ebnf_item '*'                         { $$ = nrd_ebnf_repeat(reading, $1, 0, REPEAT_UNBOUNDED); }
    | ebnf_item '+'                         { $$ = nrd_ebnf_repeat(reading, $1, 1, REPEAT_UNBOUNDED); }
    ;

ebnf_atom
    : NAME
    | CLASS
    | quoted
    | REGEX                                 { $$ = nrd_regex(reading, @1, false); }
    ;

%%

static int yyreport_syntax_error(const yypcontext_t *context, Scanning *scanning, Reading *reading)
{
    yysymbol_kind_t symbols[YYNTOKENS];
    const int count = yypcontext_expected_tokens(context, symbols, YYNTOKENS);
    Names expected = {0};
    for (int i = 0; i < count; i++)
        PUSH(reading->scratch, expected, yysymbol_name(symbols[i]));
    nrd_syntax_error(scanning, expected);
    return 0;
}
