/* JFLAP's Turing machines. On one tape, wildcards, variables and building blocks are written out:
 * a state of the result is a state inside its nest of blocks, with the variables' values. */
#include <string.h>

#include "lang/import/jflap/graph.h"
#include "lang/import/jflap/kinds.h"
#include "lang/ir/label.h"

enum { JFLAP_BLANK = U'□', MOST_TAPES = 5, MOST_VARIABLES = 4 };

/* The top machine, or the inside of one block. */
typedef struct {
    const XmlElement *element;
    JflapGraph graph;
    Indices *leaving; /* by state: its transitions */
    uint32_t *inside; /* by state: its level if it is a block, or NONE */
    uint32_t outer, outer_state, depth;
    const char *prefix;
} Level;

typedef struct {
    uint32_t level, state;
    uint32_t finished; /* 1 for the end of a final block, where the machine accepts */
    Symbol values[MOST_VARIABLES];
} Place;

typedef struct {
    Arena *arena;
    Turing *turing;
    VECTOR(Level) levels;
    uint32_t state_count; /* in all levels */
    Word variables;
    SymbolRanges mentioned;
    bool has_wildcard;
    Interner *places, *names;
} Reader;

/* The text of a read, write or move. */
static Word field(Arena *arena, const XmlElement *transition, const char *name, uint32_t tape)
{
    for (uint32_t i = 0; i < transition->children.count; i++) {
        const XmlElement *child = transition->children.items[i];
        const char *number = xml_attribute(child, "tape");
        if (xml_is(child, name) && (number ? (uint32_t)(number[0] - '1') : 0) == tape)
            return word_read(arena, text_string(&child->text), child->text.count, false);
    }
    return (Word){0};
}

static Symbol one_symbol(Arena *arena, const XmlElement *transition, Word text)
{
    if (text.count > 1)
        context_fail(arena->context, STATUS_BAD_INPUT, transition->at,
                     "a cell of the tape holds one symbol, not %s", label_quoted_word(arena, text));
    return text.count == 0 ? JFLAP_BLANK : text.items[0];
}

static TapeAction action_of(Arena *arena, const XmlElement *transition, uint32_t tape)
{
    if (xml_attribute(transition, "block") &&
        strcmp(xml_attribute(transition, "block"), "true") == 0)
        return (TapeAction){.write = '~', .direction = MOVE_STAY};
    const Word move = field(arena, transition, "move", tape);
    const Symbol letter = move.count == 1 ? move.items[0] : 0;
    if (letter != 'L' && letter != 'R' && letter != 'S')
        context_fail(arena->context, STATUS_BAD_INPUT, transition->at,
                     "expected a <move> of L, R or S");
    return (TapeAction){.write =
                            one_symbol(arena, transition, field(arena, transition, "write", tape)),
                        .direction = letter == 'L'   ? MOVE_LEFT
                                     : letter == 'R' ? MOVE_RIGHT
                                                     : MOVE_STAY};
}

static void read_plain_moves(Reader *reader, const JflapGraph *graph)
{
    Arena *arena = reader->arena;
    Turing *turing = reader->turing;
    turing->states = graph->states;
    for (uint32_t i = 0; i < graph->transitions.count; i++) {
        const JflapTransition transition = graph->transitions.items[i];
        TapeAction *actions = NEW_ARRAY(arena, TapeAction, turing->tape_count);
        for (uint32_t tape = 0; tape < turing->tape_count; tape++) {
            actions[tape] = action_of(arena, transition.element, tape);
            actions[tape].read = one_symbol(arena, transition.element,
                                            field(arena, transition.element, "read", tape));
        }
        PUSH(arena, turing->moves, (TuringMove){transition.from, transition.to, actions});
    }
}

/* ---- Blocks */

/* The element that a block's tag names, if it has states. JFLAP drops blanks from its name. */
static const XmlElement *sub_machine(const Reader *reader, uint32_t level, const XmlElement *block)
{
    Text name = text_new(reader->arena);
    text_add_joined(&name, names_split(reader->arena, xml_child_text(block, "tag"), " "), "");
    const XmlElement *found = NULL;
    for (; level != NONE && !found; level = reader->levels.items[level].outer)
        found = xml_child(reader->levels.items[level].element, text_string(&name));
    return found && (xml_child(found, "block") || xml_child(found, "state")) ? found : NULL;
}

static void add_level(Reader *reader, Level level)
{
    Arena *arena = reader->arena;
    context_check_nesting(arena->context, level.depth, level.element->at);
    level.graph = jflap_graph(arena, level.element);
    context_check_states(arena->context, reader->state_count += level.graph.states.count);
    level.inside = indices_filled(arena, level.graph.states.count, NONE);
    level.leaving = NEW_ARRAY(arena, Indices, level.graph.states.count);
    for (uint32_t i = 0; i < level.graph.transitions.count; i++)
        PUSH(arena, level.leaving[level.graph.transitions.items[i].from], i);
    PUSH(arena, reader->levels, level);
}

static void add_inner_levels(Reader *reader)
{
    for (uint32_t number = 0; number < reader->levels.count; number++) {
        const Level level = reader->levels.items[number];
        for (uint32_t state = 0; state < level.graph.states.count; state++) {
            const XmlElement *inside =
                sub_machine(reader, number, level.graph.elements.items[state]);
            if (!inside)
                continue;
            level.inside[state] = reader->levels.count;
            add_level(reader,
                      (Level){inside, .outer = number, .outer_state = state,
                              .depth = level.depth + 1,
                              .prefix = format_string(reader->arena, "%s%s_", level.prefix,
                                                      interner_name(level.graph.names, state))});
        }
    }
}

/* ---- Wildcards and variables */

static bool is_binding(Word read)
{
    return read.count >= 3 && read.items[read.count - 2] == '}';
}

static uint32_t variable_number(const Reader *reader, Symbol name)
{
    for (uint32_t i = 0; i < reader->variables.count; i++)
        if (reader->variables.items[i] == name)
            return i;
    return NONE;
}

static void survey(Reader *reader, const XmlElement *transition)
{
    Arena *arena = reader->arena;
    Word read = field(arena, transition, "read", 0);
    const bool binds = is_binding(read);
    if (binds && variable_number(reader, LAST(read)) == NONE) {
        if (reader->variables.count == MOST_VARIABLES)
            context_fail(arena->context, STATUS_LIMIT, transition->at,
                         "a machine may have at most %d variables", MOST_VARIABLES);
        PUSH(arena, reader->variables, LAST(read));
    }
    read.count -= binds ? 2 : 0;
    PUSH(arena, read, action_of(arena, transition, 0).write);
    for (uint32_t i = 0; i < read.count; i++) {
        const Symbol symbol = read.items[i];
        const bool is_read = i + 1 < read.count,
                   is_wild = symbol == '~' || (symbol == '!' && is_read);
        reader->has_wildcard |= is_wild && is_read;
        if (!is_wild && !(symbol == ',' && binds && is_read))
            PUSH(arena, reader->mentioned, (SymbolRange){symbol, symbol});
    }
}

static Symbol value_of(const Reader *reader, const Place *place, Symbol symbol)
{
    const uint32_t variable = variable_number(reader, symbol);
    return variable != NONE && place->values[variable] != 0 ? place->values[variable] : symbol;
}

/* If the transition reads `symbol`, gives true and binds its variable in `place`. */
static bool reads(const Reader *reader, const XmlElement *transition, Symbol symbol, Place *place)
{
    Word read = field(reader->arena, transition, "read", 0);
    if (is_binding(read)) {
        bool listed = false;
        for (uint32_t i = 0; i < read.count - 2; i += 2)
            listed |= read.items[i] == symbol || read.items[i] == '~';
        place->values[variable_number(reader, LAST(read))] = symbol;
        return listed;
    }
    const bool negated = read.count > 0 && read.items[0] == '!';
    if (negated)
        read = (Word){read.items + 1, read.count - 1, 0};
    const Symbol wanted = one_symbol(reader->arena, transition, read);
    return (wanted == '~' || value_of(reader, place, wanted) == symbol) != negated;
}

/* The state for a place, once it has gone down to the initial state of any block. */
static uint32_t enter(Reader *reader, Place place)
{
    Arena *arena = reader->arena;
    const Level *level = &reader->levels.items[place.level];
    while (!place.finished && level->inside[place.state] != NONE) {
        place.level = level->inside[place.state];
        level = &reader->levels.items[place.level];
        place.state = level->graph.states.starts.items[0];
    }
    const uint32_t state = interner_add(reader->places, &place, sizeof place);
    if (state == reader->turing->states.count) {
        states_add(arena, &reader->turing->states,
                   place.level == 0 && states_accepts(&level->graph.states, place.state));
        Text name = text_new(arena);
        text_format(&name, "%s%s", level->prefix, interner_name(level->graph.names, place.state));
        for (uint32_t i = 0; i < reader->variables.count; i++)
            if (place.values[i] != 0)
                text_format(&name, "_%s", label_symbol(arena, place.values[i]));
        interner_add_fresh_name(reader->names, text_string(&name));
    }
    return state;
}

static void add_move(Reader *reader, uint32_t from, TapeAction action, Place to)
{
    const TuringMove move = {from, enter(reader, to),
                             COPY_ARRAY(reader->arena, TapeAction, &action, 1)};
    PUSH(reader->arena, reader->turing->moves, move);
}

/* A block's own transitions are tried only when nothing inside it applies. */
static void add_moves_on(Reader *reader, uint32_t from, Place place, Symbol symbol)
{
    const uint32_t earlier = reader->turing->moves.count;
    for (;;) {
        const Level *level = &reader->levels.items[place.level];
        for (uint32_t i = 0; i < level->leaving[place.state].count; i++) {
            const JflapTransition transition =
                level->graph.transitions.items[level->leaving[place.state].items[i]];
            Place next = {place.level, transition.to, false, {0}};
            memcpy(next.values, place.values, sizeof next.values);
            if (!reads(reader, transition.element, symbol, &next))
                continue;
            TapeAction action = action_of(reader->arena, transition.element, 0);
            action.read = symbol;
            action.write = action.write == '~' ? symbol : value_of(reader, &next, action.write);
            add_move(reader, from, action, next);
        }
        if (reader->turing->moves.count > earlier || place.level == 0)
            return;
        place.level = level->outer;
        place.state = level->outer_state;
        if (place.level == 0 &&
            states_accepts(&reader->levels.items[0].graph.states, place.state)) {
            add_move(reader, from, (TapeAction){symbol, symbol, MOVE_STAY},
                     (Place){0, place.state, true, {0}});
            return;
        }
    }
}

static SymbolSet tape_symbols(Reader *reader, SymbolSet expected)
{
    Arena *arena = reader->arena;
    for (uint32_t number = 0; number < reader->levels.count; number++)
        for (uint32_t i = 0; i < reader->levels.items[number].graph.transitions.count; i++)
            survey(reader, reader->levels.items[number].graph.transitions.items[i].element);
    PUSH(arena, reader->mentioned, (SymbolRange){JFLAP_BLANK, JFLAP_BLANK});
    const SymbolSet symbols =
        symbol_set_from(arena, reader->mentioned.items, reader->mentioned.count);
    if (reader->has_wildcard && expected.count == 0)
        context_report(arena->context, SEVERITY_NOTE, NOWHERE,
                       "the wildcards of %s stand for %s; --alphabet adds other symbols",
                       reader->levels.items[0].element->at.source->name, label_set(arena, symbols));
    return reader->has_wildcard ? symbol_set_union(arena, symbols, expected) : symbols;
}

static void write_out(Reader *reader, SymbolSet expected)
{
    const SymbolSet symbols = tape_symbols(reader, expected);
    const States *top = &reader->levels.items[0].graph.states;
    for (uint32_t state = 0; state < top->count; state++)
        enter(reader, (Place){.state = state});
    States *states = &reader->turing->states;
    const uint32_t start = enter(reader, (Place){.state = top->starts.items[0]});
    PUSH(reader->arena, states->starts, start);
    states->names = state_names_from(reader->arena, reader->names);

    for (uint32_t state = 0; state < states->count; state++) {
        const Place place = *(const Place *)reader->places->keys.items[state].key;
        for (uint32_t i = 0; i < symbols.count && !place.finished; i++)
            for (Symbol symbol = symbols.ranges[i].first; symbol <= symbols.ranges[i].last;
                 symbol++)
                add_moves_on(reader, state, place, symbol);
    }
}

/* The blank is _ as in .nrd, unless the machine uses that. */
static void finish(Arena *arena, Turing *turing)
{
    turing->blank = '_';
    for (uint32_t i = 0; i < turing->moves.count; i++)
        for (uint32_t tape = 0; tape < turing->tape_count; tape++)
            if (turing->moves.items[i].actions[tape].read == '_' ||
                turing->moves.items[i].actions[tape].write == '_')
                turing->blank = JFLAP_BLANK;

    SymbolRanges input = {0};
    for (uint32_t i = 0; i < turing->moves.count; i++) {
        TapeAction *actions =
            COPY_ARRAY(arena, TapeAction, turing->moves.items[i].actions, turing->tape_count);
        if (actions[0].read != JFLAP_BLANK)
            PUSH(arena, input, (SymbolRange){actions[0].read, actions[0].read});
        for (TapeAction *action = actions; action < actions + turing->tape_count; action++) {
            action->read = action->read == JFLAP_BLANK ? turing->blank : action->read;
            action->write = action->write == JFLAP_BLANK ? turing->blank : action->write;
        }
        turing->moves.items[i].actions = actions;
    }
    turing->alphabet = symbol_set_from(arena, input.items, input.count);
}

Language jflap_read_turing(Arena *arena, const XmlElement *structure, SymbolSet expected)
{
    const XmlElement *tapes = xml_child(structure, "tapes");
    const Word count = jflap_word(arena, structure, "tapes");
    if (tapes && (count.count != 1 || count.items[0] < '1' || count.items[0] > '0' + MOST_TAPES))
        context_fail(arena->context, STATUS_BAD_INPUT, tapes->at, "expected from 1 to %d tapes",
                     MOST_TAPES);

    Reader reader = {arena, NEW(arena, Turing), .places = interner_new(arena),
                     .names = interner_new(arena)};
    reader.turing->tape_count = tapes ? count.items[0] - '0' : 1;
    reader.turing->runs_any_tape = true;
    add_level(&reader, (Level){jflap_machine_element(structure), .outer = NONE, .prefix = ""});
    add_inner_levels(&reader);
    if (reader.turing->tape_count == 1)
        write_out(&reader, expected);
    else if (reader.levels.count == 1)
        read_plain_moves(&reader, &reader.levels.items[0].graph);
    else
        context_fail(arena->context, STATUS_BAD_INPUT, reader.levels.items[1].element->at,
                     "building blocks need a machine of one tape");
    finish(arena, reader.turing);
    return LANGUAGE_TURING(reader.turing);
}
