/* Whatever the names and symbols, printed .nrd reads back, without a warning, as the same machine
 * or grammar. */

#include "backends/text/nrd.h"
#include "tests/support/fingerprint.h"
#include "tests/support/fixture.h"
#include "tests/support/regular_oracle.h"

enum { ROUNDS = 400, POOL_SIZE = 5, MOST_STATES = 4, MOST_MOVES = 6 };

/* clang-format off */
static const char *const awkward_names[] = {
    "q0", "q10", "S", "S'", "A", "B", "AB", "A1", "X1", "X10", "T_a", "a", "e", "p", "s", "0", "1",
    "start", "accept", "alphabet", "states", "variables", "terminals", "tape", "eps", "ε", "λ", "Λ",
    "ϵ", "φ", "Ø", "∅", "{}", "{A}", "{A,B}", "{B,A}", "{{A},{A,B}}", "{∅}", "(A,B)", "[^a,_]", "a b",
    "a-b", "a-", "-", ">", "->", "→", "*", "|", "#", ";", ":", "=", "::=", ",", "/", "{", "}", "[", "]",
    "'", "\"", "\\", " ", "\n", "\t", "\x01", "\u200E", "\u00A0", "，", "∣", "’", "“", "q₀", "₀", "é",
    "e\u0301", "\u0301", "شروع", "状态", "😀", "<expr>", "expr", "Expr", "coin", "Z0", "L", "R", "_", "δ",
};
/* clang-format on */

typedef struct {
    Arena *arena;
    Random random;
    Symbol pool[POOL_SIZE];
} Maker;

static uint32_t below(Maker *maker, uint32_t bound)
{
    return random_below(&maker->random, bound);
}

static const char *any_name(Maker *maker)
{
    /* The first few are tame, and only a mostly tame grammar prints as a textbook's. */
    return awkward_names[below(maker, below(maker, 3) ? COUNT_OF(awkward_names) : 16)];
}

static Maker maker_new(Arena *arena, uint64_t seed)
{
    Maker maker = {arena, {seed}, {0}};
    for (uint32_t i = 0; i < POOL_SIZE; i++)
        maker.pool[i] = arena->context->bytes ? below(&maker, 256)
                                              : symbol_named(arena->context, any_name(&maker));
    return maker;
}

static Symbol any_symbol(Maker *maker)
{
    return maker->pool[below(maker, POOL_SIZE)];
}

static SymbolRange any_range(Maker *maker, bool allows_epsilon)
{
    const Symbol first = any_symbol(maker);
    if (allows_epsilon && below(maker, 5) == 0)
        return RANGE_EPSILON;
    return (SymbolRange){first,
                         first < 0xE0 && below(maker, 5) == 0 ? first + below(maker, 24) : first};
}

static Word any_word(Maker *maker)
{
    Word word = {0};
    for (uint32_t length = below(maker, 4); length > 0; length--)
        PUSH(maker->arena, word, any_symbol(maker));
    return word;
}

static States any_states(Maker *maker, bool all_accept)
{
    Interner *names = interner_new(maker->arena);
    States states = {.names = state_names_from(maker->arena, names)};
    for (uint32_t count = 1 + below(maker, MOST_STATES); count > 0; count--) {
        interner_add_fresh_name(names, below(maker, 40) ? any_name(maker) : "");
        states_add(maker->arena, &states, all_accept || below(maker, 2));
    }
    PUSH(maker->arena, states.starts, below(maker, states.count));
    return states;
}

static void extend(Maker *maker, SymbolSet *alphabet, SymbolRange range)
{
    if (range.first != SYMBOL_EPSILON)
        *alphabet = symbol_set_union(maker->arena, *alphabet, (SymbolSet){&range, 1});
}

static SymbolSet spare_symbols(Maker *maker)
{
    SymbolSet alphabet = {0};
    extend(maker, &alphabet, below(maker, 2) ? any_range(maker, false) : RANGE_EPSILON);
    return alphabet;
}

/* ---- Makers */

static Language make_automaton(Maker *maker)
{
    Automaton *automaton = NEW(maker->arena, Automaton);
    *automaton = (Automaton){.states = any_states(maker, false), .alphabet = spare_symbols(maker)};
    const uint32_t count = automaton->states.count;
    PUSH(maker->arena, automaton->states.starts,
         below(maker, 2) ? below(maker, count) : automaton->states.starts.items[0]);
    for (uint32_t i = below(maker, MOST_MOVES); i > 0; i--) {
        const uint32_t from = below(maker, count), to = below(maker, count);
        automaton_add_edge(maker->arena, automaton, from, to, any_range(maker, true));
    }
    return LANGUAGE_AUTOMATON(automaton_finish(maker->arena, automaton));
}

static Language make_twoway(Maker *maker)
{
    TwoWay *twoway = NEW(maker->arena, TwoWay);
    *twoway = (TwoWay){.states = any_states(maker, false), .alphabet = spare_symbols(maker)};
    for (uint32_t i = below(maker, MOST_MOVES); i > 0; i--) {
        PUSH(maker->arena, twoway->moves,
             (TwoWayMove){below(maker, twoway->states.count), below(maker, twoway->states.count),
                          any_range(maker, false), (Direction)((int)below(maker, 3) - 1)});
        extend(maker, &twoway->alphabet, LAST(twoway->moves).on);
    }
    return LANGUAGE_TWOWAY(twoway);
}

static Language make_transducer(Maker *maker)
{
    Transducer *transducer = NEW(maker->arena, Transducer);
    *transducer = (Transducer){.states = any_states(maker, true), .alphabet = spare_symbols(maker)};
    const uint32_t count = transducer->states.count;
    Word *outputs = below(maker, 2) ? NEW_ARRAY(maker->arena, Word, count) : NULL;
    for (uint32_t state = 0; state < count; state++) {
        if (outputs)
            outputs[state] = any_word(maker);
        if (below(maker, 4) == 0)
            continue;
        PUSH(maker->arena, transducer->moves,
             (TransducerMove){state, below(maker, count), any_range(maker, false),
                              outputs ? (Word){0} : any_word(maker)});
        extend(maker, &transducer->alphabet, LAST(transducer->moves).on);
    }
    transducer->state_outputs = outputs;
    return language_transducer(transducer);
}

static Language make_pda(Maker *maker)
{
    Pda *pda = NEW(maker->arena, Pda);
    *pda = (Pda){.states = any_states(maker, false),
                 .alphabet = spare_symbols(maker),
                 .stack_count = 1 + below(maker, 2),
                 .bottom = any_range(maker, true).first,
                 .acceptance = (PdaAcceptance)below(maker, 3)};
    for (uint32_t i = below(maker, MOST_MOVES); i > 0; i--) {
        PdaMove move = {below(maker, pda->states.count), below(maker, pda->states.count),
                        .on = any_range(maker, true)};
        for (uint32_t stack = 0; stack < pda->stack_count; stack++) {
            move.pop[stack] = any_word(maker);
            move.push[stack] = any_word(maker);
        }
        PUSH(maker->arena, pda->moves, move);
        extend(maker, &pda->alphabet, move.on);
    }
    return LANGUAGE_PDA(pda);
}

static Language make_turing(Maker *maker)
{
    Turing *turing = NEW(maker->arena, Turing);
    *turing = (Turing){.states = any_states(maker, false),
                       .alphabet = spare_symbols(maker),
                       .tape_count = 1 + below(maker, 3),
                       .shape = (TapeShape)below(maker, 3),
                       .blank = any_symbol(maker),
                       .accepts_by_halting = below(maker, 2)};
    for (uint32_t i = below(maker, MOST_MOVES); i > 0; i--) {
        TapeAction *actions = NEW_ARRAY(maker->arena, TapeAction, turing->tape_count);
        for (uint32_t tape = 0; tape < turing->tape_count; tape++)
            actions[tape] = (TapeAction){any_symbol(maker), any_symbol(maker),
                                         (Direction)((int)below(maker, 3) - 1)};
        PUSH(maker->arena, turing->moves,
             (TuringMove){below(maker, turing->states.count), below(maker, turing->states.count),
                          actions});
    }
    return LANGUAGE_TURING(turing);
}

static Language make_pcp(Maker *maker)
{
    Pcp *pcp = NEW(maker->arena, Pcp);
    for (uint32_t i = 0; i < POOL_SIZE; i++)
        extend(maker, &pcp->alphabet, (SymbolRange){maker->pool[i], maker->pool[i]});
    for (uint32_t i = below(maker, MOST_MOVES); i > 0; i--)
        PUSH(maker->arena, pcp->dominoes, (Domino){any_word(maker), any_word(maker)});
    return LANGUAGE_PCP(pcp);
}

static Phrase any_phrase(Maker *maker, Grammar *grammar, uint32_t length, bool allows_classes)
{
    Phrase phrase = {0};
    for (; length > 0; length--) {
        SymbolRange range = any_range(maker, false);
        range.last = allows_classes ? range.last : range.first;
        PUSH(maker->arena, phrase,
             below(maker, 2) ? below(maker, grammar_variable_count(grammar))
                             : grammar_terminal(grammar, (SymbolSet){&range, 1}));
    }
    return phrase;
}

static Language make_grammar(Maker *maker)
{
    Grammar *grammar = grammar_new(maker->arena);
    const bool is_general = below(maker, 3) == 0, has_classes = below(maker, 4) == 0;
    const bool is_tame = below(maker, 2);
    for (uint32_t count = 1 + below(maker, MOST_STATES); count > 0; count--)
        grammar_fresh_variable(maker->arena, grammar,
                               is_tame ? awkward_names[below(maker, 11)] : any_name(maker));
    grammar->start = below(maker, grammar_variable_count(grammar));
    for (uint32_t i = below(maker, MOST_MOVES); i > 0; i--) {
        Rule rule = {.left = any_phrase(maker, grammar, is_general ? below(maker, 3) : 0, false),
                     .right = any_phrase(maker, grammar, below(maker, 5), has_classes)};
        /* No reader lets a symbol of a class stand on a left side. */
        for (uint32_t at = 0; at < rule.left.count && has_classes; at++)
            if (grammar_is_terminal(rule.left.items[at]))
                rule.left.items[at] = grammar->start;
        PUSH(maker->arena, rule.left, below(maker, grammar_variable_count(grammar)));
        grammar_add_general_rule(maker->arena, grammar, rule);
    }
    return LANGUAGE_GRAMMAR(grammar);
}

/* ---- The property */

typedef struct {
    Arena *arena;
    Text printed;
    Language language;
} Trip;

static void read_back(void *data)
{
    Trip *trip = data;
    trip->language = read_language(trip->arena, trip->printed.items);
}

static void check_kind(Fixture *fixture, Language (*make)(Maker *maker), bool as_table)
{
    for (uint64_t seed = 0; seed < fixture_scaled(ROUNDS); seed++) {
        Arena *arena = arena_new(&fixture->context);
        fixture->context.bytes = seed % 8 == 0;
        Maker maker = maker_new(arena, seed);
        const Language made = make(&maker);
        Trip trip = {.arena = arena, .printed = text_new(arena)};
        if (as_table)
            nrd_write_table(&trip.printed, any_name(&maker), made.automaton,
                            made.automaton->states.count);
        else
            nrd_write(&trip.printed, any_name(&maker), made);
        if (context_run(&fixture->context, read_back, &trip) != STATUS_YES ||
            fixture->diagnostics[0] || language_verify(trip.language) ||
            fingerprint(arena, made) != fingerprint(arena, trip.language))
            fail_msg("seed %llu: %s\n%s", (unsigned long long)seed, fixture->diagnostics,
                     trip.printed.items);
        arena_free(arena);
    }
}

#define KIND_TEST(name, make, as_table)      \
    TEST(name)                               \
    {                                        \
        (void)arena;                         \
        check_kind(fixture, make, as_table); \
    }

KIND_TEST(automata_read_back, make_automaton, false)
KIND_TEST(tables_read_back, make_automaton, true)
KIND_TEST(two_way_automata_read_back, make_twoway, false)
KIND_TEST(transducers_read_back, make_transducer, false)
KIND_TEST(pushdown_automata_read_back, make_pda, false)
KIND_TEST(turing_machines_read_back, make_turing, false)
KIND_TEST(dominoes_read_back, make_pcp, false)
KIND_TEST(grammars_read_back, make_grammar, false)

TEST(lexers_and_their_regexes_read_back)
{
    static const char symbols[] = "/#[";
    Random random = {1};
    for (int round = 0; round < ROUNDS / 4; round++) {
        const Regex *regex = oracle_random_regex(arena, &random, symbols, true);
        LexerRule rules[] = {{.regex = regex}, {.name = "skip", .regex = regex}};
        Text printed = text_new(arena);
        nrd_write(&printed, "L", LANGUAGE_LEXER((&(Lexer){"L", {rules, 2, 2}})));
        const Lexer *lexer = read_language(arena, printed.items).lexer;
        assert_null(lexer->rules.items[0].name);
        assert_string_equal(lexer->rules.items[1].name, "skip");
        for (Word word = {0}; next_word(arena, &word, 3, 3);) {
            const Word text = oracle_respell(arena, word, symbols);
            assert_int_equal(oracle_match_ends(lexer->rules.items[1].regex->root, text, 0),
                             oracle_match_ends(regex->root, text, 0));
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(automata_read_back),
        cmocka_unit_test(tables_read_back),
        cmocka_unit_test(two_way_automata_read_back),
        cmocka_unit_test(transducers_read_back),
        cmocka_unit_test(pushdown_automata_read_back),
        cmocka_unit_test(turing_machines_read_back),
        cmocka_unit_test(dominoes_read_back),
        cmocka_unit_test(grammars_read_back),
        cmocka_unit_test(lexers_and_their_regexes_read_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
