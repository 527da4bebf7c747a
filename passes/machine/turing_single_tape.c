/* From several tapes to one of the same shape, whose cells have a track for each.
 *
 * A track also marks where its head is, and the state remembers which heads lie to the left, so
 * the real head goes straight to the one that it wants. It visits each head to read, and again to
 * write and move. A cell gets its tracks when it is first visited; until then it is the plain
 * symbol of tape 1. On accepting, the tracks are taken off again, which leaves tape 1 as the
 * output. Only the states and cells that this can reach are made. */
#include "lang/ir/label.h"
#include "passes/machine/build.h"
#include "passes/machine/passes.h"
#include "passes/machine/tape_symbols.h"

enum { MOST_TAPES = 16 };

typedef enum { EDGE_NONE, EDGE_LEFT, EDGE_RIGHT } TapeEdge;

typedef struct {
    uint32_t heads; /* a bit for each tape */
    TapeEdge edge;
    Symbol tracks[MOST_TAPES];
} Cell;

typedef enum { BEGIN, READ, WRITE, PLACE, REWIND, RESTORE, DONE } Phase;

typedef struct {
    Phase phase;
    uint32_t subject;    /* READ: a reading; WRITE and PLACE: a move */
    uint32_t tape;       /* whose head is wanted */
    uint32_t left_heads; /* says nothing of the heads on the present cell */
} Task;

/* An old state, or a reading and the symbol of one more tape. They form a tree. */
typedef struct {
    uint32_t parent;
    Symbol symbol;
} Reading;

typedef struct {
    Symbol symbol;
    Cell cell;
    bool plain;
} Letter;

typedef struct {
    Arena *arena, *scratch;
    const Turing *old;
    Turing *turing;
    StateMaker states;
    Interner *tasks; /* by new state */
    Interner *readings;
    Indices *moves_of; /* by reading: the moves that read all of it */
    Interner *cells, *taken;
    Word cell_symbols; /* by cell */
    VECTOR(Letter) letters;
} Builder;

bool turing_has_one_tape(const Turing *turing)
{
    return turing->tape_count == 1;
}

static uint32_t add_reading(Builder *builder, Reading reading)
{
    return interner_add(builder->readings, &reading, sizeof reading);
}

/* The first readings are the old states, under their own numbers. */
static void add_readings(Builder *builder)
{
    const Turing *old = builder->old;
    builder->moves_of = NEW_ARRAY(builder->scratch, Indices,
                                  old->states.count + (size_t)old->moves.count * old->tape_count);
    for (uint32_t state = 0; state < old->states.count; state++)
        add_reading(builder, (Reading){NONE, state});
    for (uint32_t move = 0; move < old->moves.count; move++) {
        uint32_t reading = old->moves.items[move].from;
        for (uint32_t tape = 0; tape < old->tape_count; tape++) {
            reading =
                add_reading(builder, (Reading){reading, old->moves.items[move].actions[tape].read});
            PUSH(builder->scratch, builder->moves_of[reading], move);
        }
    }
}

/* [^a|_] has a on track 1, under its head, and a blank on track 2. An end of the tape is a (. */
static const char *cell_name(const Builder *builder, const Cell *cell)
{
    Text name = text_new(builder->scratch);
    text_add(&name, cell->edge == EDGE_LEFT ? "(" : "[");
    for (uint32_t tape = 0; tape < builder->old->tape_count; tape++)
        text_format(&name, "%s%s%s", tape > 0 ? "|" : "", cell->heads >> tape & 1 ? "^" : "",
                    label_symbol(builder->scratch, cell->tracks[tape]));
    text_add(&name, cell->edge == EDGE_RIGHT ? ")" : "]");
    return text_string(&name);
}

static Symbol symbol_for(Builder *builder, const Cell *cell)
{
    const uint32_t number = interner_add(builder->cells, cell, sizeof *cell);
    if (number < builder->cell_symbols.count)
        return builder->cell_symbols.items[number];
    const Symbol symbol = fresh_symbol_named(builder->scratch, builder->taken,
                                             builder->old->alphabet, cell_name(builder, cell));
    PUSH(builder->scratch, builder->cell_symbols, symbol);
    PUSH(builder->scratch, builder->letters, (Letter){symbol, *cell, false});
    return symbol;
}

static void add_plain_letter(Builder *builder, Symbol symbol, TapeEdge edge)
{
    Letter letter = {symbol, {.edge = edge, .tracks = {symbol}}, true};
    for (uint32_t tape = 1; tape < builder->old->tape_count; tape++)
        letter.cell.tracks[tape] = edge == EDGE_NONE ? builder->old->blank : symbol;
    PUSH(builder->scratch, builder->letters, letter);
}

static void add_plain_letters(Builder *builder)
{
    const Turing *old = builder->old;
    const SymbolSet input = turing_input_symbols(builder->scratch, old);
    const Word members = symbol_set_members(builder->scratch, input);
    for (uint32_t i = 0; i < members.count; i++)
        add_plain_letter(builder, members.items[i], EDGE_NONE);
    if (old->shape == TAPE_BOUNDED) {
        add_plain_letter(builder, TAPE_LEFT_MARK, EDGE_LEFT);
        add_plain_letter(builder, TAPE_RIGHT_MARK, EDGE_RIGHT);
    } else if (!symbol_set_has(input, old->blank)) {
        add_plain_letter(builder, old->blank, EDGE_NONE);
    }
}

static const char *task_meaning(const Builder *builder, Task task, uint32_t old_state,
                                uint32_t move)
{
    const Turing *old = builder->old;
    Text text = text_new(builder->scratch);
    if (task.phase == READ) {
        text_format(&text, "in %s", states_name(text.arena, &old->states, old_state));
        for (uint32_t tape = 0; tape < task.tape; tape++)
            text_format(&text, "%s%s", tape == 0 ? ", has read " : ", ",
                        label_symbol(text.arena, old->moves.items[move].actions[tape].read));
    } else {
        text_format(&text, "makes %s", machine_move_line(text.arena, LANGUAGE_TURING(old), move));
    }
    text_format(&text, "; %s head %u",
                task.phase == READ    ? "reads under"
                : task.phase == WRITE ? "writes under"
                                      : "puts down",
                task.tape + 1);
    for (uint32_t tape = 0; tape < old->tape_count; tape++)
        if (task.left_heads >> tape & 1)
            text_format(&text, "; head %u is not to the right", tape + 1);
    return text_string(&text);
}

static void add_state(Builder *builder, Task task)
{
    static const char *const fixed[][2] = {
        [BEGIN] = {"begin", "puts every head on the first cell"},
        [REWIND] = {"rewind", "has accepted; goes to the left end of the tracks"},
        [RESTORE] = {"restore", "keeps only track 1 of each cell"},
        [DONE] = {"done", "tape 1 is all that is left"},
    };
    if (fixed[task.phase][0]) {
        const uint32_t state =
            state_maker_add(&builder->states, fixed[task.phase][0], fixed[task.phase][1]);
        builder->turing->states.accepting.items[state] = task.phase == DONE;
        return;
    }
    const bool is_fresh = task.phase == READ && task.tape == 0;
    const uint32_t move = task.phase != READ ? task.subject
                          : is_fresh         ? NONE
                                             : builder->moves_of[task.subject].items[0];
    const uint32_t old_state = is_fresh ? task.subject : builder->old->moves.items[move].from;
    const char *name = states_name(builder->scratch, &builder->old->states, old_state);
    state_maker_add(&builder->states,
                    format_string(builder->scratch, "%s_%u", name, builder->turing->states.count),
                    legend_has_room(builder->states.legend)
                        ? task_meaning(builder, task, old_state, move)
                        : NULL);
}

static uint32_t state_for(Builder *builder, Task task)
{
    const uint32_t state = interner_add(builder->tasks, &task, sizeof task);
    if (state == builder->turing->states.count)
        add_state(builder, task);
    return state;
}

static void add_move(Builder *builder, uint32_t from, TapeAction action, Task next)
{
    turing_add_move(builder->arena, builder->turing, from, state_for(builder, next), &action);
}

/* Writes `cell`, and notes on which side the move leaves its heads. */
static void leave(Builder *builder, uint32_t from, Symbol read, const Cell *cell,
                  Direction direction, Task next)
{
    next.left_heads &= ~cell->heads;
    if (direction == MOVE_RIGHT)
        next.left_heads |= cell->heads;
    if (next.phase == PLACE)
        next.left_heads &= ~(1U << next.tape);
    if (next.phase == REWIND)
        next.left_heads = 0;
    add_move(builder, from, (TapeAction){read, symbol_for(builder, cell), direction}, next);
}

static Task entering(const Builder *builder, uint32_t old_state, uint32_t left_heads)
{
    return turing_accepts_in(builder->old, old_state) ? (Task){.phase = REWIND}
                                                      : (Task){READ, old_state, 0, left_heads};
}

/* What is left of a move once only its first `count` tapes remain to be written. */
static Task writing(const Builder *builder, uint32_t number, uint32_t count, uint32_t left_heads)
{
    const TuringMove *move = &builder->old->moves.items[number];
    for (uint32_t tape = count; tape-- > 0;) {
        const TapeAction action = move->actions[tape];
        if (action.write != action.read || action.direction != MOVE_STAY)
            return (Task){WRITE, number, tape, left_heads};
    }
    return entering(builder, move->to, left_heads);
}

static void read_head(Builder *builder, uint32_t state, Task task, const Letter *letter)
{
    const Reading longer = {task.subject, letter->cell.tracks[task.tape]};
    const uint32_t reading = interner_find(builder->readings, &longer, sizeof longer);
    const uint32_t count = task.tape + 1;
    if (reading == NONE)
        return;
    if (count < builder->old->tape_count) {
        leave(builder, state, letter->symbol, &letter->cell, MOVE_STAY,
              (Task){READ, reading, count, task.left_heads});
        return;
    }
    const Indices moves = builder->moves_of[reading];
    for (uint32_t i = 0; i < moves.count; i++)
        leave(builder, state, letter->symbol, &letter->cell, MOVE_STAY,
              writing(builder, moves.items[i], count, task.left_heads));
}

static void write_head(Builder *builder, uint32_t state, Task task, Letter letter)
{
    const TapeAction action = builder->old->moves.items[task.subject].actions[task.tape];
    if (letter.cell.tracks[task.tape] != action.read)
        return;
    letter.cell.tracks[task.tape] = action.write;
    if (action.direction == MOVE_STAY) {
        task = writing(builder, task.subject, task.tape, task.left_heads);
    } else {
        task.phase = PLACE;
        letter.cell.heads &= ~(1U << task.tape);
    }
    leave(builder, state, letter.symbol, &letter.cell, action.direction, task);
}

static void clean_up(Builder *builder, uint32_t state, Phase phase, const Letter *letter)
{
    TapeAction action = {letter->symbol, letter->symbol, MOVE_STAY};
    Phase next = phase == REWIND ? RESTORE : DONE;
    if (letter->plain) {
        action.direction = phase == REWIND ? MOVE_RIGHT : MOVE_STAY;
    } else if (letter->cell.edge != (phase == REWIND ? EDGE_LEFT : EDGE_RIGHT)) {
        action.direction = phase == REWIND ? MOVE_LEFT : MOVE_RIGHT;
        next = phase;
    }
    if (phase == RESTORE)
        action.write = letter->cell.tracks[0];
    add_move(builder, state, action, (Task){.phase = next});
}

static void add_moves_on(Builder *builder, uint32_t state, Letter letter)
{
    const Turing *old = builder->old;
    const Task task = *(const Task *)builder->tasks->keys.items[state].key;
    const uint32_t head = 1U << task.tape;
    if (task.phase == BEGIN && letter.plain && letter.cell.edge != EDGE_LEFT) {
        letter.cell.heads = (1U << old->tape_count) - 1;
        if (old->shape == TAPE_ONE_WAY)
            letter.cell.edge = EDGE_LEFT;
        leave(builder, state, letter.symbol, &letter.cell, MOVE_STAY,
              entering(builder, old->states.starts.items[0], 0));
    } else if (task.phase == PLACE && !(letter.cell.heads & head)) {
        letter.cell.heads |= head;
        leave(builder, state, letter.symbol, &letter.cell, MOVE_STAY,
              writing(builder, task.subject, task.tape, task.left_heads));
    } else if (task.phase == REWIND || task.phase == RESTORE) {
        clean_up(builder, state, task.phase, &letter);
    } else if ((task.phase == READ || task.phase == WRITE) && !letter.plain) {
        if (!(letter.cell.heads & head))
            leave(builder, state, letter.symbol, &letter.cell,
                  task.left_heads & head ? MOVE_LEFT : MOVE_RIGHT, task);
        else if (task.phase == READ)
            read_head(builder, state, task, &letter);
        else
            write_head(builder, state, task, letter);
    }
}

/* Each new state and each new letter may bring more of both. */
static void add_all_moves(Builder *builder)
{
    Indices letters_done = {0}; /* by state */
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t state = 0; state < builder->turing->states.count; state++) {
            if (state == letters_done.count)
                PUSH(builder->scratch, letters_done, 0);
            for (; letters_done.items[state] < builder->letters.count; changed = true)
                add_moves_on(builder, state, builder->letters.items[letters_done.items[state]++]);
        }
    }
}

const Turing *turing_single_tape(Arena *arena, const Turing *old, Trace *trace)
{
    if (turing_has_one_tape(old)) {
        trace_note(trace, "The machine has one tape already.");
        return old;
    }
    if (old->tape_count > MOST_TAPES)
        context_fail(arena->context, STATUS_LIMIT, NOWHERE,
                     "single-tape takes %d tapes at most, and this machine has %u", MOST_TAPES,
                     old->tape_count);
    if (old->accepts_by_halting)
        old = turing_accept_by_state(arena, old, trace);
    trace_note(trace, "A cell such as [^a|b] has a on track 1, under the head of tape 1, and b on "
                      "track 2. A round bracket marks an end of the tape.");

    Arena *scratch = arena_new(arena->context);
    Turing *turing = turing_new_like(arena, old);
    turing->tape_count = 1;
    Builder builder = {.arena = arena,
                       .scratch = scratch,
                       .old = old,
                       .turing = turing,
                       .states = state_maker_new(arena, &turing->states, NULL, trace),
                       .tasks = interner_new(scratch),
                       .readings = interner_new(scratch),
                       .cells = interner_new(scratch),
                       .taken = turing_number_symbols(scratch, old)};
    add_readings(&builder);
    add_plain_letters(&builder);
    const uint32_t start = state_for(&builder, (Task){.phase = BEGIN});
    PUSH(arena, turing->states.starts, start);
    add_all_moves(&builder);
    arena_free(scratch);
    return turing;
}
