/* The subset construction, on lists of threads. A thread is an NFA state and, for each slot, which
 * of that slot's registers holds its value. A slot's registers are numbered in the order in which
 * the threads use them, so lists that differ only in their registers are one state, and the edge
 * into it moves the values. The best match so far stays in the list, as a last thread that reads
 * anything; when it is alone, the run is over. */
#include "backends/c/captures/tagged_dfa.h"

#include "backends/c/nfa/closure.h"

enum { MOST_SLOTS = 256, WORK_PER_STATE = 4000, ALL_CONTEXTS = 0xFFFF, MEETS_ASSERTION = 0x10000 };

/* In a thread: as its state, the match so far; as a slot's value, one that no path will read; and
 * the position of the symbol that is being read. */
#define FINISHED NONE
#define UNNEEDED NONE
#define HERE (NONE - 1)

/* A thread that has followed a path, but has not been given its new registers. */
typedef struct {
    uint32_t state;
    const uint32_t *values;
} Candidate;

typedef VECTOR(Candidate) Candidates;

typedef struct {
    Arena *arena, *scratch;
    const SymbolNfa *nfa;
    TaggedDfa *dfa;
    Indices slots;
    uint32_t *index_of_slot; /* in `slots`, or NONE */
    bool longest;
    const uint64_t
        *prospects; /* by state: the contexts where it matches at once, MEETS_ASSERTION */
    const uint64_t *needed[MOST_SLOTS / 64]; /* by state: the slots whose values may be kept */
    Closure *closure;
    Interner *lists; /* the kind of the byte before, then the threads */
    Indices *registers_of_slot;
    VECTOR(TaggedEdge) edges;

    Candidates *by_column, kept;
    uint32_t *taken, stamp; /* by NFA state */
    Indices key, sources;
    VECTOR(Assignment) moves, ordered;
} Builder;

/* ---- What is known of each NFA state */

static uint64_t prospects_of(const SymbolNfaState *state, const uint64_t *values, const void *data)
{
    (void)data;
    switch (state->operation) {
    case BYTE_NFA_READ: return 0;
    case BYTE_NFA_SPLIT: return values[state->next] | values[state->other];
    case BYTE_NFA_SAVE: return values[state->next];
    case BYTE_NFA_ASSERT:
        return (values[state->next] & contexts_of_assertion(state->value)) | MEETS_ASSERTION;
    case BYTE_NFA_MATCH: break;
    }
    return ALL_CONTEXTS;
}

typedef struct {
    const uint32_t *index_of_slot;
    uint32_t word;
} SlotWord;

static uint64_t needed_slots(const SymbolNfaState *state, const uint64_t *values, const void *data)
{
    const SlotWord *slots = data;
    uint64_t needed = 0;
    switch (state->operation) {
    case BYTE_NFA_READ:
        for (uint32_t i = 0; i < state->arc_count; i++)
            needed |= values[state->arcs[i].to];
        return needed;
    case BYTE_NFA_SPLIT: return values[state->next] | values[state->other];
    case BYTE_NFA_ASSERT: return values[state->next];
    case BYTE_NFA_MATCH: return slots->word == 0 ? ~(uint64_t)1 : UINT64_MAX;
    case BYTE_NFA_SAVE: break;
    }
    const uint32_t index = slots->index_of_slot[state->value];
    return values[state->next] & ~((uint64_t)(index / 64 == slots->word) << index % 64);
}

static bool is_needed(const Builder *builder, uint32_t state, uint32_t index)
{
    return state == FINISHED || (builder->needed[index / 64][state] >> index % 64 & 1);
}

/* ---- From candidates to a state */

static uint32_t register_of(Builder *builder, uint32_t index, uint32_t number)
{
    Indices *registers = &builder->registers_of_slot[index];
    while (registers->count <= number) {
        PUSH(builder->scratch, *registers, builder->dfa->slot_of_register.count);
        PUSH(builder->arena, builder->dfa->slot_of_register, builder->slots.items[index]);
    }
    return registers->items[number];
}

/* Drops the threads that cannot win: twins, and all that a certain match will cut off. */
static void keep_contenders(Builder *builder, Candidates candidates, Candidate finished,
                            ByteKind before)
{
    const Contexts coming = contexts_after_kind(before) & builder->dfa->alphabet->contexts;
    bool will_match = false;
    builder->kept.count = 0;
    builder->stamp++;
    for (uint32_t i = 0; i < candidates.count && (builder->longest || !will_match); i++) {
        const Candidate candidate = candidates.items[i];
        if (builder->taken[candidate.state] == builder->stamp)
            continue;
        builder->taken[candidate.state] = builder->stamp;
        will_match |= (builder->prospects[candidate.state] & coming) == coming;
        PUSH(builder->scratch, builder->kept, candidate);
    }
    if (finished.values && !will_match)
        PUSH(builder->scratch, builder->kept, finished);
}

/* Fills in one slot of each thread in the key, and lists the moves that bring its values there. */
static void number_registers(Builder *builder, uint32_t index)
{
    const uint32_t width = 1 + builder->slots.count;
    Indices *sources = &builder->sources;
    sources->count = 0;
    for (uint32_t i = 0; i < builder->kept.count; i++) {
        const Candidate thread = builder->kept.items[i];
        uint32_t number = UNNEEDED;
        if (is_needed(builder, thread.state, index)) {
            for (number = 0; number < sources->count; number++)
                if (sources->items[number] == thread.values[index])
                    break;
            if (number == sources->count)
                PUSH(builder->scratch, *sources, thread.values[index]);
            builder->closure->work += number;
        }
        builder->key.items[1 + i * width + 1 + index] = number;
    }
    for (uint32_t number = 0; number < sources->count; number++) {
        const uint32_t source = sources->items[number], to = register_of(builder, index, number);
        if (source != number)
            PUSH(builder->scratch, builder->moves,
                 (Assignment){to, source == HERE ? REGISTER_POSITION
                                                 : register_of(builder, index, source)});
    }
}

/* The move that reads what this one overwrites, or the count. */
static uint32_t reader_of(const Builder *builder, uint32_t move)
{
    uint32_t reader = 0;
    while (reader < builder->moves.count &&
           builder->moves.items[reader].from != builder->moves.items[move].to)
        reader++;
    return reader;
}

/* Puts moves that are meant to happen at once in an order that loses no value. */
static uint32_t add_assignments(Builder *builder)
{
    Assignment *moves = builder->moves.items;
    builder->ordered.count = 0;
    while (builder->moves.count > 0) {
        uint32_t move = 0, reader = 0;
        while ((reader = reader_of(builder, move)) != builder->moves.count && reader != 0) {
            move = reader;
            builder->closure->work += builder->moves.count;
        }
        if (reader == 0) {
            PUSH(builder->scratch, builder->ordered, (Assignment){REGISTER_SPARE, moves[0].from});
            moves[0].from = REGISTER_SPARE;
        }

        PUSH(builder->scratch, builder->ordered, moves[move]);
        moves[move] = POP(builder->moves);
    }
    if (builder->ordered.count == 0)
        return 0;
    return interner_add(builder->dfa->assignment_lists, builder->ordered.items,
                        builder->ordered.count * sizeof(Assignment));
}

static TaggedEdge add_edge(Builder *builder, Candidates candidates, Candidate finished,
                           ByteKind before)
{
    const uint32_t width = 1 + builder->slots.count;
    keep_contenders(builder, candidates, finished, before);
    builder->key.count = 1 + builder->kept.count * width;
    builder->closure->work += builder->key.count;
    VECTOR_RESERVE(builder->scratch, builder->key, builder->key.count);
    builder->key.items[0] = BYTE_KIND_OTHER;
    for (uint32_t i = 0; i < builder->kept.count; i++) {
        const uint32_t state = builder->key.items[1 + i * width] = builder->kept.items[i].state;
        if (state != FINISHED && (builder->prospects[state] & MEETS_ASSERTION))
            builder->key.items[0] = before;
    }
    for (uint32_t index = 0; index < builder->slots.count && builder->kept.count > 0; index++)
        number_registers(builder, index);
    return (TaggedEdge){
        interner_add(builder->lists, builder->key.items, builder->key.count * sizeof(uint32_t)),
        add_assignments(builder)};
}

/* ---- From a state to candidates */

static uint32_t *values_on_arrival(Builder *builder, const uint32_t *values, Reached reached)
{
    uint32_t *after = COPY_ARRAY(builder->scratch, uint32_t, values, builder->slots.count);
    const Save *saves = builder->closure->saves.items;
    for (uint32_t i = reached.last_save; i != NONE; i = saves[i].earlier)
        if (builder->index_of_slot[saves[i].slot] != NONE)
            after[builder->index_of_slot[saves[i].slot]] = HERE;
    builder->closure->work += builder->slots.count;
    return after;
}

static void add_candidates(Builder *builder, const SymbolNfaState *state, const uint32_t *values)
{
    for (uint32_t arc = 0; arc < state->arc_count; arc++) {
        const Indices classes = builder->dfa->alphabet->classes_of_set[state->arcs[arc].set];
        for (uint32_t i = 0; i < classes.count; i++)
            PUSH(builder->scratch, builder->by_column[classes.items[i]],
                 (Candidate){state->arcs[arc].to, values});
    }
}

/* Lists the candidates of each class, and gives the best match by then, which may have no values.
 */
static Candidate follow_threads(Builder *builder, const uint32_t *threads, const uint32_t *end,
                                Contexts context)
{
    Closure *closure = builder->closure;
    Candidate finished = {FINISHED, NULL};
    for (uint32_t column = 0; column < builder->dfa->column_count; column++)
        builder->by_column[column].count = 0;
    closure_begin(closure, context);
    for (uint32_t i = 0; threads < end; threads += 1 + builder->slots.count) {
        if (threads[0] == FINISHED)
            return finished.values ? finished : (Candidate){FINISHED, threads + 1};
        for (closure_add(closure, threads[0]); i < closure->reached.count; i++) {
            const Reached reached = closure->reached.items[i];
            const SymbolNfaState *state = &builder->nfa->states.items[reached.state];
            uint32_t *values = values_on_arrival(builder, threads + 1, reached);
            add_candidates(builder, state, values);
            if (state->operation != BYTE_NFA_MATCH)
                continue;
            values[0] = HERE;
            finished.values = values;
            if (!builder->longest)
                return finished;
        }
    }
    return finished;
}

static void add_row(Builder *builder, uint32_t state)
{
    const Alphabet *alphabet = builder->dfa->alphabet;
    const InternedKey list = builder->lists->keys.items[state];
    const uint32_t *key = list.key, *end = key + list.size / sizeof *key;
    const uint32_t first = builder->edges.count, columns = builder->dfa->column_count;
    VECTOR_RESERVE(builder->arena, builder->edges, first + columns);
    builder->edges.count += columns;
    for (ByteKind after = 0; after < BYTE_KIND_COUNT; after++) {
        if (alphabet->kind[after] != after)
            continue;
        const Candidate finished =
            follow_threads(builder, key + 1, end, context_between(key[0], after));
        for (uint32_t column = 0; column < columns; column++)
            if (after == (column < alphabet->class_count ? alphabet->kind_of_class[column]
                                                         : alphabet->kind[BYTE_KIND_EDGE]))
                builder->edges.items[first + column] =
                    add_edge(builder, builder->by_column[column], finished, after);
    }
}

static void prepare(Builder *builder)
{
    Arena *scratch = builder->scratch;
    const SymbolNfa *nfa = builder->nfa;
    uint32_t slot_count = 2;
    for (uint32_t i = 0; i < nfa->states.count; i++)
        if (nfa->states.items[i].operation == BYTE_NFA_SAVE)
            slot_count = MAX(slot_count, nfa->states.items[i].value + 1);
    builder->index_of_slot =
        indices_filled(scratch, MAX(slot_count, LAST(builder->slots) + 1), NONE);
    builder->registers_of_slot = NEW_ARRAY(scratch, Indices, builder->slots.count);
    while (builder->dfa->slot_of_register.count < REGISTER_FIRST_SLOT)
        PUSH(builder->arena, builder->dfa->slot_of_register, NONE);
    for (uint32_t index = 0; index < builder->slots.count; index++) {
        builder->index_of_slot[builder->slots.items[index]] = index;
        register_of(builder, index, 0);
    }
    builder->prospects = symbol_nfa_solve(scratch, nfa, prospects_of, NULL);
    for (uint32_t word = 0; 64 * word < builder->slots.count; word++)
        builder->needed[word] =
            symbol_nfa_solve(scratch, nfa, needed_slots, &(SlotWord){builder->index_of_slot, word});
    builder->closure = closure_new(scratch, nfa);
    builder->lists = interner_new(scratch);
    builder->by_column = NEW_ARRAY(scratch, Candidates, builder->dfa->column_count);
    builder->taken = NEW_ARRAY(scratch, uint32_t, nfa->states.count);
}

static void add_first_states(Builder *builder)
{
    const uint32_t *unset = NEW_ARRAY(builder->scratch, uint32_t, builder->slots.count);
    const Candidate none = {FINISHED, NULL};
    add_edge(builder, (Candidates){0}, none, BYTE_KIND_OTHER);
    add_edge(builder, (Candidates){0}, (Candidate){FINISHED, unset}, BYTE_KIND_OTHER);
    Candidate start = {builder->nfa->start, unset};
    for (ByteKind before = 0; before < BYTE_KIND_COUNT; before++)
        builder->dfa->start[before] = add_edge(builder, (Candidates){&start, 1, 1}, none,
                                               builder->dfa->alphabet->kind[before])
                                          .to;
}

const TaggedDfa *tagged_dfa_of(Arena *arena, const SymbolNfa *nfa, Indices slots, bool longest,
                               uint32_t most_states)
{
    if (slots.count > MOST_SLOTS)
        return NULL;
    TaggedDfa *dfa = NEW(arena, TaggedDfa);
    dfa->slot_count = slots.count;
    dfa->alphabet = alphabet_of(arena, nfa);
    dfa->column_count = dfa->alphabet->class_count + 1;
    dfa->assignment_lists = interner_new(arena);
    interner_add(dfa->assignment_lists, "", 0);
    Builder builder = {arena, arena_new(arena->context), nfa, dfa, slots, .longest = longest};
    prepare(&builder);
    add_first_states(&builder);

    bool fits = true;
    for (; fits && dfa->state_count < interner_count(builder.lists); dfa->state_count++) {
        add_row(&builder, dfa->state_count);
        fits = interner_count(builder.lists) <= most_states &&
               builder.closure->work <= (uint64_t)WORK_PER_STATE * most_states;
    }
    dfa->edges = builder.edges.items;

    arena_free(builder.scratch);
    return fits ? dfa : NULL;
}
