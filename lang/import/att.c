#include "lang/import/att.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "lang/base/source_file.h"

enum { MOST_COLUMNS = 5 };

typedef struct {
    Location at[MOST_COLUMNS];
    uint32_t count;
} Row;

typedef struct {
    Arena *arena;
    Automaton *automaton;
    Interner *names;
    Text field;
    bool has_outputs; /* arcs have foma's four columns */
    bool warned_of_weights;
    VECTOR(Edge) on_other_symbols;
} Reader;

static const char *field_text(Reader *reader, Location at)
{
    text_truncate(&reader->field, 0);
    text_add_bytes(&reader->field, at.source->text + at.offset, at.length);
    return text_string(&reader->field);
}

static bool fields_equal(Location a, Location b)
{
    return a.length == b.length &&
           memcmp(a.source->text + a.offset, b.source->text + b.offset, a.length) == 0;
}

/* A blank with tabs on both sides is a symbol. Any other blank separates. */
static bool is_separator(const char *text, uint32_t at, Location line)
{
    const bool is_symbol = at > line.offset && text[at - 1] == '\t' &&
                           (at + 1 == line.offset + line.length || text[at + 1] == '\t');
    return text[at] == '\t' || (text[at] == ' ' && !is_symbol);
}

static Row split_row(Context *context, Location line)
{
    const char *text = line.source->text;
    const uint32_t end = line.offset + line.length;
    if (memchr(text + line.offset, '\0', line.length))
        context_fail(context, STATUS_BAD_INPUT, (Location){line.source, line.offset, 0},
                     "this is not text; print a binary automaton with fstprint first");
    Row row = {0};
    for (uint32_t at = line.offset; at < end; at++) {
        const uint32_t start = at;
        while (at < end && !is_separator(text, at, line))
            at++;
        if (at > start && row.count == MOST_COLUMNS)
            context_fail(context, STATUS_BAD_INPUT, (Location){line.source, start, at - start},
                         "too many columns; an arc is FROM TO SYMBOL, and a final state is STATE");
        if (at > start)
            row.at[row.count++] = (Location){line.source, start, at - start};
    }
    return row;
}

/* Four columns may also be an acceptor with weights, but then the last two are not all alike. */
static bool has_output_column(Context *context, const Source *source)
{
    bool four_alike = true;
    Location line;
    for (uint32_t next = 0; source_next_line(source, &next, &line);) {
        const Row row = split_row(context, line);
        if (row.count == MOST_COLUMNS)
            return true;
        if (row.count == 3 || (row.count == 4 && !fields_equal(row.at[2], row.at[3])))
            four_alike = false;
    }
    return four_alike;
}

static uint32_t read_state(Reader *reader, Location at)
{
    const char *name = field_text(reader, at);
    if (name[strspn(name, "0123456789")] != '\0')
        context_fail(reader->arena->context, STATUS_BAD_INPUT, at,
                     "expected the number of a state");
    while (name[0] == '0' && name[1])
        name++;
    const uint32_t state = interner_add_name(reader->names, name);
    if (state == reader->automaton->states.count)
        states_add(reader->arena, &reader->automaton->states, false);
    return state;
}

static _Noreturn void refuse_transducer(Reader *reader, Location at)
{
    context_fail(reader->arena->context, STATUS_BAD_INPUT, at,
                 "this arc's output differs from its input, and only acceptors are read; "
                 "fstproject, or foma's upper-side, makes one");
}

/* Gives false for the weight that means "never". */
static bool read_weight(Reader *reader, const Row *row, uint32_t column)
{
    if (column >= row->count)
        return true;
    const Location at = row->at[column];
    char *end;
    const double weight = strtod(field_text(reader, at), &end);
    if (*end && column == 3)
        refuse_transducer(reader, at);
    if (*end)
        context_fail(reader->arena->context, STATUS_BAD_INPUT, at, "expected a weight%s",
                     column == 1 ? "; an arc has three columns, FROM TO SYMBOL" : "");
    if (weight != 0 && !isinf(weight) && !reader->warned_of_weights) {
        context_report(reader->arena->context, SEVERITY_WARNING, at,
                       "column %u is taken as a weight, and weights are left out", column + 1);
        reader->warned_of_weights = true;
    }
    return !isinf(weight);
}

static Symbol read_symbol(Reader *reader, const char *name, Location at)
{
    static const struct {
        const char *name;
        Symbol symbol;
    } special[] = {
        {"<eps>", SYMBOL_EPSILON}, {"<epsilon>", SYMBOL_EPSILON},
        {"@0@", SYMBOL_EPSILON},   {"@_EPSILON_SYMBOL_@", SYMBOL_EPSILON},
        {"@_SPACE_@", ' '},        {"<space>", ' '},
        {"@_TAB_@", '\t'},
    };
    for (size_t i = 0; i < COUNT_OF(special); i++)
        if (strcmp(name, special[i].name) == 0)
            return special[i].symbol;
    if (!reader->has_outputs && strcmp(name, "0") == 0)
        return SYMBOL_EPSILON;
    const char *fault = symbol_name_fault(reader->arena->context, name);
    if (fault)
        context_fail(reader->arena->context, STATUS_BAD_INPUT, at, "%s", fault);
    return symbol_named(reader->arena->context, name);
}

static void read_arc(Reader *reader, const Row *row)
{
    const uint32_t from = read_state(reader, row->at[0]), to = read_state(reader, row->at[1]);
    if (reader->has_outputs && row->count > 3 && !fields_equal(row->at[2], row->at[3]))
        refuse_transducer(reader, row->at[3]);
    if (!read_weight(reader, row, reader->has_outputs ? 4 : 3))
        return;
    const char *name = field_text(reader, row->at[2]);
    if (strcmp(name, "@_UNKNOWN_SYMBOL_@") == 0)
        refuse_transducer(reader, row->at[2]);
    if (strcmp(name, "@_IDENTITY_SYMBOL_@") == 0) {
        PUSH(reader->arena, reader->on_other_symbols, (Edge){from, to, RANGE_EPSILON});
        return;
    }
    const Symbol symbol = read_symbol(reader, name, row->at[2]);
    automaton_add_edge(reader->arena, reader->automaton, from, to, (SymbolRange){symbol, symbol});
}

/* foma's `?` is any symbol that the file does not name. */
static void add_arcs_on_other_symbols(Reader *reader)
{
    Arena *arena = reader->arena;
    const SymbolSet others =
        symbol_set_difference(arena, symbol_set_all(arena->context), reader->automaton->alphabet);
    for (uint32_t i = 0; i < reader->on_other_symbols.count; i++) {
        const Edge arc = reader->on_other_symbols.items[i];
        automaton_add_edges(arena, reader->automaton, arc.from, arc.to, others);
    }
}

const Automaton *att_read(Arena *arena, const Source *source)
{
    Reader reader = {arena, NEW(arena, Automaton), interner_new(arena), text_new(arena),
                     .has_outputs = has_output_column(arena->context, source)};
    States *states = &reader.automaton->states;
    Location line;
    for (uint32_t next = 0; source_next_line(source, &next, &line);) {
        const Row row = split_row(arena->context, line);
        if (row.count >= 3) {
            read_arc(&reader, &row);
        } else if (row.count > 0) {
            const uint32_t state = read_state(&reader, row.at[0]);
            states->accepting.items[state] = read_weight(&reader, &row, 1);
        }
    }

    /* The state that is named first is the start. An empty file is the empty language. */
    if (states->count == 0)
        states_add(arena, states, false);
    else
        states->names = state_names_from(arena, reader.names);
    PUSH(arena, states->starts, 0);
    automaton_finish(arena, reader.automaton);
    if (reader.on_other_symbols.count > 0) {
        add_arcs_on_other_symbols(&reader);
        automaton_finish(arena, reader.automaton);
    }
    return reader.automaton;
}
