#include "backends/text/json.h"

#include <string.h>

#include "lang/base/json.h"
#include "lang/ir/label.h"

static void add_key(Text *text, const char *key)
{
    text_format(text, ",\n \"%s\": ", key);
}

/* Starts element `index` of an array that has one element to a line. */
static void begin_element(Text *text, uint32_t index)
{
    text_add(text, index > 0 ? ",\n  " : "\n  ");
}

static void add_symbol(Text *text, Symbol symbol)
{
    if (symbol == SYMBOL_EPSILON) {
        text_add(text, "null");
        return;
    }
    Text spelled = text_new(text->arena);
    word_write(&spelled, (Word){&symbol, 1, 1}, false);
    json_add_bytes(text, text_string(&spelled), spelled.count);
}

static void add_word(Text *text, const char *key, Word word)
{
    text_format(text, "\"%s\": [", key);
    for (uint32_t i = 0; i < word.count; i++) {
        text_add(text, i > 0 ? ", " : "");
        add_symbol(text, word.items[i]);
    }
    text_add_char(text, ']');
}

static void add_range(Text *text, const char *key, SymbolRange range)
{
    text_format(text, "\"%s\": ", key);
    add_symbol(text, range.first);
    if (range.last != range.first) {
        text_add(text, ", \"through\": ");
        add_symbol(text, range.last);
    }
}

/* Takes the first piece off a range. Word symbols have no order, so each is a piece. */
static SymbolRange take_piece(SymbolRange *rest)
{
    const Symbol last = rest->first >= SYMBOL_FIRST_WORD
                            ? rest->first
                            : MIN(rest->last, (Symbol)SYMBOL_LAST_CODE_POINT);
    const SymbolRange piece = {rest->first, last};
    rest->first = last + 1;
    return piece;
}

static SymbolRanges pieces_of(Arena *arena, SymbolSet set)
{
    SymbolRanges pieces = {0};
    for (uint32_t i = 0; i < set.count; i++)
        for (SymbolRange rest = set.ranges[i]; rest.first <= rest.last;)
            PUSH(arena, pieces, take_piece(&rest));
    return pieces;
}

static void add_alphabet(Text *text, SymbolSet alphabet)
{
    const SymbolRanges pieces = pieces_of(text->arena, alphabet);
    add_key(text, "alphabet");
    text_add_char(text, '[');
    for (uint32_t i = 0; i < pieces.count; i++) {
        text_add(text, i > 0 ? ", {" : "{");
        add_range(text, "on", pieces.items[i]);
        text_add_char(text, '}');
    }
    text_add_char(text, ']');
}

/* ---- Machines */

static Names add_states(Text *text, const States *states)
{
    const Names all = {NEW_ARRAY(text->arena, const char *, states->count), states->count,
                       states->count};
    Names starts = {0}, accepting = {0};
    for (uint32_t state = 0; state < states->count; state++) {
        all.items[state] = states_name(text->arena, states, state);
        if (states_accepts(states, state))
            PUSH(text->arena, accepting, all.items[state]);
    }
    for (uint32_t i = 0; i < states->starts.count; i++)
        PUSH(text->arena, starts, all.items[states->starts.items[i]]);
    add_key(text, "states");
    json_add_names(text, all);
    add_key(text, "start");
    json_add_names(text, starts);
    add_key(text, "accept");
    json_add_names(text, accepting);
    return all;
}

static void add_stack_actions(Text *text, const Pda *pda, const PdaMove *move)
{
    for (uint32_t stack = 0; stack < pda->stack_count; stack++) {
        text_add(text, stack > 0 ? ", {" : ", \"stacks\": [{");
        add_word(text, "pop", move->pop[stack]);
        text_add(text, ", ");
        add_word(text, "push", move->push[stack]);
        text_add_char(text, '}');
    }
    text_add_char(text, ']');
}

static void add_tape_actions(Text *text, const Turing *turing, const TuringMove *move)
{
    for (uint32_t tape = 0; tape < turing->tape_count; tape++) {
        text_add(text, tape > 0 ? ", {\"read\": " : ", \"tapes\": [{\"read\": ");
        add_symbol(text, move->actions[tape].read);
        text_add(text, ", \"write\": ");
        add_symbol(text, move->actions[tape].write);
        text_format(text, ", \"move\": \"%c\"}", direction_letter(move->actions[tape].direction));
    }
    text_add_char(text, ']');
}

static void add_actions(Text *text, Language machine, uint32_t index)
{
    if (machine.kind == KIND_TWOWAY) {
        text_format(text, ", \"move\": \"%c\"",
                    direction_letter(machine.twoway->moves.items[index].direction));
    } else if (machine.kind == KIND_MEALY) {
        text_add(text, ", ");
        add_word(text, "output", machine.transducer->moves.items[index].output);
    } else if (machine.kind == KIND_PDA) {
        add_stack_actions(text, machine.pda, &machine.pda->moves.items[index]);
    } else if (machine.kind == KIND_TURING) {
        add_tape_actions(text, machine.turing, &machine.turing->moves.items[index]);
    }
}

static void add_transitions(Text *text, Language machine, Names names)
{
    add_key(text, "transitions");
    text_add_char(text, '[');
    for (uint32_t index = 0, written = 0; index < machine_move_count(machine); index++) {
        Edge ends = machine_move_edge(machine, index);
        while (ends.on.first <= ends.on.last) {
            /* Two neighbours, such as 0 and 1, are two transitions, as `info` counts them. */
            const bool is_pair =
                machine.kind == KIND_AUTOMATON && ends.on.last - ends.on.first == 1;
            SymbolRange piece = take_piece(&ends.on);
            if (is_pair)
                piece.last = piece.first, ends.on.first = piece.first + 1;
            begin_element(text, written++);
            text_add(text, "{\"from\": ");
            json_add_string(text, names.items[ends.from]);
            text_add(text, ", \"to\": ");
            json_add_string(text, names.items[ends.to]);
            if (machine.kind != KIND_TURING) {
                text_add(text, ", ");
                add_range(text, "on", piece);
            }
            add_actions(text, machine, index);
            text_add_char(text, '}');
        }
    }
    text_add_char(text, ']');
}

static void add_settings(Text *text, Language machine, Names names)
{
    if (machine.kind == KIND_PDA) {
        add_key(text, "acceptance");
        json_add_string(text, pda_acceptance_names[machine.pda->acceptance]);
        add_key(text, "bottom");
        add_symbol(text, machine.pda->bottom);
    } else if (machine.kind == KIND_TURING) {
        add_key(text, "acceptance");
        json_add_string(text, turing_acceptance_name(machine.turing));
        add_key(text, "tape");
        json_add_string(text, tape_shape_names[machine.turing->shape]);
        add_key(text, "blank");
        add_symbol(text, machine.turing->blank);
    } else if (machine.kind == KIND_MOORE) {
        add_key(text, "outputs");
        text_add_char(text, '[');
        for (uint32_t state = 0; state < names.count; state++) {
            begin_element(text, state);
            text_add(text, "{\"state\": ");
            json_add_string(text, names.items[state]);
            text_add(text, ", ");
            add_word(text, "output", machine.transducer->state_outputs[state]);
            text_add_char(text, '}');
        }
        text_add_char(text, ']');
    }
}

/* ---- Grammars */

/* A terminal in JSON is one range, so any other class becomes a variable with a rule per range. */
static const Grammar *with_simple_terminals(Arena *arena, const Grammar *grammar)
{
    Grammar *simple = grammar_new_like(arena, grammar);
    uint32_t *stand_in = indices_filled(arena, interner_count(grammar->terminals), NONE);
    for (uint32_t i = 0; i < grammar->rules.count; i++)
        grammar_add_general_rule(arena, simple, grammar->rules.items[i]);

    for (uint32_t i = 0; i < grammar->rules.count; i++) {
        const Phrase right = simple->rules.items[i].right;
        for (GrammarSymbol *symbol = right.items; symbol < right.items + right.count; symbol++) {
            if (!grammar_is_terminal(*symbol))
                continue;
            uint32_t *known = &stand_in[*symbol & ~TERMINAL_BIT];
            if (*known == NONE) {
                const SymbolRanges pieces =
                    pieces_of(arena, grammar_terminal_symbols(grammar, *symbol));
                *known = pieces.count == 1
                             ? *symbol
                             : grammar_fresh_variable(
                                   arena, simple, grammar_symbol_label(arena, grammar, *symbol));
                for (uint32_t p = 0; p < pieces.count && pieces.count > 1; p++) {
                    const GrammarSymbol piece =
                        grammar_terminal(simple, (SymbolSet){&pieces.items[p], 1});
                    grammar_add_rule(arena, simple, *known, &piece, 1);
                }
            }
            *symbol = *known;
        }
    }
    return simple;
}

static void add_phrase(Text *text, const Grammar *grammar, Phrase phrase)
{
    text_add_char(text, '[');
    for (uint32_t i = 0; i < phrase.count; i++) {
        text_add(text, i > 0 ? ", {" : "{");
        if (grammar_is_terminal(phrase.items[i])) {
            add_range(text, "terminal",
                      grammar_terminal_symbols(grammar, phrase.items[i]).ranges[0]);
        } else {
            text_add(text, "\"variable\": ");
            json_add_string(text, interner_name(grammar->variables, phrase.items[i]));
        }
        text_add_char(text, '}');
    }
    text_add_char(text, ']');
}

static void add_grammar(Text *text, const Grammar *grammar)
{
    add_key(text, "start");
    json_add_string(text, interner_name(grammar->variables, grammar->start));
    if (grammar->lexer) {
        add_key(text, "over");
        json_add_string(text, grammar->lexer->name);
    }
    add_key(text, "rules");
    text_add_char(text, '[');
    for (uint32_t i = 0; i < grammar->rules.count; i++) {
        begin_element(text, i);
        text_add(text, "{\"left\": ");
        add_phrase(text, grammar, grammar->rules.items[i].left);
        text_add(text, ", \"right\": ");
        add_phrase(text, grammar, grammar->rules.items[i].right);
        text_add_char(text, '}');
    }
    text_add_char(text, ']');
}

static void add_dominoes(Text *text, const Pcp *pcp)
{
    add_key(text, "dominoes");
    text_add_char(text, '[');
    for (uint32_t i = 0; i < pcp->dominoes.count; i++) {
        begin_element(text, i);
        text_add_char(text, '{');
        add_word(text, "top", pcp->dominoes.items[i].top);
        text_add(text, ", ");
        add_word(text, "bottom", pcp->dominoes.items[i].bottom);
        text_add_char(text, '}');
    }
    text_add_char(text, ']');
}

void json_write(Text *text, const char *name, Language language)
{
    text_format(text, "{\"kind\": \"%s\"", kind_keyword(language.kind));
    add_key(text, "name");
    json_add_string(text, name);
    if (language.kind == KIND_GRAMMAR) {
        add_grammar(text, with_simple_terminals(text->arena, language.grammar));
    } else if (language.kind == KIND_PCP) {
        add_dominoes(text, language.pcp);
    } else {
        add_alphabet(text, language.kind == KIND_AUTOMATON
                               ? automaton_printed_alphabet(text->arena, language.automaton)
                               : language_alphabet(text->arena, language));
        const Names names = add_states(text, language_states(language));
        add_settings(text, language, names);
        add_transitions(text, language, names);
    }
    text_add(text, "}\n");
}
