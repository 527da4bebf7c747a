#include "lang/ir/machines.h"

#include "lang/ir/label.h"

const char *const pda_acceptance_names[] = {"state", "stack", "both", NULL};
const char *const tape_shape_names[] = {"two-way", "one-way", "bounded", NULL};

char direction_letter(Direction direction)
{
    return "LSR"[direction - MOVE_LEFT];
}

const char *pda_move_label(Arena *arena, const Pda *pda, const PdaMove *move)
{
    Text text = text_new(arena);
    text_add(&text, label_range(arena, move->on));
    for (uint32_t stack = 0; stack < pda->stack_count; stack++)
        text_format(&text, ", %s / %s", label_word(arena, move->pop[stack]),
                    label_word(arena, move->push[stack]));
    return text_string(&text);
}

const char *turing_move_label(Arena *arena, const Turing *turing, const TuringMove *move)
{
    Text text = text_new(arena);
    for (uint32_t tape = 0; tape < turing->tape_count; tape++) {
        const TapeAction action = move->actions[tape];
        text_format(&text, "%s%s / %s %c", tape > 0 ? ", " : "", label_symbol(arena, action.read),
                    label_symbol(arena, action.write), direction_letter(action.direction));
    }
    return text_string(&text);
}

const char *twoway_move_label(Arena *arena, const TwoWayMove *move)
{
    return format_string(arena, "%s / %c", label_range(arena, move->on),
                         direction_letter(move->direction));
}

const char *transducer_move_label(Arena *arena, const Transducer *transducer,
                                  const TransducerMove *move)
{
    const char *on = label_range(arena, move->on);
    return transducer->state_outputs
               ? on
               : format_string(arena, "%s / %s", on, label_word(arena, move->output));
}

bool transducer_output_is_spaced(const Transducer *transducer)
{
    bool spaced = word_has_word_symbols(transducer_first_output(transducer));
    for (uint32_t i = 0; i < transducer->moves.count && !spaced; i++)
        spaced =
            word_has_word_symbols(transducer_move_output(transducer, &transducer->moves.items[i]));
    return spaced;
}

uint32_t symbol_add_number(Interner *numbers, Symbol symbol)
{
    return interner_add(numbers, &symbol, sizeof symbol);
}

uint32_t symbol_number(const Interner *numbers, Symbol symbol)
{
    return interner_find(numbers, &symbol, sizeof symbol);
}

Symbol symbol_numbered(const Interner *numbers, uint32_t number)
{
    return *(const Symbol *)numbers->keys.items[number].key;
}

static void number_word(Interner *numbers, Word word)
{
    for (uint32_t i = 0; i < word.count; i++)
        symbol_add_number(numbers, word.items[i]);
}

Interner *pda_number_symbols(Arena *arena, const Pda *pda)
{
    Interner *numbers = interner_new(arena);
    if (pda->bottom != SYMBOL_EPSILON)
        symbol_add_number(numbers, pda->bottom);
    for (uint32_t i = 0; i < pda->moves.count; i++) {
        for (uint32_t stack = 0; stack < pda->stack_count; stack++) {
            number_word(numbers, pda->moves.items[i].pop[stack]);
            number_word(numbers, pda->moves.items[i].push[stack]);
        }
    }
    return numbers;
}

Interner *turing_number_symbols(Arena *arena, const Turing *turing)
{
    Interner *numbers = interner_new(arena);
    symbol_add_number(numbers, turing->blank);
    if (turing->shape == TAPE_BOUNDED) {
        symbol_add_number(numbers, TAPE_LEFT_MARK);
        symbol_add_number(numbers, TAPE_RIGHT_MARK);
    }
    for (uint32_t i = 0; i < turing->moves.count; i++) {
        for (uint32_t tape = 0; tape < turing->tape_count; tape++) {
            symbol_add_number(numbers, turing->moves.items[i].actions[tape].read);
            symbol_add_number(numbers, turing->moves.items[i].actions[tape].write);
        }
    }
    return numbers;
}

SymbolSet turing_tape_input(Arena *arena, const Turing *turing)
{
    static const SymbolRange any = {0, SYMBOL_INVALID - 1};
    static const SymbolRange marks[] = {{TAPE_LEFT_MARK, TAPE_LEFT_MARK},
                                        {TAPE_RIGHT_MARK, TAPE_RIGHT_MARK}};
    const SymbolSet input = turing->runs_any_tape ? (SymbolSet){&any, 1} : turing->alphabet;
    return turing->shape == TAPE_BOUNDED
               ? symbol_set_difference(arena, input, (SymbolSet){marks, COUNT_OF(marks)})
               : input;
}

static bool is_real(Word word)
{
    for (uint32_t i = 0; i < word.count; i++)
        if (word.items[i] >= SYMBOL_INVALID)
            return false;
    return true;
}

const char *pda_verify(const Pda *pda)
{
    if (pda->stack_count == 0 || pda->stack_count > PDA_MOST_STACKS)
        return "there must be one stack or two";
    for (uint32_t i = 0; i < pda->moves.count; i++) {
        for (uint32_t stack = 0; stack < PDA_MOST_STACKS; stack++) {
            const Word pop = pda->moves.items[i].pop[stack], push = pda->moves.items[i].push[stack];
            if (stack >= pda->stack_count && pop.count + push.count > 0)
                return "a move uses a stack that does not exist";
            if (!is_real(pop) || !is_real(push))
                return "a move has ε as a stack symbol";
        }
    }
    return NULL;
}

const char *turing_verify(const Turing *turing)
{
    if (turing->tape_count == 0)
        return "there is no tape";
    if (turing->blank >= SYMBOL_INVALID)
        return "the blank is not a symbol";
    for (uint32_t i = 0; i < turing->moves.count; i++) {
        for (uint32_t tape = 0; tape < turing->tape_count; tape++) {
            const TapeAction action = turing->moves.items[i].actions[tape];
            if (action.read >= SYMBOL_INVALID || action.write >= SYMBOL_INVALID)
                return "a move has ε as a tape symbol";
            if (action.direction < MOVE_LEFT || action.direction > MOVE_RIGHT)
                return "a move has no direction";
        }
    }
    return NULL;
}

const char *transducer_verify(const Transducer *transducer)
{
    for (uint32_t i = 0; i < transducer->moves.count; i++) {
        const TransducerMove *move = &transducer->moves.items[i];
        if (transducer->state_outputs && move->output.count > 0)
            return "a move of a Moore machine has an output";
        if (!is_real(transducer_move_output(transducer, move)))
            return "an output has ε as a symbol";
    }
    return NULL;
}

static bool is_over(SymbolSet alphabet, Word word)
{
    for (uint32_t i = 0; i < word.count; i++)
        if (!symbol_set_has(alphabet, word.items[i]))
            return false;
    return true;
}

const char *pcp_verify(const Pcp *pcp)
{
    for (uint32_t i = 0; i < pcp->dominoes.count; i++)
        if (!is_over(pcp->alphabet, pcp->dominoes.items[i].top) ||
            !is_over(pcp->alphabet, pcp->dominoes.items[i].bottom))
            return "a domino has a symbol outside the alphabet";
    return NULL;
}
