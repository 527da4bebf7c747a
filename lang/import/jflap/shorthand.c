/* A state of the result is a state inside its nest of blocks, with the variables' values. */
#include "lang/import/jflap/shorthand.h"

#include "lang/ir/label.h"

typedef struct {
    uint32_t level, state;
    uint32_t finished; /* 1 for the end of a final block, where the machine accepts */
    Symbol values[MOST_VARIABLES];
} Place;

typedef struct {
    Arena *arena;
    const Shorthand *shorthand;
    const Level *levels;
    Turing *turing;
    Interner *places, *names;
} Writer;

uint32_t shorthand_variable(const Shorthand *shorthand, Symbol name)
{
    for (uint32_t i = 0; i < shorthand->variables.count; i++)
        if (shorthand->variables.items[i] == name)
            return i;
    return NONE;
}

static Symbol value_of(const Writer *writer, const Place *place, Symbol symbol)
{
    const uint32_t variable = shorthand_variable(writer->shorthand, symbol);
    return variable != NONE && place->values[variable] != 0 ? place->values[variable] : symbol;
}

static bool reads(const Writer *writer, const Place *place, const ShortMove *move, Symbol symbol)
{
    bool listed = false;
    for (uint32_t i = 0; i < move->reads.count; i++) {
        const Symbol wanted = move->reads.items[i];
        listed |= wanted == WILDCARD ||
                  (move->binds == NONE ? value_of(writer, place, wanted) : wanted) == symbol;
    }
    return listed != move->negated;
}

/* The state for a place, once it has gone down to the initial state of any block. */
static uint32_t enter(Writer *writer, Place place)
{
    Arena *arena = writer->arena;
    const Level *level = &writer->levels[place.level];
    while (!place.finished && level->inside[place.state] != NONE) {
        place.level = level->inside[place.state];
        level = &writer->levels[place.level];
        place.state = level->graph.states.starts.items[0];
    }
    const uint32_t state = interner_add(writer->places, &place, sizeof place);
    if (state == writer->turing->states.count) {
        states_add(arena, &writer->turing->states,
                   place.level == 0 && states_accepts(&level->graph.states, place.state));
        Text name = text_new(arena);
        text_format(&name, "%s%s", level->prefix, interner_name(level->graph.names, place.state));
        for (uint32_t i = 0; i < writer->shorthand->variables.count; i++)
            if (place.values[i] != 0)
                text_format(&name, "_%s", label_symbol(arena, place.values[i]));
        interner_add_fresh_name(writer->names, text_string(&name));
    }
    return state;
}

static void add_move(Writer *writer, uint32_t from, TapeAction action, Place to)
{
    const TuringMove move = {from, enter(writer, to),
                             COPY_ARRAY(writer->arena, TapeAction, &action, 1)};
    context_check_rules(writer->arena->context, (uint64_t)writer->turing->moves.count + 1);
    PUSH(writer->arena, writer->turing->moves, move);
}

/* A block's own transitions are tried only when nothing inside it applies. */
static void add_moves_on(Writer *writer, uint32_t from, Place place, Symbol symbol)
{
    const uint32_t earlier = writer->turing->moves.count;
    for (;;) {
        const Level *level = &writer->levels[place.level];
        for (uint32_t i = 0; i < level->leaving[place.state].count; i++) {
            const ShortMove *move = &level->leaving[place.state].items[i];
            if (!reads(writer, &place, move, symbol))
                continue;
            Place next = place;
            next.state = move->to;
            if (move->binds != NONE)
                next.values[move->binds] = symbol;
            const Symbol write =
                move->write == WILDCARD ? symbol : value_of(writer, &next, move->write);
            add_move(writer, from, (TapeAction){symbol, write, move->direction}, next);
        }
        if (writer->turing->moves.count > earlier || place.level == 0)
            return;
        place.level = level->outer;
        place.state = level->outer_state;
        if (place.level == 0 && states_accepts(&writer->levels[0].graph.states, place.state)) {
            add_move(writer, from, (TapeAction){symbol, symbol, MOVE_STAY},
                     (Place){0, place.state, true, {0}});
            return;
        }
    }
}

void shorthand_write_out(Arena *arena, const Shorthand *shorthand, Turing *turing)
{
    Writer writer = {arena,  shorthand,           shorthand->levels.items,
                     turing, interner_new(arena), interner_new(arena)};
    const States *top = &writer.levels[0].graph.states;
    for (uint32_t state = 0; state < top->count; state++)
        enter(&writer, (Place){.state = state});
    const uint32_t start = enter(&writer, (Place){.state = top->starts.items[0]});
    PUSH(arena, turing->states.starts, start);
    turing->states.names = state_names_from(arena, writer.names);

    const SymbolSet symbols = shorthand->symbols;
    for (uint32_t state = 0; state < turing->states.count; state++) {
        const Place place = *(const Place *)writer.places->keys.items[state].key;
        for (uint32_t i = 0; i < symbols.count && !place.finished; i++)
            for (Symbol symbol = symbols.ranges[i].first; symbol <= symbols.ranges[i].last;
                 symbol++)
                add_moves_on(&writer, state, place, symbol);
    }
}
