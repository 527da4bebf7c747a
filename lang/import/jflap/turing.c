/* JFLAP's Turing machines. On one tape they may use a shorthand, which is then written out. */
#include <string.h>

#include "lang/import/jflap/jflap.h"
#include "lang/import/jflap/kinds.h"
#include "lang/import/jflap/shorthand.h"
#include "lang/ir/label.h"

enum { JFLAP_BLANK = U'□', MOST_TAPES = 5 };

typedef struct {
    Arena *arena;
    Shorthand shorthand;
    uint32_t state_count; /* in all levels */
    SymbolRanges mentioned;
    bool reads_wildcard, writes_wildcard;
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
        return (TapeAction){.write = WILDCARD, .direction = MOVE_STAY};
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

static void read_plain_moves(Arena *arena, const JflapGraph *graph, Turing *turing)
{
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
    for (; level != NONE && name.count > 0 && !found;
         level = reader->shorthand.levels.items[level].outer)
        found = xml_child(reader->shorthand.levels.items[level].element, text_string(&name));
    return found && (xml_child(found, "block") || xml_child(found, "state")) ? found : NULL;
}

static void add_level(Reader *reader, Level level)
{
    Arena *arena = reader->arena;
    context_check_nesting(arena->context, level.depth, level.element->at);
    level.graph = jflap_graph(arena, level.element);
    context_check_states(arena->context, reader->state_count += level.graph.states.count);
    level.inside = indices_filled(arena, level.graph.states.count, NONE);
    PUSH(arena, reader->shorthand.levels, level);
}

static void add_inner_levels(Reader *reader)
{
    for (uint32_t number = 0; number < reader->shorthand.levels.count; number++) {
        const Level level = reader->shorthand.levels.items[number];
        for (uint32_t state = 0; state < level.graph.states.count; state++) {
            const XmlElement *inside =
                sub_machine(reader, number, level.graph.elements.items[state]);
            if (!inside)
                continue;
            level.inside[state] = reader->shorthand.levels.count;
            add_level(reader,
                      (Level){inside, .outer = number, .outer_state = state,
                              .depth = level.depth + 1,
                              .prefix = format_string(reader->arena, "%s%s_", level.prefix,
                                                      interner_name(level.graph.names, state))});
        }
    }
}

/* ---- Wildcards and variables */

static uint32_t add_variable(Reader *reader, const XmlElement *transition, Symbol name)
{
    Word *variables = &reader->shorthand.variables;
    if (shorthand_variable(&reader->shorthand, name) == NONE)
        PUSH(reader->arena, *variables, name);
    if (variables->count > MOST_VARIABLES)
        context_fail(reader->arena->context, STATUS_LIMIT, transition->at,
                     "a machine may have at most %d variables", MOST_VARIABLES);
    return shorthand_variable(&reader->shorthand, name);
}

static void mention(Reader *reader, Symbol symbol, bool *has_wildcard)
{
    if (symbol == WILDCARD)
        *has_wildcard = true;
    else
        PUSH(reader->arena, reader->mentioned, (SymbolRange){symbol, symbol});
}

static ShortMove read_short_move(Reader *reader, JflapTransition transition)
{
    Arena *arena = reader->arena;
    const TapeAction action = action_of(arena, transition.element, 0);
    ShortMove move = {
        .to = transition.to, .binds = NONE, .write = action.write, .direction = action.direction};
    Word read = field(arena, transition.element, "read", 0);
    if (read.count >= 3 && read.items[read.count - 2] == '}') {
        move.binds = add_variable(reader, transition.element, LAST(read));
        for (uint32_t i = 0; i < read.count - 2; i += 2)
            PUSH(arena, move.reads, read.items[i]);
    } else {
        move.negated = read.count > 0 && read.items[0] == '!';
        if (move.negated)
            read = (Word){read.items + 1, read.count - 1, 0};
        PUSH(arena, move.reads, one_symbol(arena, transition.element, read));
    }
    reader->reads_wildcard |= move.negated;
    for (uint32_t i = 0; i < move.reads.count; i++)
        mention(reader, move.reads.items[i], &reader->reads_wildcard);
    mention(reader, move.write, &reader->writes_wildcard);
    return move;
}

/* Gives whether the machine uses any shorthand. */
static bool read_short_moves(Reader *reader)
{
    Arena *arena = reader->arena;
    Shorthand *shorthand = &reader->shorthand;
    for (uint32_t number = 0; number < shorthand->levels.count; number++) {
        Level *level = &shorthand->levels.items[number];
        level->leaving = NEW_ARRAY(arena, ShortMoves, level->graph.states.count);
        for (uint32_t i = 0; i < level->graph.transitions.count; i++) {
            const JflapTransition transition = level->graph.transitions.items[i];
            PUSH(arena, level->leaving[transition.from], read_short_move(reader, transition));
        }
    }
    PUSH(arena, reader->mentioned, (SymbolRange){JFLAP_BLANK, JFLAP_BLANK});
    shorthand->symbols = symbol_set_from(arena, reader->mentioned.items, reader->mentioned.count);
    return reader->reads_wildcard || reader->writes_wildcard || shorthand->variables.count > 0 ||
           shorthand->levels.count > 1;
}

/* ---- The machine */

/* The blank is _ as in .nrd, unless the machine uses that. */
static const Turing *finish(Arena *arena, Turing *turing)
{
    turing->runs_any_tape = true;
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
    return turing;
}

static Turing *written_out(Arena *arena, const Shorthand *shorthand)
{
    Turing *turing = NEW(arena, Turing);
    turing->tape_count = 1;
    shorthand_write_out(arena, shorthand, turing);
    return turing;
}

static const Turing *with_wildcards(Arena *arena, Shorthand shorthand, SymbolSet more)
{
    shorthand.symbols = symbol_set_union(arena, shorthand.symbols, more);
    Turing *turing = written_out(arena, &shorthand);
    turing->wildcards = COPY_ARRAY(arena, Shorthand, &shorthand, 1);
    return finish(arena, turing);
}

const Turing *jflap_widen(Arena *arena, const Turing *turing, SymbolSet more)
{
    return turing->wildcards ? with_wildcards(arena, *turing->wildcards, more) : turing;
}

Language jflap_read_turing(Arena *arena, const XmlElement *structure, SymbolSet expected)
{
    const XmlElement *tapes = xml_child(structure, "tapes");
    const Word count = jflap_word(arena, structure, "tapes");
    if (tapes && (count.count != 1 || count.items[0] < '1' || count.items[0] > '0' + MOST_TAPES))
        context_fail(arena->context, STATUS_BAD_INPUT, tapes->at, "expected from 1 to %d tapes",
                     MOST_TAPES);

    Reader reader = {.arena = arena};
    add_level(&reader, (Level){jflap_machine_element(structure), .outer = NONE, .prefix = ""});
    add_inner_levels(&reader);
    const Level *levels = reader.shorthand.levels.items;
    const uint32_t tape_count = tapes ? count.items[0] - '0' : 1;
    if (tape_count > 1 && reader.shorthand.levels.count > 1)
        context_fail(arena->context, STATUS_BAD_INPUT, levels[1].element->at,
                     "building blocks need a machine of one tape");
    if (tape_count > 1 || !read_short_moves(&reader)) {
        Turing *turing = NEW(arena, Turing);
        turing->tape_count = tape_count;
        read_plain_moves(arena, &levels[0].graph, turing);
        return LANGUAGE_TURING(finish(arena, turing));
    }
    if (!reader.reads_wildcard)
        return LANGUAGE_TURING(finish(arena, written_out(arena, &reader.shorthand)));
    if (expected.count == 0)
        context_report(arena->context, SEVERITY_NOTE, NOWHERE,
                       "the wildcards of %s stand for %s; --alphabet adds other symbols, as does "
                       "the other side of equiv",
                       structure->at.source->name, label_set(arena, reader.shorthand.symbols));
    return LANGUAGE_TURING(with_wildcards(arena, reader.shorthand, expected));
}
