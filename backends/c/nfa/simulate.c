/* Picks an engine, and writes what each function needs beside it. All the functions of a unit run
 * the same NFA, so they share its tables. */
#include "backends/c/nfa/simulate.h"

#include "backends/c/nfa/closure.h"
#include "backends/c/nfa/engine.h"

static const char *const strategies[] = {"nfa", "nfa-bits", "nfa-threads"};

bool c_simulation_is_forced(const CUnit *unit)
{
    for (size_t i = 0; i < COUNT_OF(strategies); i++)
        if (c_strategy_is_forced(unit, strategies[i]))
            return true;
    return false;
}

void c_list_simulation_strategies(Arena *arena, Names *names)
{
    for (size_t i = 0; i < COUNT_OF(strategies); i++)
        PUSH(arena, *names, strategies[i]);
}

static const Engine *write_engine(CUnit *unit, Arena *scratch, const SymbolNfa *nfa,
                                  const char *function, const char *why)
{
    Engine *engine = NEW(scratch, Engine);
    engine->nfa = nfa;
    engine->alphabet = alphabet_of(scratch, nfa);
    const bool bits_forced = c_strategy_is_forced(unit, "nfa-bits");
    if (c_strategy_is_forced(unit, "nfa-threads") ||
        !engine_plan_bits(scratch, engine, unit->options->small && !bits_forced)) {
        if (bits_forced && !c_strategy_is_forced(unit, "nfa-threads"))
            context_fail(scratch->context, STATUS_BAD_INPUT, unit->at,
                         "--strategy nfa-bits cannot apply: the pattern has too many positions, "
                         "or too many moves between them; --strategy nfa takes any pattern");
        engine_plan_threads(scratch, engine);
    }
    c_record_choice(unit, function, engine->name, "%s; %s", why, engine->description);
    if (c_first_use(unit, "engine of the NFA")) {
        c_write_alphabet(unit, engine->alphabet);
        c_comment(unit, "What is live in the NFA takes this many words.");
        c_write(unit, "typedef uint%zu_t P_nfa_word;\nenum { P_NFA_WORDS = %u };\n\n",
                8 * engine->word_bytes, engine->word_count);
        engine->write(unit, engine);
    }
    return engine;
}

static const Engine *write_engine_of(CUnit *unit, Arena *scratch, Language language,
                                     const char *function, const char *why)
{
    const SymbolNfa *nfa = symbol_nfa_of(scratch, language, (ByteNfaOptions){.captures = true});
    return write_engine(unit, scratch, nfa, function, why);
}

void c_write_simulated_match(CUnit *unit, Language language, const char *why)
{
    Arena *scratch = arena_new(unit->arena->context);
    write_engine_of(unit, scratch, language, "match", why);
    c_embed(unit, "nfa/match.h");
    arena_free(scratch);
}

/* ---- Streams */

/* The contexts in which a state can still lead to a match of the whole text. */
static uint64_t hopeful_contexts(const SymbolNfaState *state, const uint64_t *values,
                                 const void *data)
{
    const Alphabet *alphabet = data;
    switch (state->operation) {
    case BYTE_NFA_MATCH: return contexts_before_kind(alphabet->kind[BYTE_KIND_EDGE]);
    case BYTE_NFA_SPLIT: return values[state->next] | values[state->other];
    case BYTE_NFA_SAVE: return values[state->next];
    case BYTE_NFA_ASSERT: return values[state->next] & contexts_of_assertion(state->value);
    case BYTE_NFA_READ: break;
    }
    uint64_t contexts = 0;
    for (uint32_t i = 0; i < state->arc_count; i++) {
        const Indices classes = alphabet->classes_of_set[state->arcs[i].set];
        for (uint32_t j = 0; j < classes.count; j++) {
            const ByteKind kind = alphabet->kind_of_class[classes.items[j]];
            if (values[state->arcs[i].to] & contexts_after_kind(kind))
                contexts |= contexts_before_kind(kind);
        }
    }
    return contexts;
}

static void write_hope(CUnit *unit, Arena *scratch, const Engine *engine)
{
    const uint64_t *contexts =
        symbol_nfa_solve(scratch, engine->nfa, hopeful_contexts, engine->alphabet);
    uint32_t *hope = NEW_ARRAY(scratch, uint32_t, engine->states.count);
    for (uint32_t i = 0; i < engine->states.count; i++)
        for (uint32_t kind = 0; kind < BYTE_KIND_COUNT; kind++)
            if (contexts[engine->states.items[i]] & contexts_after_kind(kind))
                hope[i] |= 1U << kind;
    c_write_table(unit,
                  "For whatever may be live, a bit for each kind of last byte after which "
                  "some ending still matches.",
                  "P_nfa_hope", hope, engine->states.count);
}

StreamCode c_write_simulated_stream(CUnit *unit, Language language, const char *why)
{
    Arena *scratch = arena_new(unit->arena->context);
    const Engine *engine = write_engine_of(unit, scratch, language, "feed", why);
    write_hope(unit, scratch, engine);
    c_write_intervals(unit, engine->alphabet);
    c_embed(unit, "nfa/stream.h");
    const char *members = format_string(unit->arena,
                                        "    uint%zu_t live[%u];\n"
                                        "    unsigned char before, pending_count, pending[4];\n",
                                        8 * engine->word_bytes, engine->word_count);
    arena_free(scratch);
    return (StreamCode){
        .members = members,
        .begin = "    const P_stream empty = {{0}, P_NFA_EDGE, 0, {0}};\n"
                 "    *st = empty;\n"
                 "    P_nfa_begin(st->live);\n",
        .feed = "    return P_nfa_feed(st, (const unsigned char *)s, n);\n",
        .end = "    return st->pending_count == 0 &&\n"
               "           P_nfa_pattern(st->live, P_nfa_context(st->before, P_NFA_EDGE)) >= 0;\n",
    };
}

/* ---- Searching */

/* Marks the classes that a match may start with in one context. Says if it may be empty there. */
static bool mark_first_classes(Closure *closure, const Alphabet *alphabet, Contexts context,
                               bool *may_start)
{
    bool empty = false;
    closure_begin(closure, context);
    closure_add(closure, closure->nfa->start);
    for (uint32_t i = 0; i < closure->reached.count; i++) {
        const SymbolNfaState *state = &closure->nfa->states.items[closure->reached.items[i].state];
        empty |= state->operation == BYTE_NFA_MATCH;
        for (uint32_t arc = 0; arc < state->arc_count; arc++) {
            const Indices classes = alphabet->classes_of_set[state->arcs[arc].set];
            for (uint32_t j = 0; j < classes.count; j++)
                may_start[classes.items[j]] = true;
        }
    }
    return empty;
}

static void write_starts(CUnit *unit, Arena *scratch, const Engine *engine, bool longest)
{
    const Alphabet *alphabet = engine->alphabet;
    Closure *closure = closure_new(scratch, engine->nfa);
    bool *class_starts = NEW_ARRAY(scratch, bool, alphabet->class_count);
    Contexts empty = 0;
    for (uint32_t before = BYTE_KIND_NEWLINE; before < BYTE_KIND_COUNT; before++)
        for (uint32_t after = BYTE_KIND_NEWLINE; after < BYTE_KIND_COUNT; after++) {
            const Contexts context = context_between(alphabet->kind[before], alphabet->kind[after]);
            empty |= mark_first_classes(closure, alphabet, context, class_starts) ? context : 0;
        }

    bool beyond_ascii = false, anywhere = false;
    for (uint32_t i = 0; i < alphabet->interval_class.count; i++)
        beyond_ascii |= class_starts[alphabet->interval_class.items[i]];
    uint32_t may_start[256];
    for (uint32_t byte = 0; byte < COUNT_OF(may_start); byte++) {
        may_start[byte] = class_starts[alphabet->byte_class[byte]] ||
                          (beyond_ascii && byte >= 0xC2) ||
                          (empty & contexts_before_kind(alphabet->kind[byte_kind((uint8_t)byte)]));
        anywhere |= may_start[byte];
    }
    c_write_table(unit, "Whether a match may start at each byte, inside the text.",
                  "P_nfa_may_start", may_start, COUNT_OF(may_start));
    c_write(unit,
            "enum {\n"
            "    P_NFA_LONGEST = %d,\n"
            "    P_NFA_STARTS_ANYWHERE = %d,       /* not only at an end of the text */\n"
            "    P_NFA_MATCHES_INSIDE_SYMBOLS = %d /* as \\B does, between two of their bytes */\n"
            "};\n",
            longest, anywhere, (empty & context_between(BYTE_KIND_OTHER, BYTE_KIND_OTHER)) != 0);
}

void c_write_simulated_find(CUnit *unit, Language language, bool longest, const char *why)
{
    Arena *scratch = arena_new(unit->arena->context);
    const Engine *engine = write_engine_of(unit, scratch, language, "find", why);
    write_starts(unit, scratch, engine, longest);
    engine->write_find(unit, engine);
    arena_free(scratch);
}

void c_write_simulated_groups(CUnit *unit, Language language, const char *function, const char *why)
{
    Arena *scratch = arena_new(unit->arena->context);
    const Engine *engine = write_engine_of(unit, scratch, language, function, why);
    const uint32_t group_count =
        language.kind == KIND_REGEX ? language.regex->group_names.count : 1;
    engine->write_groups(unit, engine, 2 * group_count);
    c_embed(unit, "nfa/groups.h");
    arena_free(scratch);
}

void c_write_simulated_token(CUnit *unit, const Lexer *lexer, const char *why)
{
    Arena *scratch = arena_new(unit->arena->context);
    const RegexNode **patterns = NEW_ARRAY(scratch, const RegexNode *, lexer->rules.count);
    for (uint32_t i = 0; i < lexer->rules.count; i++)
        patterns[i] = lexer->rules.items[i].regex->root;
    write_engine(unit, scratch,
                 symbol_nfa_of_patterns(scratch, patterns, lexer->rules.count, (ByteNfaOptions){0}),
                 "next", why);
    c_embed(unit, "nfa/token.h");
    arena_free(scratch);
}
