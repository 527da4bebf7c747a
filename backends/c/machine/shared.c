#include <string.h>

#include "backends/c/machine/print.h"
#include "backends/c/quote.h"
#include "runtime/machine/move_index.h"

typedef struct {
    const char *name;
    Symbol symbol;
} NamedSymbol;

static int compare_names(const void *left, const void *right)
{
    const char *a = ((const NamedSymbol *)left)->name, *b = ((const NamedSymbol *)right)->name;
    return strlen(a) != strlen(b) ? ORDER(strlen(a), strlen(b)) : strcmp(a, b);
}

static void print_words(CUnit *unit, SymbolSet alphabet)
{
    Arena *arena = unit->arena;
    VECTOR(NamedSymbol) words = {0};
    for (const SymbolRange *range = alphabet.ranges; range < alphabet.ranges + alphabet.count;
         range++)
        for (Symbol symbol = MAX(range->first, SYMBOL_FIRST_WORD); symbol <= range->last; symbol++)
            PUSH(arena, words, (NamedSymbol){symbol_word_name(arena->context, symbol), symbol});
    sort_items(words.items, words.count, sizeof *words.items, compare_names);

    Lists names = {0};
    Indices symbols = {0};
    for (uint32_t i = 0; i < words.count; i++) {
        lists_begin(arena, &names);
        for (const char *byte = words.items[i].name; *byte; byte++)
            PUSH(arena, names.items, (unsigned char)*byte);
        PUSH(arena, symbols, words.items[i].symbol);
    }
    c_comment(unit, NULL);
    c_write(unit, "enum { P_WORDS = %u };\n", words.count);
    print_lists(unit, &names, "The names of the symbols that are words.", "P_word_start",
                "P_word_bytes");
    c_write_table(unit, "The number of each.", "P_word_symbol", symbols.items, symbols.count);
}

void print_reader(CUnit *unit, SymbolSet alphabet)
{
    c_set_switch(unit, "P_INPUT_IS_SPACED", symbol_set_has_words(alphabet));
    if (symbol_set_has_words(alphabet))
        print_words(unit, alphabet);
    c_embed(unit, "machine/reader.h");
}

void print_cell_type(CUnit *unit, uint32_t largest)
{
    c_comment(unit, NULL);
    c_write(unit, "typedef uint%zu_t P_cell;\n", 8 * c_entry_bytes(largest));
}

void lists_begin(Arena *arena, Lists *lists)
{
    PUSH(arena, lists->starts, lists->items.count);
}

void print_lists(CUnit *unit, Lists *lists, const char *comment, const char *starts_name,
                 const char *items_name)
{
    lists_begin(unit->arena, lists);
    c_write_table(unit, comment, items_name, lists->items.items, lists->items.count);
    c_write_table(unit, "Where each of those starts, and where the last one ends.", starts_name,
                  lists->starts.items, lists->starts.count);
}

void print_move_targets(CUnit *unit, Language machine, Indices order)
{
    const uint32_t state_count = language_states(machine)->count;
    Lists targets = {0};
    for (uint32_t state = 0, i = 0; state < state_count; state++) {
        lists_begin(unit->arena, &targets);
        for (; i < order.count && machine_move_edge(machine, order.items[i]).from == state; i++)
            PUSH(unit->arena, targets.items, machine_move_edge(machine, order.items[i]).to);
    }
    c_comment(unit, NULL);
    c_write(unit, "enum { P_START = %u };\n", language_states(machine)->starts.items[0]);
    print_lists(unit, &targets, "By state, the targets of its moves.", "P_state_moves",
                "P_move_target");
}

void print_move_ranges(CUnit *unit, Language machine, Indices order)
{
    Indices least = {0}, most = {0};
    for (uint32_t i = 0; i < order.count; i++) {
        const SymbolRange on = machine_move_edge(machine, order.items[i]).on;
        PUSH(unit->arena, least, on.first == SYMBOL_EPSILON ? 1 : on.first);
        PUSH(unit->arena, most, on.first == SYMBOL_EPSILON ? 0 : on.last);
    }
    c_write_table(unit, "By move, the least symbol that it reads.", "P_move_least", least.items,
                  least.count);
    c_write_table(unit,
                  machine.kind == KIND_PDA
                      ? "The greatest. If it is the lesser, the move reads nothing."
                      : "The greatest.",
                  "P_move_most", most.items, most.count);
}

Indices reachable_states(Arena *arena, Language machine)
{
    const States *states = language_states(machine);
    const MoveIndex index = move_index_of(arena, machine);
    bool *found = NEW_ARRAY(arena, bool, states->count);
    Indices order = {0};
    PUSH(arena, order, states->starts.items[0]);
    found[order.items[0]] = true;
    for (uint32_t i = 0; i < order.count; i++) {
        if (machine.kind == KIND_TURING && turing_accepts_in(machine.turing, order.items[i]))
            continue;
        const MoveSpan span = move_index_from(&index, order.items[i]);
        for (const IndexedMove *entry = span.begin; entry < span.end; entry++) {
            const uint32_t to = machine_move_edge(machine, entry->move).to;
            if (!found[to])
                PUSH(arena, order, to);
            found[to] = true;
        }
    }
    return order;
}

void print_state_label(CUnit *unit, Language machine, uint32_t state)
{
    c_write(unit, "\nstate_%u: /* %s */\n", state,
            c_comment_text(unit->arena, states_name(unit->arena, language_states(machine), state)));
}

const char *move_comment(Arena *arena, Language machine, uint32_t move)
{
    return format_string(arena, "/* %s */",
                         c_comment_text(arena, machine_move_label(arena, machine, move)));
}
