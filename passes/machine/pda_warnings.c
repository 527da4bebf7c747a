/* Some books start the stack with Z and do not say so. Copied as it stands, such a machine is
 * stuck. */
#include "lang/ir/label.h"
#include "passes/machine/questions.h"

void pda_warn(Arena *arena, const Pda *pda, Location at)
{
    const Word *popped = NULL;
    for (uint32_t i = 0; i < pda->moves.count && pda->bottom == SYMBOL_EPSILON; i++) {
        const PdaMove *move = &pda->moves.items[i];
        if (!states_is_start(&pda->states, move->from))
            continue;
        if (move->pop[0].count == 0)
            return;
        popped = popped ? popped : &move->pop[0];
    }
    if (popped)
        context_report(
            arena->context, SEVERITY_WARNING, at,
            "no move applies at the start, where the stack is empty; add the line  bottom %s",
            label_symbol(arena, LAST(*popped)));
}
