/* An automaton as the textbook's table: a column for each symbol or, for a large alphabet, for
 * each class of symbols that the automaton does not tell apart. */
#include "backends/text/nrd_spelling.h"
#include "lang/base/columns.h"
#include "lang/base/names.h"
#include "lang/ir/symbol_classes.h"

enum { MOST_SINGLE_COLUMNS = 16, COLUMN_GAP = 2 };

typedef struct {
    Arena *arena;
    bool is_deterministic;
    const Interner *names;
    SymbolClasses columns;
} Table;

static SymbolClasses choose_columns(Arena *arena, const Automaton *automaton, Bundles bundles)
{
    const SymbolSet alphabet = automaton_printed_alphabet(arena, automaton);
    const SymbolRange epsilon = RANGE_EPSILON;
    VECTOR(SymbolSet) sets = {0};
    PUSH(arena, sets, alphabet);
    if (symbol_set_size(alphabet) <= MOST_SINGLE_COLUMNS) {
        for (uint32_t i = 0; i < alphabet.count; i++)
            for (Symbol symbol = alphabet.ranges[i].first; symbol <= alphabet.ranges[i].last;
                 symbol++)
                PUSH(arena, sets, symbol_set_range(arena, symbol, symbol));
    } else {
        for (uint32_t i = 0; i < bundles.count; i++) {
            const SymbolSet on = {bundles.items[i].on.items, bundles.items[i].on.count};
            PUSH(arena, sets, symbol_set_difference(arena, on, (SymbolSet){&epsilon, 1}));
        }
    }
    return symbol_classes_of(arena, sets.items, sets.count);
}

static int compare_names(const void *left, const void *right)
{
    return name_compare_natural(*(const char *const *)left, *(const char *const *)right);
}

static const char *braced(Arena *arena, Names members)
{
    Text text = text_new(arena);
    text_add_char(&text, '{');
    text_add_joined(&text, members, ",");
    text_add_char(&text, '}');
    return text.items;
}

/* A cell that spells a row's name would be read as that state, unless a member is quoted. */
static const char *spell_cell(const Table *table, Names targets)
{
    Arena *arena = table->arena;
    if (targets.count == 0)
        return table->is_deterministic || interner_find_name(table->names, "∅") != NONE ? "-" : "∅";
    if (table->is_deterministic)
        return nrd_spell_state(arena, targets.items[0]);
    sort_items(targets.items, targets.count, sizeof *targets.items, compare_names);
    const bool names_a_row = interner_find_name(table->names, braced(arena, targets)) != NONE;
    for (uint32_t i = 0; i < targets.count; i++)
        targets.items[i] = names_a_row ? nrd_quote_name(arena, targets.items[i])
                                       : nrd_spell_state(arena, targets.items[i]);
    return braced(arena, targets);
}

static Names spell_header(const Table *table, uint32_t column_count)
{
    Names header = {0};
    PUSH(table->arena, header, "");
    for (uint32_t column = 0; column < column_count; column++) {
        Text text = text_new(table->arena);
        if (column < table->columns.count)
            text_add_joined(&text, nrd_spell_set(table->arena, table->columns.members[column]),
                            ",");
        else
            text_add(&text, "ε");
        PUSH(table->arena, header, text.items);
    }
    return header;
}

static void add_to_cells(const Table *table, const Bundle *bundle, Names *cells)
{
    const char *target = interner_name(table->names, bundle->to);
    SymbolSet on = {bundle->on.items, bundle->on.count};
    if (LAST(bundle->on).first == SYMBOL_EPSILON) {
        PUSH(table->arena, cells[table->columns.count], target);
        on.count--;
    }
    const Indices columns = symbol_classes_in(table->arena, &table->columns, on);
    for (uint32_t i = 0; i < columns.count; i++)
        PUSH(table->arena, cells[columns.items[i]], target);
}

void nrd_add_table(Text *text, Arena *arena, const Automaton *automaton, uint32_t row_count)
{
    const States *states = &automaton->states;
    const Bundles bundles = nrd_bundle_edges(arena, automaton);
    const Table table = {arena, automaton_is_deterministic(automaton),
                         states_name_table(arena, states),
                         choose_columns(arena, automaton, bundles)};
    const uint32_t column_count =
        table.columns.count + (automaton_has_epsilon(automaton) || table.columns.count == 0);
    bool *starts = NEW_ARRAY(arena, bool, states->count);
    bool marks_both = false;
    for (uint32_t i = 0; i < states->starts.count; i++) {
        starts[states->starts.items[i]] = true;
        marks_both |= states_accepts(states, states->starts.items[i]);
    }

    Names *rows = NEW_ARRAY(arena, Names, (size_t)row_count + 1);
    Names *cells = NEW_ARRAY(arena, Names, column_count);
    rows[0] = spell_header(&table, column_count);
    for (uint32_t state = 0, next = 0; state < row_count; state++) {
        for (; next < bundles.count && bundles.items[next].from == state; next++)
            add_to_cells(&table, &bundles.items[next], cells);
        const char *marks = states_accepts(states, state) ? (starts[state] ? "-> *" : "*")
                            : starts[state]               ? (marks_both ? "->  " : "->")
                                                          : "";
        PUSH(arena, rows[state + 1],
             format_string(arena, "%*s %s", marks_both ? 4 : 2, marks,
                           nrd_spell_state(arena, interner_name(table.names, state))));
        for (uint32_t column = 0; column < column_count; column++) {
            PUSH(arena, rows[state + 1], spell_cell(&table, cells[column]));
            cells[column].count = 0;
        }
    }
    text_add_columns(text, rows, row_count + 1, NRD_INDENT, COLUMN_GAP);
}
