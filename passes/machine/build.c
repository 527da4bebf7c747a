#include "passes/machine/build.h"

#include <string.h>
#include <unictype.h>
#include <unistr.h>

enum { LONGEST_NAME_PART = 24 };

TraceTable *legend_new(Trace *trace, const char *noun)
{
    if (!trace)
        return NULL;
    return trace_table_with(trace, format_string(trace->arena, "The new %ss", noun), noun,
                            "stands for", NULL);
}

void legend_add(TraceTable *legend, const char *name, const char *meaning)
{
    if (trace_row(legend)) {
        trace_cell(legend, "%s", name);
        trace_cell(legend, "%s", meaning);
    }
}

StateMaker state_maker_new(Arena *arena, States *states, const States *model, Trace *trace)
{
    *states = model ? states_copy(arena, model) : (States){0};
    Interner *names = states_name_table(arena, states);
    states->names = state_names_from(arena, names);
    return (StateMaker){arena, states, names, legend_new(trace, "state")};
}

uint32_t state_maker_add(StateMaker *maker, const char *wanted, const char *meaning)
{
    const uint32_t state = states_add(maker->arena, maker->states, false);
    interner_add_fresh_name(maker->names, wanted);
    legend_add(maker->legend, interner_name(maker->names, state), meaning);
    return state;
}

uint32_t state_maker_add_inner(StateMaker *maker, uint32_t owner, uint32_t *counters,
                               const char *meaning)
{
    const char *name = interner_name(maker->names, owner);
    return state_maker_add(maker, format_string(maker->arena, "%s_%u", name, ++counters[owner]),
                           meaning);
}

void states_accept_only(States *states, uint32_t state)
{
    for (uint32_t other = 0; other < states->count; other++)
        states->accepting.items[other] = other == state;
}

static bool is_free(const Interner *taken, SymbolSet alphabet, Symbol symbol)
{
    return symbol_number(taken, symbol) == NONE && !symbol_set_has(alphabet, symbol);
}

Symbol fresh_symbol_named(Arena *arena, Interner *taken, SymbolSet alphabet, const char *name)
{
    Context *context = arena->context;
    for (;; name = format_string(arena, "%s'", name)) {
        const Symbol symbol = symbol_named(context, name);
        const bool is_no_byte = context->bytes && !symbol_is_word(symbol) && name[1] != '\0';
        if (is_free(taken, alphabet, symbol) && !is_no_byte) {
            symbol_add_number(taken, symbol);
            return symbol;
        }
    }
}

Symbol fresh_symbol(Arena *arena, Interner *taken, SymbolSet alphabet, const char *wanted)
{
    const Names names = names_split(arena, wanted, " ");
    for (uint32_t i = 0; i < names.count; i++)
        if (is_free(taken, alphabet, symbol_named(arena->context, names.items[i])))
            return fresh_symbol_named(arena, taken, alphabet, names.items[i]);
    return fresh_symbol_named(arena, taken, alphabet, names.items[0]);
}

const char *name_part(Arena *arena, const char *text, char stand_in, uint32_t number)
{
    bool plain = *text != '\0' && strlen(text) <= LONGEST_NAME_PART;
    ucs4_t character;
    for (const uint8_t *at = (const uint8_t *)text; (at = u8_next(&character, at));)
        plain = plain && (uc_is_alnum(character) || character == '_');
    return plain ? text : format_string(arena, "%c%u", stand_in, number);
}

Word word_of(Arena *arena, Symbol symbol)
{
    return (Word){COPY_ARRAY(arena, Symbol, &symbol, 1), 1, 1};
}

Word symbol_set_members(Arena *arena, SymbolSet set)
{
    Word members = {0};
    context_check_rules(arena->context, symbol_set_size(set));
    for (uint32_t i = 0; i < set.count; i++)
        for (Symbol symbol = set.ranges[i].first; symbol <= set.ranges[i].last; symbol++)
            PUSH(arena, members, symbol);
    return members;
}

void pda_add_move(Arena *arena, Pda *pda, PdaMove move)
{
    context_check_rules(arena->context, (uint64_t)pda->moves.count + 1);
    PUSH(arena, pda->moves, move);
}

void turing_add_move(Arena *arena, Turing *turing, uint32_t from, uint32_t to,
                     const TapeAction *actions)
{
    context_check_rules(arena->context, (uint64_t)turing->moves.count + 1);
    PUSH(arena, turing->moves,
         (TuringMove){from, to, COPY_ARRAY(arena, TapeAction, actions, turing->tape_count)});
}

SymbolClasses machine_symbol_classes(Arena *arena, Language machine)
{
    Interner *ranges = interner_new(arena);
    for (uint32_t move = 0; move < machine_move_count(machine); move++) {
        const SymbolRange on = machine_move_edge(machine, move).on;
        if (on.first != SYMBOL_EPSILON)
            interner_add(ranges, &on, sizeof on);
    }
    SymbolSet *sets = NEW_ARRAY(arena, SymbolSet, interner_count(ranges));
    for (uint32_t i = 0; i < interner_count(ranges); i++)
        sets[i] = (SymbolSet){ranges->keys.items[i].key, 1};
    return symbol_classes_of(arena, sets, interner_count(ranges));
}
