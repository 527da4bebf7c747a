/* The bit-parallel engine. Its steps, forwards and backwards, are the same rules written out as
 * straight code. */
#include <inttypes.h>

#include "backends/c/nfa/bit_rules.h"
#include "backends/c/nfa/engine.h"
#include "lang/base/bitset.h"

enum {
    MOST_COST = 2400,
    MOST_SMALL_COST = 60,
    MOST_INLINED_COST = 60,
    MOST_MASK_WORDS = 16384,
    MARK_BYTES = 8192,
    SMALL_MARK_BYTES = 512,
    LEAST_MARKS = 8,
    MOST_MARKS = 256,
};

typedef struct {
    const PositionNfa *nfa;
    BitRules rules;
} Plan;

/* The part of a set of positions that is in one word. */
typedef struct {
    uint32_t word;
    uint64_t bits;
} Term;

/* Takes the next word's positions off the front of the list. */
static Term take_term(Indices *positions)
{
    Term term = {positions->items[0] / 64, 0};
    for (; positions->count > 0 && positions->items[0] / 64 == term.word; positions->count--)
        term.bits |= (uint64_t)1 << *positions->items++ % 64;
    return term;
}

/* " & ..." for a rule that holds only in some contexts. */
static const char *gate(const CUnit *unit, const Engine *engine, const BitRule *rule)
{
    if (rule->contexts == engine->alphabet->contexts)
        return "";
    return format_string(unit->arena, " & %s_nfa_all_if(context & 0x%x)", unit->prefix,
                         rule->contexts);
}

/* An expression that is not 0 if any of the positions is live. */
static const char *any_live(const CUnit *unit, Indices positions, const char *indent)
{
    Text text = text_new(unit->arena);
    for (uint32_t count = 0; positions.count > 0; count++) {
        const Term term = take_term(&positions);
        const bool alone = count == 0 && positions.count == 0;
        if (count > 0)
            text_format(&text, " |\n%s", indent);
        text_format(&text, alone ? "live[%u] & 0x%" PRIx64 "u" : "(live[%u] & 0x%" PRIx64 "u)",
                    term.word, term.bits);
    }
    return text_string(&text);
}

static void write_spread(CUnit *unit, Indices targets)
{
    while (targets.count > 0) {
        const Term term = take_term(&targets);
        c_write(unit, "    next[%u] |= any & 0x%" PRIx64 "u;\n", term.word, term.bits);
    }
}

static void write_shift(CUnit *unit, Indices targets, int32_t distance, const char *gated)
{
    while (targets.count > 0) {
        const Term term = take_term(&targets);
        /* Bit 0 of the term comes from bit `offset` of word `low`, which may be word -1. */
        const int64_t origin = 64 * (int64_t)term.word - distance;
        const int64_t offset = (origin % 64 + 64) % 64, low = (origin - offset) / 64;
        const bool from_low = (term.bits << offset) != 0;
        const bool from_high = offset != 0 && term.bits >> (64 - offset) != 0;
        c_write(unit, "    next[%u] |= %s", term.word, from_low && from_high ? "(" : "");
        if (from_low)
            c_write(unit, "live[%" PRId64 "]", low);
        if (from_low && offset != 0)
            c_write(unit, " >> %" PRId64 "%s", offset, from_high ? " | " : "");
        if (from_high)
            c_write(unit, "live[%" PRId64 "] << %" PRId64, low + 1, 64 - offset);
        c_write(unit, "%s & 0x%" PRIx64 "u%s;\n", from_low && from_high ? ")" : "", term.bits,
                gated);
    }
}

static void write_rule(CUnit *unit, const Engine *engine, const BitRule *rule, bool backwards)
{
    const Indices from = backwards ? rule->targets : rule->sources;
    const Indices to = backwards ? rule->sources : rule->targets;
    const char *gated = gate(unit, engine, rule);
    if (rule->kind == BIT_RULE_SHIFT) {
        write_shift(unit, to, backwards ? -rule->distance : rule->distance, gated);
    } else if (rule->kind == BIT_RULE_SPREAD) {
        c_write(unit, "    any = P_nfa_all_if(%s)%s;\n", any_live(unit, from, "        "), gated);
        write_spread(unit, to);
    } else if (backwards) {
        c_write(unit, "    any = P_nfa_all_if((uint64_t)may_end)%s;\n", gated);
        write_spread(unit, to);
    }
}

static const char *linkage(const CUnit *unit, const Plan *plan)
{
    const bool inlined = plan->rules.cost <= MOST_INLINED_COST && !unit->options->small;
    return c_prefixed(unit, inlined ? "P_ALWAYS_INLINE" : "P_NEVER_INLINE");
}

static void write_step(CUnit *unit, const Engine *engine, bool backwards)
{
    const Plan *plan = engine->plan;
    c_comment(unit, backwards
                        ? "Moves each live bit to the positions that may come before it, and "
                          "keeps those that read the class. Gives 0 if none is left."
                        : "Moves each live bit to the positions that may follow it, and keeps "
                          "those that read the class. Gives 0 if none is left.");
    c_write(unit,
            "%s int P_nfa_step%s(uint64_t *live, unsigned symbol_class, unsigned context%s)\n{\n"
            "    const uint64_t *reads = P_nfa_readers + (size_t)symbol_class * P_NFA_WORDS;\n"
            "    uint64_t next[P_NFA_WORDS] = {0}, any;\n"
            "    (void)context;\n",
            linkage(unit, plan), backwards ? "_back" : "", backwards ? ", int may_end" : "");
    if (backwards)
        c_write(unit, "    (void)may_end;\n");
    for (uint32_t i = 0; i < plan->rules.rules.count; i++)
        write_rule(unit, engine, &plan->rules.rules.items[i], backwards);
    for (uint32_t word = 0; word < engine->word_count; word++)
        c_write(unit, "    any %s live[%u] = next[%u] & reads[%u];\n", word ? "|=" : "=", word,
                word, word);
    c_write(unit, "    return any != 0;\n}\n");
}

static void write_pattern(CUnit *unit, const Engine *engine)
{
    const Plan *plan = engine->plan;
    c_comment(unit, "The first pattern that may end here, or -1.");
    c_write(unit,
            "%s int P_nfa_pattern(const uint64_t *live, unsigned context)\n{\n"
            "    (void)live;\n    (void)context;\n",
            linkage(unit, plan));
    for (uint32_t i = 0; i < plan->rules.rules.count; i++) {
        const BitRule *rule = &plan->rules.rules.items[i];
        if (rule->kind != BIT_RULE_END)
            continue;
        const char *any = any_live(unit, rule->sources, "        ");
        if (rule->contexts == engine->alphabet->contexts)
            c_write(unit, "    if (%s)\n", any);
        else
            c_write(unit, "    if ((%s) && (context & 0x%x))\n", any, rule->contexts);
        c_write(unit, "        return %u;\n", rule->pattern);
    }
    c_write(unit, "    return -1;\n}\n");
}

static void write_readers(CUnit *unit, const Engine *engine)
{
    const PositionNfa *nfa = ((const Plan *)engine->plan)->nfa;
    const size_t words = engine->word_count, count = words * engine->alphabet->class_count;
    uint64_t *readers = NEW_ARRAY(unit->arena, uint64_t, count);
    for (size_t row = 0; row < count; row += words)
        bitset_add(readers + row, 0);
    for (uint32_t position = 1; position < nfa->positions.count; position++) {
        const Indices classes =
            engine->alphabet->classes_of_set[nfa->positions.items[position].set];
        for (uint32_t i = 0; i < classes.count; i++)
            bitset_add(readers + classes.items[i] * words, position);
    }
    c_write_table64(unit, "For each class, the positions that read it, and the start.",
                    "P_nfa_readers", readers, count);
}

static void write_engine(CUnit *unit, const Engine *engine)
{
    c_embed(unit, "nfa/bits.h");
    c_write(unit, "P_ALWAYS_INLINE void P_nfa_begin(uint64_t *live)\n{\n    live[0] = 1;\n");
    for (uint32_t word = 1; word < engine->word_count; word++)
        c_write(unit, "    live[%u] = 0;\n", word);
    c_write(unit, "}\n");
    write_readers(unit, engine);
    write_step(unit, engine, false);
    write_pattern(unit, engine);
}

static void write_moves(CUnit *unit, const PositionNfa *nfa)
{
    const uint32_t count = nfa->moves.count;
    uint32_t *values = NEW_ARRAY(unit->arena, uint32_t, MAX(count, nfa->positions.count));
    for (uint32_t i = 0; i < nfa->positions.count; i++)
        values[i] = nfa->positions.items[i].first_move;
    c_write_table(unit, "Where the moves of each position start. The best comes first.",
                  "P_nfa_first_move", values, nfa->positions.count);
    for (uint32_t i = 0; i < count; i++)
        values[i] = nfa->moves.items[i].to;
    c_write_table(unit, "Where each move goes. P_NFA_POSITIONS stands for the end of the match.",
                  "P_nfa_move_to", values, count);
    for (uint32_t i = 0; i < count; i++)
        values[i] = nfa->moves.items[i].contexts;
    c_write_table(unit, "The contexts in which each move may be made.", "P_nfa_move_contexts",
                  values, count);
    for (uint32_t i = 0; i < count; i++)
        values[i] = nfa->moves.items[i].first_save;
    c_write_table(unit, "Where each move's slots start in P_nfa_saves.", "P_nfa_move_saves", values,
                  count);
    c_write_table(unit,
                  "Lists of slots, each ended by 0. Slot 2g starts group g, and 2g + 1 ends it.",
                  "P_nfa_saves", nfa->saves.items, nfa->saves.count);
}

static void write_walk(CUnit *unit, const Engine *engine)
{
    if (!c_first_use(unit, "moves between positions"))
        return;
    const PositionNfa *nfa = ((const Plan *)engine->plan)->nfa;
    const uint32_t marks =
        (unit->options->small ? SMALL_MARK_BYTES : MARK_BYTES) / (8 * (engine->word_count + 1));
    write_step(unit, engine, true);
    write_moves(unit, nfa);
    c_write(unit, "enum { P_NFA_POSITIONS = %u, P_NFA_MARKS = %u, P_NFA_HAS_ASSERTIONS = %d };\n",
            nfa->positions.count, MIN(MAX(marks, LEAST_MARKS), MOST_MARKS),
            engine->nfa->has_assertion);
}

static void write_find(CUnit *unit, const Engine *engine)
{
    write_walk(unit, engine);
    c_embed(unit, "nfa/bits_find.h");
}

static void write_groups(CUnit *unit, const Engine *engine, uint32_t slot_count)
{
    (void)slot_count;
    write_walk(unit, engine);
    c_embed(unit, "nfa/bits_groups.h");
}

bool engine_plan_bits(Arena *arena, Engine *engine, bool small)
{
    Plan *plan = NEW(arena, Plan);
    plan->nfa = position_nfa_of(arena, engine->nfa, engine->alphabet);
    if (!plan->nfa)
        return false;
    const uint32_t count = plan->nfa->positions.count, words = (uint32_t)bitset_words(count);
    if ((uint64_t)words * engine->alphabet->class_count > MOST_MASK_WORDS)
        return false;
    plan->rules = bit_rules_of(arena, plan->nfa);
    /* A thread's tables take some 8 bytes for each position, and a rule some 32 for each word. */
    if (plan->rules.cost > (small ? MOST_SMALL_COST + count / 4 : MOST_COST))
        return false;

    *engine = (Engine){
        .name = "nfa-bits",
        .description = format_string(arena, "%u position%s in %u word%s, %u operation%s a step",
                                     count, plural(count), words, plural(words), plan->rules.cost,
                                     plural(plan->rules.cost)),
        .nfa = engine->nfa,
        .alphabet = engine->alphabet,
        .word_bytes = sizeof(uint64_t),
        .word_count = words,
        .plan = plan,
        .write = write_engine,
        .write_find = write_find,
        .write_groups = write_groups,
    };
    for (uint32_t i = 0; i < count; i++)
        PUSH(arena, engine->states, plan->nfa->positions.items[i].state);
    return true;
}
