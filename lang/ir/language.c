#include "lang/ir/language.h"

static const struct {
    const char *keyword, *phrase;
} kinds[KIND_COUNT] = {
    [KIND_REGEX] = {"regex", "a regex"},
    [KIND_LEXER] = {"lexer", "a lexer"},
    [KIND_AUTOMATON] = {"automaton", "an automaton"},
    [KIND_TWOWAY] = {"twoway", "a two-way automaton"},
    [KIND_MEALY] = {"mealy", "a Mealy machine"},
    [KIND_MOORE] = {"moore", "a Moore machine"},
    [KIND_GRAMMAR] = {"grammar", "a grammar"},
    [KIND_PDA] = {"pda", "a pushdown automaton"},
    [KIND_TURING] = {"turing", "a Turing machine"},
    [KIND_PCP] = {"pcp", "a correspondence problem"},
};

const char *kind_keyword(Kind kind)
{
    return kinds[kind].keyword;
}

const char *kind_phrase(Kind kind)
{
    return kinds[kind].phrase;
}

Language language_transducer(const Transducer *transducer)
{
    return (Language){transducer->state_outputs ? KIND_MOORE : KIND_MEALY,
                      .transducer = transducer};
}

const States *language_states(Language language)
{
    switch (language.kind) {
    case KIND_AUTOMATON: return &language.automaton->states;
    case KIND_TWOWAY: return &language.twoway->states;
    case KIND_MEALY:
    case KIND_MOORE: return &language.transducer->states;
    case KIND_PDA: return &language.pda->states;
    case KIND_TURING: return &language.turing->states;
    default: return NULL;
    }
}

SymbolSet language_alphabet(Arena *arena, Language language)
{
    switch (language.kind) {
    case KIND_REGEX: return language.regex->alphabet;
    case KIND_AUTOMATON: return language.automaton->alphabet;
    case KIND_TWOWAY: return language.twoway->alphabet;
    case KIND_MEALY:
    case KIND_MOORE: return language.transducer->alphabet;
    case KIND_PDA: return language.pda->alphabet;
    case KIND_TURING: return language.turing->alphabet;
    case KIND_PCP: return language.pcp->alphabet;
    case KIND_GRAMMAR:
        if (!language.grammar->lexer)
            return grammar_alphabet(arena, language.grammar);
        break;
    case KIND_LEXER: break;
    }
    return symbol_set_all(arena->context);
}

bool language_is_spaced(Arena *arena, Language language)
{
    return symbol_set_has_words(language_alphabet(arena, language));
}

uint32_t machine_move_count(Language machine)
{
    switch (machine.kind) {
    case KIND_AUTOMATON: return machine.automaton->edges.count;
    case KIND_TWOWAY: return machine.twoway->moves.count;
    case KIND_PDA: return machine.pda->moves.count;
    case KIND_TURING: return machine.turing->moves.count;
    default: return machine.transducer->moves.count;
    }
}

#define EDGE_OF(move) ((Edge){(move).from, (move).to, (move).on})

Edge machine_move_edge(Language machine, uint32_t move)
{
    switch (machine.kind) {
    case KIND_AUTOMATON: return machine.automaton->edges.items[move];
    case KIND_TWOWAY: return EDGE_OF(machine.twoway->moves.items[move]);
    case KIND_PDA: return EDGE_OF(machine.pda->moves.items[move]);
    case KIND_TURING: {
        const TuringMove *it = &machine.turing->moves.items[move];
        return (Edge){it->from, it->to, {it->actions[0].read, it->actions[0].read}};
    }
    default: return EDGE_OF(machine.transducer->moves.items[move]);
    }
}

const char *machine_move_label(Arena *arena, Language machine, uint32_t move)
{
    switch (machine.kind) {
    case KIND_TWOWAY: return twoway_move_label(arena, &machine.twoway->moves.items[move]);
    case KIND_PDA: return pda_move_label(arena, machine.pda, &machine.pda->moves.items[move]);
    case KIND_TURING:
        return turing_move_label(arena, machine.turing, &machine.turing->moves.items[move]);
    default:
        return transducer_move_label(arena, machine.transducer,
                                     &machine.transducer->moves.items[move]);
    }
}

const char *machine_move_line(Arena *arena, Language machine, uint32_t move)
{
    const States *states = language_states(machine);
    const Edge edge = machine_move_edge(machine, move);
    return format_string(arena, "%s → %s : %s", states_name(arena, states, edge.from),
                         states_name(arena, states, edge.to),
                         machine_move_label(arena, machine, move));
}

static const char *edge_verify(Language machine, Edge edge)
{
    const uint32_t state_count = language_states(machine)->count;
    if (edge.from >= state_count || edge.to >= state_count)
        return "a move has a state that does not exist";
    if (edge.on.first == SYMBOL_EPSILON)
        return machine.kind == KIND_PDA ? NULL : "a move reads nothing";
    if (edge.on.first > edge.on.last)
        return "a move has an empty range";
    /* A machine holds its alphabet, so no arena is needed. */
    if (machine.kind != KIND_TURING &&
        !symbol_set_covers(language_alphabet(NULL, machine), edge.on))
        return "a move reads a symbol outside the alphabet";
    return NULL;
}

static const char *machine_verify(Language machine)
{
    const States *states = language_states(machine);
    const char *fault = states_verify(states);
    if (!fault && states->starts.count > 1)
        fault = "there is more than one start state";
    for (uint32_t move = 0; move < machine_move_count(machine) && !fault; move++)
        fault = edge_verify(machine, machine_move_edge(machine, move));
    if (fault || machine.kind == KIND_TWOWAY)
        return fault;
    if (machine.kind == KIND_PDA)
        return pda_verify(machine.pda);
    if (machine.kind == KIND_TURING)
        return turing_verify(machine.turing);
    if (machine.kind != language_transducer(machine.transducer).kind)
        return "the outputs are not where its kind has them";
    return transducer_verify(machine.transducer);
}

static const char *lexer_verify(const Lexer *lexer)
{
    const char *fault = NULL;
    for (uint32_t i = 0; i < lexer->rules.count && !fault; i++)
        fault = regex_verify(lexer->rules.items[i].regex);
    return fault;
}

const char *language_verify(Language language)
{
    switch (language.kind) {
    case KIND_REGEX: return regex_verify(language.regex);
    case KIND_LEXER: return lexer_verify(language.lexer);
    case KIND_AUTOMATON: return automaton_verify(language.automaton);
    case KIND_GRAMMAR: return grammar_verify(language.grammar);
    case KIND_PCP: return pcp_verify(language.pcp);
    default: return machine_verify(language);
    }
}
