#include "lang/ir/machines.h"

#include "lang/ir/label.h"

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
