/* Parts that have an order are chained, and those that have none are added. */
#include "tests/support/fingerprint.h"

#include "lang/base/random.h"
#include "tests/support/fixture.h"

enum { REFINEMENTS = 4 };

static uint64_t chain(uint64_t first, uint64_t second)
{
    return random_next(&(Random){random_next(&(Random){first}) ^ second});
}

static uint64_t word_print(Word word)
{
    uint64_t print = 1;
    for (uint32_t i = 0; i < word.count; i++)
        print = chain(print, word.items[i]);
    return print;
}

static uint64_t set_print(uint64_t salt, SymbolSet set)
{
    uint64_t print = 0;
    for (uint32_t i = 0; i < set.count; i++)
        for (Symbol symbol = set.ranges[i].first; symbol <= set.ranges[i].last; symbol++)
            print += chain(salt, symbol);
    return print;
}

static uint64_t *state_prints(Arena *arena, Language language)
{
    const States *states = language_states(language);
    uint64_t *prints = NEW_ARRAY(arena, uint64_t, states->count);
    for (uint32_t state = 0; state < states->count; state++) {
        prints[state] = chain(word_print(read_word(arena, states_name(arena, states, state))),
                              2U * states_is_start(states, state) + states_accepts(states, state));
        if (language.kind == KIND_MOORE)
            prints[state] =
                chain(prints[state], word_print(language.transducer->state_outputs[state]));
    }
    return prints;
}

#define MOVE_PRINT(move, effect)                                              \
    set_print(chain(chain(states[(move)->from], states[(move)->to]), effect), \
              (SymbolSet){&(move)->on, 1})

static uint64_t pda_print(const Pda *pda, const uint64_t *states)
{
    uint64_t print = chain(pda->bottom, 3 * pda->stack_count + pda->acceptance);
    for (uint32_t m = 0; m < pda->moves.count; m++) {
        const PdaMove *move = &pda->moves.items[m];
        print +=
            MOVE_PRINT(move, chain(chain(word_print(move->pop[0]), word_print(move->push[0])),
                                   chain(word_print(move->pop[1]), word_print(move->push[1]))));
    }
    return print;
}

static uint64_t turing_print(const Turing *turing, const uint64_t *states)
{
    uint64_t print =
        chain(chain(turing->blank, turing->tape_count),
              4 * turing->shape + 2U * turing->accepts_by_halting + turing->runs_any_tape);
    for (uint32_t m = 0; m < turing->moves.count; m++) {
        const TuringMove *move = &turing->moves.items[m];
        uint64_t own = chain(states[move->from], states[move->to]);
        for (const TapeAction *action = move->actions; action < move->actions + turing->tape_count;
             action++)
            own =
                chain(chain(own, action->read), chain(action->write, (uint64_t)action->direction));
        print += own;
    }
    return print;
}

static uint64_t machine_print(Arena *arena, Language language)
{
    const uint64_t *states = state_prints(arena, language);
    uint64_t print = set_print(language.kind, language_alphabet(arena, language));
    for (uint32_t state = 0; state < language_states(language)->count; state++)
        print += states[state];
    if (language.kind == KIND_PDA)
        return print + pda_print(language.pda, states);
    if (language.kind == KIND_TURING)
        return print + turing_print(language.turing, states);
    if (language.kind == KIND_AUTOMATON)
        for (uint32_t m = 0; m < language.automaton->edges.count; m++) {
            const Edge *edge = &language.automaton->edges.items[m];
            print += MOVE_PRINT(edge, 0);
        }
    else if (language.kind == KIND_TWOWAY)
        for (uint32_t m = 0; m < language.twoway->moves.count; m++) {
            const TwoWayMove *move = &language.twoway->moves.items[m];
            print += MOVE_PRINT(move, (uint64_t)move->direction);
        }
    else
        for (uint32_t m = 0; m < language.transducer->moves.count; m++) {
            const TransducerMove *move = &language.transducer->moves.items[m];
            print += MOVE_PRINT(move, word_print(move->output));
        }
    return print;
}

/* Variables may be renamed, so each is known by the rules that it takes part in. */
static uint64_t grammar_print(Arena *arena, const Grammar *grammar)
{
    uint64_t *colours = NEW_ARRAY(arena, uint64_t, grammar_variable_count(grammar)), total = 0;
    colours[grammar->start] = 1;
    for (int round = 0; round < REFINEMENTS; round++) {
        uint64_t *refined = COPY_ARRAY(arena, uint64_t, colours, grammar_variable_count(grammar));
        for (uint32_t m = 0; m < grammar->rules.count; m++) {
            const Rule *rule = &grammar->rules.items[m];
            const uint32_t left_count = rule->left.count, count = left_count + rule->right.count;
            uint64_t print = left_count;
            for (uint32_t i = 0; i < 2 * count; i++) {
                const uint32_t at = i % count;
                const GrammarSymbol symbol =
                    at < left_count ? rule->left.items[at] : rule->right.items[at - left_count];
                if (i < count)
                    print =
                        chain(print, grammar_is_terminal(symbol)
                                         ? set_print(0, grammar_terminal_symbols(grammar, symbol))
                                         : colours[symbol]);
                else if (!grammar_is_terminal(symbol))
                    refined[symbol] += chain(print, at);
            }
            total += print;
        }
        colours = refined;
    }
    return total;
}

uint64_t fingerprint(Arena *arena, Language language)
{
    if (language.kind == KIND_GRAMMAR)
        return grammar_print(arena, language.grammar);
    if (language.kind != KIND_PCP)
        return machine_print(arena, language);
    uint64_t print = set_print(0, language.pcp->alphabet);
    for (uint32_t m = 0; m < language.pcp->dominoes.count; m++) {
        const Domino *domino = &language.pcp->dominoes.items[m];
        print = chain(print, chain(word_print(domino->top), word_print(domino->bottom)));
    }
    return print;
}
