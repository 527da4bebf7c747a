#include "backends/text/nrd.h"

#include <string.h>

#include "backends/graph/lettering.h"
#include "backends/text/nrd_spelling.h"
#include "lang/ir/regex_text.h"

/* Whether what the user wrote is one line of text that means the same on its own. */
static bool stands_alone(Arena *arena, const char *written)
{
    return !strstr(written, "(?&") && !strstr(written, "\\Q") &&
           strcmp(lettering_visible(arena, written), written) == 0;
}

static void add_with_slashes_escaped(Text *text, const char *written)
{
    for (const char *at = written; *at; at++) {
        if (*at == '/')
            text_add_char(text, '\\');
        else if (*at == '\\' && at[1])
            text_add_char(text, *at++);
        text_add_char(text, *at);
    }
}

/* RE2's notation stays as it was written if it can, since \p{L} spelled out is kilobytes. */
static void add_regex(Text *text, const Regex *regex)
{
    text_add(text, regex_writes_as_textbook(regex) ? "textbook /" : "/");
    if (!regex->textbook && regex->written && stands_alone(text->arena, regex->written))
        add_with_slashes_escaped(text, regex->written);
    else
        regex_write(text, regex);
    text_add(text, "/\n");
}

static void add_lexer(Text *text, const char *name, const Lexer *lexer)
{
    size_t width = 0;
    for (uint32_t i = 0; i < lexer->rules.count; i++)
        if (lexer->rules.items[i].name)
            width = nrd_column_width(width, lexer->rules.items[i].name);
    text_format(text, "lexer %s {\n", name);
    for (uint32_t i = 0; i < lexer->rules.count; i++) {
        const LexerRule *rule = &lexer->rules.items[i];
        text_add(text, NRD_INDENT);
        nrd_add_padded(text, rule->name ? rule->name : "skip", rule->name ? width : 0);
        text_add(text, rule->name ? " = " : " ");
        add_regex(text, rule->regex);
    }
    text_add(text, "}\n");
}

static void add_grammar(Text *text, Arena *scratch, const char *name, const Grammar *grammar)
{
    const char *over = "";
    if (grammar->lexer) {
        const char *lexer_name = nrd_mend_name(scratch, grammar->lexer->name);
        if (strcmp(lexer_name, name) == 0)
            lexer_name = format_string(scratch, "%s'", name);
        add_lexer(text, lexer_name, grammar->lexer);
        text_add_char(text, '\n');
        over = format_string(scratch, " over %s", lexer_name);
    }
    text_format(text, "grammar %s%s {\n", name, over);
    nrd_add_grammar(text, scratch, grammar);
    text_add(text, "}\n");
}

void nrd_write(Text *text, const char *name, Language language)
{
    Arena *scratch = arena_new(text->arena->context);
    name = nrd_mend_name(scratch, name);
    if (language.kind == KIND_REGEX) {
        text_format(text, "regex %s = ", name);
        add_regex(text, language.regex);
    } else if (language.kind == KIND_LEXER) {
        add_lexer(text, name, language.lexer);
    } else if (language.kind == KIND_GRAMMAR) {
        add_grammar(text, scratch, name, language.grammar);
    } else {
        text_format(text, "%s %s {\n", kind_keyword(language.kind), name);
        nrd_add_machine(text, scratch, language);
        text_add(text, "}\n");
    }
    arena_free(scratch);
}

void nrd_write_table(Text *text, const char *name, const Automaton *automaton, uint32_t row_count)
{
    Arena *scratch = arena_new(text->arena->context);
    text_format(text, "automaton %s table {\n", nrd_mend_name(scratch, name));
    nrd_add_table(text, scratch, automaton, row_count);
    text_add(text, "}\n");
    arena_free(scratch);
}
