#include "backends/text/att.h"

#include <string.h>

#include "lang/ir/label.h"

/* The format has no ranges, and no tool is served by a line for each character of Unicode. */
enum { WIDEST_RANGE = 1 << 16 };

typedef struct {
    Text *text;
    const Automaton *automaton;
    bool four_columns;
    const char *epsilon;
    Text name;
} Writer;

static const char *symbol_name(Writer *writer, Symbol symbol)
{
    if (symbol == SYMBOL_EPSILON)
        return writer->epsilon;
    if (symbol == '\t')
        return "@_TAB_@";
    if (symbol == ' ')
        return writer->four_columns ? " " : "<space>";

    Context *context = writer->text->arena->context;
    text_truncate(&writer->name, 0);
    word_write(&writer->name, (Word){&symbol, 1, 1}, false);
    const char *name = text_string(&writer->name);
    const bool is_reserved = symbol_is_word(symbol) && strchr("<@", name[0]);
    if (!*name || strpbrk(name, " \t\r\n") || is_reserved ||
        (context->bytes && symbol > 0x7F && symbol <= 0xFF))
        context_fail(context, STATUS_BAD_INPUT, NOWHERE,
                     "AT&T text has no way to spell the symbol %s",
                     label_symbol(writer->text->arena, symbol));
    return name;
}

/* Without a symbol table OpenFst reads only numbers, and there ε is 0. */
static bool symbols_are_numbers(Writer *writer)
{
    const SymbolSet alphabet = writer->automaton->alphabet;
    for (uint32_t i = 0; i < alphabet.count; i++) {
        for (Symbol symbol = alphabet.ranges[i].first; symbol <= alphabet.ranges[i].last;
             symbol++) {
            const char *name = symbol_is_word(symbol)
                                   ? symbol_word_name(writer->text->arena->context, symbol)
                                   : "x";
            if ((symbol < '1' || symbol > '9') && name[strspn(name, "0123456789")])
                return false;
        }
    }
    return true;
}

static void write_arcs(Writer *writer, uint32_t from, uint32_t to, SymbolRange on)
{
    if (on.first < SYMBOL_FIRST_WORD && on.last - on.first >= WIDEST_RANGE)
        context_fail(writer->text->arena->context, STATUS_BAD_INPUT, NOWHERE,
                     "AT&T text has no ranges, and an edge has %u symbols; narrow the class, or "
                     "intersect with the alphabet that you mean",
                     on.last - on.first + 1);
    for (Symbol symbol = on.first; symbol <= on.last; symbol++) {
        const char *name = symbol_name(writer, symbol);
        text_format(writer->text, "%u\t%u\t%s%s%s\n", from, to, name,
                    writer->four_columns ? "\t" : "", writer->four_columns ? name : "");
    }
}

void att_write(Text *text, const Automaton *automaton, bool four_columns)
{
    Arena *arena = text->arena;
    Writer writer = {text, automaton, four_columns, "@0@", text_new(arena)};
    if (!four_columns && symbol_set_has(automaton->alphabet, '0')) {
        context_report(arena->context, SEVERITY_NOTE, NOWHERE,
                       "0 would mean ε in three columns, so this is written in foma's four");
        writer.four_columns = true;
    }
    if (!writer.four_columns)
        writer.epsilon = symbols_are_numbers(&writer) ? "0" : "<eps>";

    /* The start must be on the first line and, for foma, be state 0. So states are numbered as
     * they are reached, and several starts get a new one in front. */
    const Indices starts = automaton->states.starts;
    const uint32_t first = starts.count > 1;
    uint32_t *number = indices_filled(arena, automaton->states.count, NONE);
    Indices reached = {0};
    for (uint32_t i = 0; i < starts.count; i++) {
        number[starts.items[i]] = first + i;
        PUSH(arena, reached, starts.items[i]);
        if (first > 0)
            write_arcs(&writer, 0, first + i, RANGE_EPSILON);
    }
    for (uint32_t i = 0; i < reached.count; i++) {
        const uint32_t state = reached.items[i];
        for (uint32_t e = automaton->first_edge[state]; e < automaton->first_edge[state + 1]; e++) {
            const Edge edge = automaton->edges.items[e];
            if (number[edge.to] == NONE) {
                number[edge.to] = first + reached.count;
                PUSH(arena, reached, edge.to);
            }
            write_arcs(&writer, first + i, number[edge.to], edge.on);
        }
    }
    for (uint32_t i = 0; i < reached.count; i++)
        if (states_accepts(&automaton->states, reached.items[i]))
            text_format(text, "%u\n", first + i);
}
