/* Union, concatenation and star: the operands' rules side by side, under a new start. */
#include "passes/grammar/steps.h"

static void import_terminals(Draft *draft, const Grammar *grammar)
{
    for (uint32_t terminal = 0; terminal < interner_count(grammar->terminals); terminal++)
        grammar_terminal(draft->grammar, grammar_terminal_symbols(grammar, terminal));
}

/* Gives its start. */
static GrammarSymbol import_rules(Draft *draft, const Grammar *grammar)
{
    const uint32_t offset = grammar_variable_count(draft->grammar);
    for (uint32_t variable = 0; variable < grammar_variable_count(grammar); variable++) {
        draft_named(draft, interner_name(grammar->variables, variable));
        LAST(draft->grammar->auxiliary) = grammar->auxiliary.items[variable];
    }
    Phrase moved = {0};
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        const Phrase right = grammar_right(grammar, rule);
        moved.count = 0;
        for (uint32_t i = 0; i < right.count; i++)
            PUSH(draft->scratch, moved,
                 grammar_is_terminal(right.items[i])
                     ? grammar_terminal(draft->grammar,
                                        grammar_terminal_symbols(grammar, right.items[i]))
                     : offset + right.items[i]);
        draft_add(draft, offset + grammar_left(grammar, rule), moved);
    }
    return offset + grammar->start;
}

/* A draft with the rules of each operand, whose starts are put in `starts`, and a new start. */
static Draft side_by_side(Context *context, const Grammar **operands, size_t count,
                          const Lexer *lexer, GrammarSymbol *starts)
{
    Draft draft = draft_new(context);
    for (size_t i = 0; i < count; i++) {
        if (!lexer)
            operands[i] = grammar_spell_out(draft.scratch, operands[i], NULL);
        import_terminals(&draft, operands[i]);
    }
    for (size_t i = 0; i < count; i++)
        starts[i] = import_rules(&draft, operands[i]);
    draft.grammar->lexer = lexer;
    draft.grammar->start = draft_named(&draft, "S");
    return draft;
}

static const Grammar *finish(Arena *arena, Draft *draft, Trace *trace)
{
    const Grammar *grammar = draft_finish(arena, draft);
    if (trace) {
        Indices rules = {0};
        while (rules.count < grammar->rules.count &&
               grammar_left(grammar, rules.count) == grammar->start)
            PUSH(trace->arena, rules, rules.count);
        trace_note(trace, "All rules stay, with clashing variables renamed, under a new start: %s.",
                   grammar_rules_label(trace->arena, grammar, rules));
    }
    return grammar;
}

const Grammar *grammar_union(Arena *arena, const Grammar *left, const Grammar *right, Trace *trace)
{
    /* A text splits into the same tokens for both, so they need not be spelled out. Texts side by
     * side may split otherwise, so that holds for no other operation. */
    const Lexer *shared = left->lexer == right->lexer ? left->lexer : NULL;
    GrammarSymbol starts[2];
    Draft draft = side_by_side(arena->context, (const Grammar *[]){left, right}, 2, shared, starts);
    draft_add(&draft, draft.grammar->start, PHRASE_OF(starts[0]));
    draft_add(&draft, draft.grammar->start, PHRASE_OF(starts[1]));
    return finish(arena, &draft, trace);
}

const Grammar *grammar_concat(Arena *arena, const Grammar *left, const Grammar *right, Trace *trace)
{
    GrammarSymbol starts[2];
    Draft draft = side_by_side(arena->context, (const Grammar *[]){left, right}, 2, NULL, starts);
    draft_add(&draft, draft.grammar->start, (Phrase){starts, 2, 2});
    return finish(arena, &draft, trace);
}

const Grammar *grammar_star(Arena *arena, const Grammar *grammar, Trace *trace)
{
    GrammarSymbol once;
    Draft draft = side_by_side(arena->context, &grammar, 1, NULL, &once);
    draft_add_joined(&draft, draft.grammar->start, PHRASE_OF(once),
                     PHRASE_OF(draft.grammar->start));
    draft_add(&draft, draft.grammar->start, PHRASE_EMPTY);
    return finish(arena, &draft, trace);
}
