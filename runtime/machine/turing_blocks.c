/* Running a deterministic Turing machine many moves at a time.
 *
 * The tape is packed into blocks of up to 16 cells. What the machine does from entering a block
 * until it leaves depends only on its state and that block, so each such crossing is cached, and
 * the next one like it costs a single look-up. Steps are still counted exactly: a crossing that
 * would pass the limit is made a move at a time. */
#include <string.h>

#include "runtime/machine/search.h"
#include "runtime/machine/turing.h"

enum { BLOCK_BITS = 32, LEAST_CELL_BITS = 2, CACHE_BITS = 12, LARGEST_TABLE = 1 << 22 };

typedef struct {
    uint32_t to; /* NONE if there is no move */
    uint16_t write;
    int16_t direction;
} Action;

/* The head is at `cell` of a block, or just outside it once it has left. */
typedef struct {
    uint32_t block, state;
    int32_t cell;
} Visit;

typedef struct {
    uint64_t key; /* the block and the entry */
    uint32_t block, entry;
    uint64_t steps; /* 0 in an unused slot */
} Crossing;

/* An entry is a state doubled, plus 1 if the head comes into the block moving left. */
struct TuringBlocks {
    const Turing *turing;
    const Interner *symbols;
    uint32_t cell_bits;
    int32_t block_cells;
    Action *actions; /* by state and cell; an accepting state has none */
    Crossing cache[1 << CACHE_BITS];
};

typedef struct {
    Indices blocks;
    uint32_t at, entry;
    uint64_t steps_left;
} Machine;

static uint32_t cell_of(const TuringBlocks *blocks, uint32_t block, int32_t cell)
{
    return (block >> ((uint32_t)cell * blocks->cell_bits)) & ((1U << blocks->cell_bits) - 1);
}

static Action action_at(const TuringBlocks *blocks, Visit visit)
{
    return blocks
        ->actions[visit.state << blocks->cell_bits | cell_of(blocks, visit.block, visit.cell)];
}

static bool is_inside(const TuringBlocks *blocks, Visit visit)
{
    return visit.cell >= 0 && visit.cell < blocks->block_cells;
}

/* Moves until the head leaves the block, the machine halts or `most` steps are made. */
static uint64_t cross(const TuringBlocks *blocks, Visit *visit, uint64_t most)
{
    Visit now = *visit;
    uint64_t steps = 0;
    for (; steps < most && is_inside(blocks, now); steps++) {
        const Action action = action_at(blocks, now);
        if (action.to == NONE)
            break;
        const uint32_t change = cell_of(blocks, now.block, now.cell) ^ action.write;
        now.block ^= change << ((uint32_t)now.cell * blocks->cell_bits);
        now.state = action.to;
        now.cell += action.direction;
    }
    *visit = now;
    return steps;
}

static Crossing *cache_slot(TuringBlocks *blocks, uint64_t key)
{
    return &blocks->cache[key * 0x9E3779B97F4A7C15U >> (64 - CACHE_BITS)];
}

/* Follows cached crossings for as long as the head is on the tape so far. */
static void follow_cache(TuringBlocks *blocks, Machine *machine)
{
    uint32_t *const tape = machine->blocks.items;
    const uint32_t count = machine->blocks.count;
    uint32_t at = machine->at, entry = machine->entry;
    uint64_t steps_left = machine->steps_left;
    while (at < count) {
        const uint64_t key = (uint64_t)entry << BLOCK_BITS | tape[at];
        const Crossing *crossing = cache_slot(blocks, key);
        if (crossing->key != key || crossing->steps - 1 >= steps_left)
            break;
        steps_left -= crossing->steps;
        tape[at] = crossing->block;
        entry = crossing->entry;
        at += 1 - 2 * (entry & 1);
    }
    machine->at = at;
    machine->entry = entry;
    machine->steps_left = steps_left;
}

/* Adds blank blocks on the side where the head has left the tape. */
static void widen(Arena *scratch, Machine *machine)
{
    const uint32_t count = machine->blocks.count, shift = machine->at == NONE ? count : 0;
    VECTOR_RESERVE(scratch, machine->blocks, (size_t)count * 2);
    uint32_t *tape = machine->blocks.items;
    memmove(tape + shift, tape, count * sizeof *tape);
    memset(tape + count - shift, 0, count * sizeof *tape);
    machine->blocks.count += count;
    machine->at += shift;
}

static TuringEnding run(Arena *scratch, TuringBlocks *blocks, Machine *machine,
                        TuringOutcome *outcome)
{
    const Turing *turing = blocks->turing;
    for (;;) {
        follow_cache(blocks, machine);
        outcome->state = machine->entry >> 1;
        if (machine->at == NONE && turing->shape == TAPE_ONE_WAY)
            return TURING_FALLS_OFF;
        if (machine->at >= machine->blocks.count) {
            outcome->open = memory_limit_reason(scratch);
            if (outcome->open)
                return TURING_STAYS_OPEN;
            widen(scratch, machine);
        }

        uint32_t *block = &machine->blocks.items[machine->at];
        const uint64_t key = (uint64_t)machine->entry << BLOCK_BITS | *block;
        Visit visit = {*block, outcome->state, machine->entry & 1 ? blocks->block_cells - 1 : 0};
        const uint64_t steps = cross(blocks, &visit, machine->steps_left);
        machine->steps_left -= steps;
        *block = visit.block;
        outcome->state = visit.state;
        if (is_inside(blocks, visit)) {
            if (action_at(blocks, visit).to != NONE)
                return TURING_STAYS_OPEN;
            return turing_accepts_in(turing, visit.state) ? TURING_ACCEPTS
                                                          : turing_halt_ending(turing);
        }
        machine->entry = visit.state << 1 | (visit.cell < 0);
        machine->at += visit.cell < 0 ? NONE : 1;
        *cache_slot(blocks, key) = (Crossing){key, visit.block, machine->entry, steps};
    }
}

static bool pack(Arena *scratch, const TuringBlocks *blocks, Word word, Indices *packed)
{
    const uint32_t block_cells = (uint32_t)blocks->block_cells,
                   count = word.count / block_cells + 1;
    *packed = (Indices){NEW_ARRAY(scratch, uint32_t, count), count, count};
    for (uint32_t i = 0; i < word.count; i++) {
        const uint32_t cell = symbol_number(blocks->symbols, word.items[i]);
        if (cell == NONE)
            return false;
        packed->items[i / block_cells] |= cell << (i % block_cells * blocks->cell_bits);
    }
    return true;
}

static Word unpack(Arena *scratch, const TuringBlocks *blocks, Indices packed)
{
    uint32_t first = 0;
    while (packed.count > 0 && LAST(packed) == 0)
        packed.count--;
    while (first < packed.count && packed.items[first] == 0)
        first++;
    Word tape = {0};
    VECTOR_RESERVE(scratch, tape, (size_t)(packed.count - first) * (size_t)blocks->block_cells);
    for (uint32_t i = first; i < packed.count; i++)
        for (int32_t cell = 0; cell < blocks->block_cells; cell++)
            PUSH(scratch, tape,
                 symbol_numbered(blocks->symbols, cell_of(blocks, packed.items[i], cell)));
    return tape;
}

bool turing_blocks_run(Arena *scratch, TuringBlocks *blocks, Word word, uint64_t step_limit,
                       TuringOutcome *outcome)
{
    Machine machine = {.entry = blocks->turing->states.starts.items[0] << 1,
                       .steps_left = step_limit};
    if (!pack(scratch, blocks, word, &machine.blocks))
        return false;
    *outcome = (TuringOutcome){.symbols_seen = NONE};
    outcome->ending = run(scratch, blocks, &machine, outcome);
    outcome->steps = step_limit - machine.steps_left;
    if (outcome->ending != TURING_STAYS_OPEN)
        outcome->tape = unpack(scratch, blocks, machine.blocks);
    else if (!outcome->open)
        outcome->open = step_limit_reason(scratch, step_limit);
    return true;
}

TuringBlocks *turing_blocks_new(Arena *arena, const Turing *turing)
{
    if (turing->tape_count > 1 || turing->shape == TAPE_BOUNDED)
        return NULL;
    const Interner *symbols = turing_number_symbols(arena, turing);
    uint32_t cell_bits = LEAST_CELL_BITS;
    while (interner_count(symbols) > 1U << cell_bits)
        cell_bits++;
    const size_t table_size = (size_t)turing->states.count << cell_bits;
    if (table_size > LARGEST_TABLE || interner_count(symbols) > UINT16_MAX)
        return NULL;

    TuringBlocks *blocks = NEW(arena, TuringBlocks);
    blocks->turing = turing;
    blocks->symbols = symbols;
    blocks->cell_bits = cell_bits;
    blocks->block_cells = (int32_t)(BLOCK_BITS / cell_bits);
    blocks->actions = NEW_ARRAY(arena, Action, table_size);
    for (size_t i = 0; i < table_size; i++)
        blocks->actions[i].to = NONE;
    for (uint32_t i = 0; i < turing->moves.count; i++) {
        const TuringMove *move = &turing->moves.items[i];
        const TapeAction action = move->actions[0];
        if (!turing_accepts_in(turing, move->from))
            blocks->actions[move->from << cell_bits | symbol_number(symbols, action.read)] =
                (Action){move->to, (uint16_t)symbol_number(symbols, action.write),
                         (int16_t)action.direction};
    }
    return blocks;
}
