/* A grammar's rules. They take the textbook's form where that is plain: variables that start with
 * a capital, or look like q0, and terminals that are not classes. Otherwise they take EBNF's, in
 * which all text is quoted. */
#include <ctype.h>
#include <string.h>
#include <unictype.h>

#include "backends/text/nrd_spelling.h"
#include "lang/front/nrd/characters.h"
#include "lang/ir/label.h"
#include "lang/ir/regex_text.h"

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    bool is_context_free;
    SymbolSet words;    /* the terminals that are word symbols */
    Interner *taken;    /* the names of those, of the tokens and of the variables */
    const char **names; /* by variable; NULL for one that appears nowhere */
    bool is_textbook;
    bool is_compact; /* symbols need no blanks between them */
} Printer;

/* ---- Names */

static void reserve_terminal_names(Printer *printer)
{
    const Lexer *lexer = printer->grammar->lexer;
    for (uint32_t i = 0; lexer && i < lexer->rules.count; i++)
        if (lexer->rules.items[i].name)
            interner_add_name(printer->taken, lexer->rules.items[i].name);
    for (uint32_t i = 0; i < printer->words.count; i++)
        for (Symbol word = printer->words.ranges[i].first; word <= printer->words.ranges[i].last;
             word++)
            interner_add_name(printer->taken, symbol_word_name(printer->arena->context, word));
}

static bool take_name(Printer *printer, uint32_t variable, const char *name)
{
    const uint32_t count = interner_count(printer->taken);
    if (strlen(name) > LONGEST_SPELLING || !text_is_name(name) || text_is_epsilon(name) ||
        text_is_empty_set(name) || interner_add_name(printer->taken, name) < count)
        return false;
    printer->names[variable] = name;
    return true;
}

static bool *find_mentioned(const Printer *printer)
{
    const Grammar *grammar = printer->grammar;
    bool *mentioned = NEW_ARRAY(printer->arena, bool, grammar_variable_count(grammar));
    mentioned[grammar->start] = true;
    for (uint32_t i = 0; i < 2 * grammar->rules.count; i++) {
        const Phrase side =
            i % 2 ? grammar->rules.items[i / 2].right : grammar->rules.items[i / 2].left;
        for (uint32_t j = 0; j < side.count; j++)
            if (!grammar_is_terminal(side.items[j]))
                mentioned[side.items[j]] = true;
    }
    return mentioned;
}

/* Those that can keep their names choose first. */
static void name_variables(Printer *printer)
{
    const Interner *variables = printer->grammar->variables;
    const bool *mentioned = find_mentioned(printer);
    for (uint32_t variable = 0; variable < interner_count(variables); variable++)
        if (mentioned[variable])
            take_name(printer, variable, interner_name(variables, variable));
    uint32_t suffix = 0;
    for (uint32_t variable = 0; variable < interner_count(variables); variable++) {
        if (!mentioned[variable] || printer->names[variable])
            continue;
        const char *name = nrd_mend_name(printer->arena, interner_name(variables, variable));
        const char *stem = strlen(name) > LONGEST_SPELLING / 2
                               ? "V"
                               : arena_string(printer->arena, name, strcspn(name, "'"));
        while (!take_name(printer, variable, name))
            name = format_string(printer->arena, "%s_%u", stem, ++suffix);
    }
}

static void choose_form(Printer *printer)
{
    const Grammar *grammar = printer->grammar;
    printer->is_textbook = !grammar->lexer;
    printer->is_compact = printer->words.count == 0;
    for (uint32_t variable = 0; variable < grammar_variable_count(grammar); variable++) {
        const char *name = printer->names[variable];
        if (!name)
            continue;
        const bool is_capital = isupper((unsigned char)name[0]);
        printer->is_textbook &=
            is_capital || (islower((unsigned char)name[0]) && isdigit((unsigned char)name[1]));
        printer->is_compact &= is_capital && (name[1] == '\0' || name[1] == '\'');
    }
    for (uint32_t i = 0; i < 2 * grammar->rules.count; i++) {
        const Phrase side =
            i % 2 ? grammar->rules.items[i / 2].right : grammar->rules.items[i / 2].left;
        for (uint32_t j = 0; j < side.count; j++)
            if (grammar_is_terminal(side.items[j]))
                printer->is_textbook &=
                    symbol_set_size(grammar_terminal_symbols(grammar, side.items[j])) == 1;
    }
}

/* ---- Phrases */

static void add_terminal(const Printer *printer, Text *text, Symbol symbol, bool on_left)
{
    const Context *context = printer->arena->context;
    const bool is_word = symbol_is_word(symbol);
    const bool is_bare =
        printer->grammar->lexer ||
        (nrd_is_bare(context, symbol, on_left ? "|#;{}'\"\\∅→-:," : "|#;{}'\"\\∅→") &&
         (is_word ? !on_left
                  : printer->is_textbook && !uc_is_general_category(symbol, UC_CATEGORY_Lu)));
    if (is_bare)
        word_write(text, (Word){&symbol, 1, 1}, false);
    else
        nrd_add_quoted(text, &symbol, 1, '"');
}

static void add_class(const Printer *printer, Text *text, SymbolSet set, bool on_left)
{
    const SymbolSet words = printer->grammar->lexer ? set : nrd_words_of(printer->arena, set);
    const SymbolSet characters = symbol_set_difference(printer->arena, set, words);
    const char *separator = characters.count > 0 ? " | " : "";
    text_add(text, words.count > 0 ? "(" : "");
    if (characters.count > 0 || words.count == 0)
        regex_write_class(text, characters);
    for (uint32_t i = 0; i < words.count; i++) {
        for (Symbol word = words.ranges[i].first; word <= words.ranges[i].last; word++) {
            text_add(text, separator);
            add_terminal(printer, text, word, on_left);
            separator = " | ";
        }
    }
    text_add(text, words.count > 0 ? ")" : "");
}

/* SYMBOL_INVALID unless it is a terminal of one symbol. */
static Symbol sole_symbol(const Grammar *grammar, GrammarSymbol symbol)
{
    if (!grammar_is_terminal(symbol))
        return SYMBOL_INVALID;
    const SymbolSet set = grammar_terminal_symbols(grammar, symbol);
    return symbol_set_size(set) == 1 ? set.ranges[0].first : SYMBOL_INVALID;
}

static const char *join_phrase(const Printer *printer, Phrase phrase, bool on_left, const char *gap)
{
    const Grammar *grammar = printer->grammar;
    const bool joins_text = !printer->is_textbook && !grammar->lexer && printer->words.count == 0;
    Text text = text_new(printer->arena);
    for (uint32_t i = 0; i < phrase.count;) {
        text_add(&text, i > 0 ? gap : "");
        Word run = {0};
        for (; joins_text && i < phrase.count &&
               sole_symbol(grammar, phrase.items[i]) != SYMBOL_INVALID;
             i++)
            PUSH(printer->arena, run, sole_symbol(grammar, phrase.items[i]));
        const GrammarSymbol symbol = run.count > 0 ? NONE : phrase.items[i++];
        if (run.count > 0)
            nrd_add_quoted(&text, run.items, run.count, '"');
        else if (!grammar_is_terminal(symbol))
            text_add(&text, printer->names[symbol]);
        else if (sole_symbol(grammar, symbol) != SYMBOL_INVALID)
            add_terminal(printer, &text, sole_symbol(grammar, symbol), on_left);
        else
            add_class(printer, &text, grammar_terminal_symbols(grammar, symbol), on_left);
    }
    return phrase.count > 0 ? text.items : "ε";
}

/* Whether symbols side by side could spell something of their own: ε, an arrow, a class, a
 * keyword, or an accented letter. */
static bool spells_more(const char *compact, bool on_left)
{
    for (const char *at = compact; *at; at++)
        if ((unsigned char)*at >= 0x80)
            return true;
    return strstr(compact, "eps") || strstr(compact, "->") || strstr(compact, "lambda") ||
           (strchr(compact, '[') && strchr(compact, '-')) ||
           (on_left && strlen(compact) >= strlen("tape") && strpbrk(compact, "tk"));
}

static const char *spell_phrase(const Printer *printer, Phrase phrase, bool on_left)
{
    if (printer->is_textbook && printer->is_compact) {
        const char *compact = join_phrase(printer, phrase, on_left, "");
        if (!spells_more(compact, on_left))
            return compact;
    }
    return join_phrase(printer, phrase, on_left, " ");
}

/* ---- Lines */

typedef struct {
    Interner *lefts;
    Names *alternatives; /* by left side */
} Lines;

static void gather_rule(const Printer *printer, Lines *lines, const Rule *rule)
{
    const uint32_t line = interner_add_name(lines->lefts, spell_phrase(printer, rule->left, true));
    PUSH(printer->arena, lines->alternatives[line], spell_phrase(printer, rule->right, false));
}

/* One for each left side, the start's first. */
static Lines gather_lines(const Printer *printer)
{
    const Grammar *grammar = printer->grammar;
    Lines lines = {interner_new(printer->arena),
                   NEW_ARRAY(printer->arena, Names, grammar->rules.count)};
    for (int round = 0; round < 2; round++) {
        for (uint32_t i = 0; i < grammar->rules.count; i++) {
            const Rule *rule = &grammar->rules.items[i];
            if ((rule->left.count == 1 && rule->left.items[0] == grammar->start) == (round == 0))
                gather_rule(printer, &lines, rule);
        }
    }
    return lines;
}

/* A left side such as AB, beside a variable A, makes the reader ask what was meant. */
static bool looks_like_several(const Printer *printer, const char *name)
{
    bool has_variable = false;
    for (const char *at = name; *at; at++) {
        if ((unsigned char)*at < 0x80 && !isalpha((unsigned char)*at))
            return false;
        has_variable |= interner_find_name(printer->taken, (char[]){*at, '\0'}) != NONE;
    }
    return printer->is_textbook && has_variable && name[1] != '\0';
}

/* Among rules a single quote may be a prime, so these get double ones. */
static Names spell_terminals(const Printer *printer)
{
    Context *context = printer->arena->context;
    Names names = {0};
    for (uint32_t i = 0; i < printer->words.count; i++) {
        const SymbolRange range = printer->words.ranges[i];
        for (Symbol word = range.first; word <= range.last; word++) {
            const char *name = symbol_word_name(context, word);
            if (strlen(name) > LONGEST_SPELLING)
                context_fail(
                    context, STATUS_LIMIT, NOWHERE,
                    "the name of a terminal passes the limit of %d bytes in a .nrd grammar: %s",
                    LONGEST_SPELLING, name);
            Text spelled = text_new(printer->arena);
            if (nrd_is_bare(context, word, ""))
                text_add(&spelled, name);
            else
                nrd_add_quoted(&spelled, &word, 1, '"');
            PUSH(printer->arena, names, text_string(&spelled));
        }
    }
    return names;
}

static void add_declarations(const Printer *printer, Text *text, const Lines *lines)
{
    const Grammar *grammar = printer->grammar;
    Names variables = {0};
    bool needs_variables = !printer->is_context_free;
    for (uint32_t variable = 0; variable < grammar_variable_count(grammar); variable++) {
        const char *name = printer->names[variable];
        if (!name)
            continue;
        PUSH(printer->arena, variables, name);
        needs_variables |=
            interner_find_name(lines->lefts, name) == NONE || looks_like_several(printer, name);
    }
    if (needs_variables)
        nrd_add_list(text, "variables", variables);
    if (printer->words.count > 0)
        nrd_add_list(text, "terminals", spell_terminals(printer));
    if (interner_find_name(lines->lefts, printer->names[grammar->start]) == NONE)
        text_format(text, NRD_INDENT "start %s\n", printer->names[grammar->start]);
}

static void add_lines(const Printer *printer, Text *text, const Lines *lines)
{
    const char *arrow = printer->is_textbook ? " -> " : " ::= ";
    size_t width = 0;
    for (uint32_t line = 0; line < interner_count(lines->lefts); line++)
        width = nrd_column_width(width, interner_name(lines->lefts, line));
    for (uint32_t line = 0; line < interner_count(lines->lefts); line++) {
        const Names alternatives = lines->alternatives[line];
        uint32_t line_start = text->count;
        text_add(text, NRD_INDENT);
        nrd_add_padded(text, interner_name(lines->lefts, line), width);
        for (uint32_t i = 0; i < alternatives.count; i++) {
            if (i > 0 &&
                text->count - line_start + strlen(alternatives.items[i]) + 3 > NRD_LINE_WIDTH) {
                line_start = text->count + 1;
                text_add(text, "\n" NRD_INDENT);
                text_add_repeated(text, " ", width + strlen(arrow) - strlen(" | "));
            }
            text_format(text, "%s%s", i == 0 ? arrow : " | ", alternatives.items[i]);
        }
        text_add_char(text, '\n');
    }
}

void nrd_add_grammar(Text *text, Arena *arena, const Grammar *grammar)
{
    Printer printer = {
        .arena = arena,
        .grammar = grammar,
        .is_context_free = grammar_is_context_free(grammar),
        .words =
            grammar->lexer ? (SymbolSet){0} : nrd_words_of(arena, grammar_alphabet(arena, grammar)),
        .taken = interner_new(arena),
        .names = NEW_ARRAY(arena, const char *, grammar_variable_count(grammar)),
    };
    reserve_terminal_names(&printer);
    name_variables(&printer);
    choose_form(&printer);
    const Lines lines = gather_lines(&printer);
    add_declarations(&printer, text, &lines);
    add_lines(&printer, text, &lines);
}
