/* A PDA as C: a label for each state, or tables. Stack symbols are numbered from 1. */
#include "backends/c/machine/print.h"
#include "backends/c/quote.h"
#include "runtime/machine/move_index.h"

typedef struct {
    CUnit *unit;
    const Pda *pda;
    const Interner *symbols;
    bool accepts; /* some state goes to that label */
} Printer;

static uint32_t cell_for(const Interner *symbols, Symbol symbol)
{
    return symbol_number(symbols, symbol) + 1;
}

static const char *symbol_literal(Arena *arena, Symbol symbol)
{
    return symbol <= UINT8_MAX ? c_byte_literal(arena, (uint8_t)symbol)
                               : format_string(arena, "0x%x", symbol);
}

static Names conditions_of(const Printer *printer, const PdaMove *move)
{
    Arena *arena = printer->unit->arena;
    Names conditions = {0};
    const SymbolRange on = move->on;
    if (on.first != on.last && on.first > 0)
        PUSH(arena, conditions,
             format_string(arena, "input.symbol >= %s", symbol_literal(arena, on.first)));
    if (on.first != SYMBOL_EPSILON)
        PUSH(arena, conditions,
             format_string(arena, "input.symbol %s %s",
                           on.first == on.last ? "==" : "<=", symbol_literal(arena, on.last)));
    for (uint32_t stack = 1; stack <= printer->pda->stack_count; stack++) {
        const Word pop = move->pop[stack - 1];
        for (uint32_t i = 0; i < pop.count; i++)
            PUSH(arena, conditions,
                 format_string(arena, "stack%u.cells[stack%u.depth%s] == %u", stack, stack,
                               i > 0 ? format_string(arena, " - %u", i) : "",
                               cell_for(printer->symbols, pop.items[i])));
    }
    return conditions;
}

static void print_stack_change(const Printer *printer, const char *indent, uint32_t stack, Word pop,
                               Word push)
{
    CUnit *unit = printer->unit;
    /* What is popped and pushed back stays where it is. */
    for (; pop.count > 0 && push.count > 0 && LAST(pop) == LAST(push); pop.count--)
        push.count--;
    if (push.count > pop.count)
        c_write(unit, "%sif (!P_stack_reserve(&stack%u, %u))\n%s    goto finish;\n", indent, stack,
                push.count - pop.count, indent);
    if (pop.count > 0)
        c_write(unit, "%sstack%u.depth -= %u;\n", indent, stack, pop.count);
    while (push.count > 0)
        c_write(unit, "%sstack%u.cells[++stack%u.depth] = %u;\n", indent, stack, stack,
                cell_for(printer->symbols, POP(push)));
}

static void print_move(const Printer *printer, uint32_t number)
{
    CUnit *unit = printer->unit;
    const Pda *pda = printer->pda;
    const PdaMove *move = &pda->moves.items[number];
    const Names conditions = conditions_of(printer, move);
    c_write(unit, "    %s", conditions.count > 0 ? "if (" : "");
    text_add_joined(&unit->body, conditions, conditions.count > 2 ? " &&\n        " : " && ");
    c_write(unit, "%s{ %s\n", conditions.count > 0 ? ") " : "",
            move_comment(unit->arena, LANGUAGE_PDA(pda), number));
    if (pda->stack_count > 1)
        c_write(unit, "        if (steps_left-- == 0)\n            goto finish;\n");
    for (uint32_t stack = 0; stack < pda->stack_count; stack++)
        print_stack_change(printer, "        ", stack + 1, move->pop[stack], move->push[stack]);
    if (move->on.first != SYMBOL_EPSILON)
        c_write(unit, "        P_advance(&input);\n");
    c_write(unit, "        goto state_%u;\n    }\n", move->to);
}

static void print_state(Printer *printer, const MoveIndex *index, uint32_t state)
{
    CUnit *unit = printer->unit;
    const Pda *pda = printer->pda;
    print_state_label(unit, LANGUAGE_PDA(pda), state);
    if (pda_accepts(pda, state, true)) {
        printer->accepts = true;
        c_write(unit, "    if (input.symbol == P_END_OF_TEXT");
        for (uint32_t stack = 1; stack <= pda->stack_count && pda->acceptance != PDA_BY_STATE;
             stack++)
            c_write(unit, " && stack%u.depth == 0", stack);
        c_write(unit, ")\n        goto accept;\n");
    }
    const MoveSpan span = move_index_from(index, state);
    for (const IndexedMove *entry = span.begin; entry < span.end; entry++)
        print_move(printer, entry->move);
    c_write(unit, "    goto reject;\n");
}

void print_direct_pda(CUnit *unit, const Pda *pda)
{
    Printer printer = {unit, pda, pda_number_symbols(unit->arena, pda), false};
    const Word bottom = {(Symbol[]){pda->bottom}, pda->bottom != SYMBOL_EPSILON, 1};
    print_cell_type(unit, interner_count(printer.symbols));
    c_embed(unit, "machine/stack.h");

    c_comment(unit, "The machine, with a label for each state.");
    c_write(unit, "static int P_run(const char *s, size_t n, size_t *error_at)\n{\n"
                  "    P_reader input = P_reader_at(s, n, 0);\n");
    for (uint32_t stack = 1; stack <= pda->stack_count; stack++)
        c_write(unit, "    P_stack stack%u = P_stack_new();\n", stack);
    if (pda->stack_count > 1)
        c_write(unit, "    uint64_t steps_left = P_MAX_STEPS;\n");
    c_write(unit, "    int result = -1;\n    if (!stack1.cells%s)\n        goto finish;\n",
            pda->stack_count > 1 ? " || !stack2.cells" : "");
    for (uint32_t stack = 1; stack <= pda->stack_count; stack++)
        print_stack_change(&printer, "    ", stack, (Word){0}, bottom);
    c_write(unit, "    goto state_%u;\n", pda->states.starts.items[0]);

    const MoveIndex index = move_index_of(unit->arena, LANGUAGE_PDA(pda));
    const Indices states = reachable_states(unit->arena, LANGUAGE_PDA(pda));
    for (uint32_t i = 0; i < states.count; i++)
        print_state(&printer, &index, states.items[i]);

    c_write(unit, "\n%sreject:\n    result = 0;\n    *error_at = input.start;\nfinish:\n",
            printer.accepts ? "accept:\n    result = 1;\n    goto finish;\n" : "");
    if (pda->stack_count > 1)
        c_write(unit, "    (void)steps_left;\n");
    for (uint32_t stack = 1; stack <= pda->stack_count; stack++)
        c_write(unit, "    free(stack%u.cells);\n", stack);
    c_write(unit, "    return result;\n}\n");
}

static void add_part(Arena *arena, Lists *parts, const Interner *symbols, Word word)
{
    lists_begin(arena, parts);
    for (uint32_t i = 0; i < word.count; i++)
        PUSH(arena, parts->items, cell_for(symbols, word.items[i]));
}

void print_pda_tables(CUnit *unit, const Pda *pda, bool searches)
{
    Arena *arena = unit->arena;
    const Interner *symbols = pda_number_symbols(arena, pda);
    const MoveIndex index = move_index_of(arena, LANGUAGE_PDA(pda));
    Indices order = {0}, accepts = {0};
    Lists parts = {0};
    for (uint32_t i = 0; i < index.entries.count; i++) {
        PUSH(arena, order, index.entries.items[i].move);
        for (uint32_t stack = 0; stack < PDA_MOST_STACKS; stack++) {
            add_part(arena, &parts, symbols, pda->moves.items[LAST(order)].pop[stack]);
            add_part(arena, &parts, symbols, pda->moves.items[LAST(order)].push[stack]);
        }
    }
    for (uint32_t state = 0; state < pda->states.count; state++)
        PUSH(arena, accepts, pda_accepts(pda, state, true));

    print_move_targets(unit, LANGUAGE_PDA(pda), order);
    print_move_ranges(unit, LANGUAGE_PDA(pda), order);
    print_lists(unit, &parts, "What the moves pop and push, top first.", "P_part_start",
                "P_part_symbols");
    c_write_table(unit, "By state, whether it may accept.", "P_state_accepts", accepts.items,
                  accepts.count);
    if (pda->bottom != SYMBOL_EPSILON)
        c_write(unit, "enum { P_BOTTOM = %u };\n", cell_for(symbols, pda->bottom));
    c_set_switch(unit, "P_HAS_BOTTOM", pda->bottom != SYMBOL_EPSILON);
    c_set_switch(unit, "P_NEEDS_EMPTY_STACKS", pda->acceptance != PDA_BY_STATE);
    if (!searches) {
        c_write(unit, "enum { P_STACKS = %u };\n", pda->stack_count);
        print_cell_type(unit, interner_count(symbols));
    }
    c_embed(unit, searches ? "machine/pda_search.h" : "machine/pda_table.h");
}
