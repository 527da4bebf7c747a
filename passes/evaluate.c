/* Chains of definitions and of operators may be as long as the file, so both are walked by loops.
 * Only right operands recurse, and the reader holds those to the nesting limit. */
#include "passes/evaluate.h"

#include "passes/operators.h"

typedef VECTOR(const Expression *) Expressions;

/* Adds an expression, if there is one, and all that is inside it. */
static void collect(Arena *arena, Expressions *list, const Expression *expression)
{
    uint32_t next = list->count;
    if (expression)
        PUSH(arena, *list, expression);
    for (; next < list->count; next++) {
        const Expression *outer = list->items[next];
        if (outer->left)
            PUSH(arena, *list, outer->left);
        if (outer->right)
            PUSH(arena, *list, outer->right);
    }
}

void program_check_pass_names(Arena *arena, const Program *program)
{
    Expressions all = {0};
    for (uint32_t i = 0; i < program->definitions.count; i++)
        collect(arena, &all, program->definitions.items[i]->value);
    for (uint32_t i = 0; i < program->checks.count; i++) {
        collect(arena, &all, program->checks.items[i].left);
        collect(arena, &all, program->checks.items[i].right);
    }
    for (uint32_t i = 0; i < all.count; i++)
        if (all.items[i]->kind == EXPRESSION_PASS)
            pass_check_name(arena, all.items[i]->pass, all.items[i]->at);
}

static uint32_t *stage_slot(Evaluator *evaluator, const Definition *definition)
{
    while (evaluator->stage_of.count <= definition->index)
        PUSH(evaluator->pipeline.arena, evaluator->stage_of, NONE);
    return &evaluator->stage_of.items[definition->index];
}

/* The symbols that `~` ranges over. */
static SymbolSet universe_of(Evaluator *evaluator, const Expression *expression,
                             const Expression *beside)
{
    Arena *arena = evaluator->pipeline.arena;
    Expressions parts = {0};
    collect(arena, &parts, expression);
    collect(arena, &parts, beside);
    bool complemented = false;
    for (uint32_t i = 0; i < parts.count; i++)
        complemented |= parts.items[i]->kind == EXPRESSION_COMPLEMENT;

    SymbolSet universe = {0};
    for (uint32_t i = 0; i < parts.count && complemented; i++) {
        const Expression *part = parts.items[i];
        if (part->left)
            continue;
        const Language language =
            part->kind == EXPRESSION_NAME
                ? pipeline_language(&evaluator->pipeline, *stage_slot(evaluator, part->definition))
                : part->literal;
        universe = symbol_set_union(arena, universe, language_alphabet(arena, language));
    }
    return universe;
}

static uint32_t begin_literal(Pipeline *pipeline, Language language)
{
    const bool written = language.kind == KIND_REGEX && language.regex->written;
    return pipeline_begin(pipeline, written ? language.regex->written : kind_keyword(language.kind),
                          language);
}

/* Combines neighbours in rounds, so that n operands cost n log n and not n². */
static uint32_t combine_all(Pipeline *pipeline, const Expression *link, Indices operands)
{
    while (operands.count > 1) {
        uint32_t kept = 0;
        for (uint32_t i = 0; i < operands.count; i += 2)
            operands.items[kept++] = i + 1 == operands.count
                                         ? operands.items[i]
                                         : pipeline_combine(pipeline, link->kind, operands.items[i],
                                                            operands.items[i + 1], link->at);
        operands.count = kept;
    }
    return operands.items[0];
}

/* Every definition that it names has been worked out. */
static uint32_t evaluate(Evaluator *evaluator, const Expression *expression, SymbolSet universe)
{
    Pipeline *pipeline = &evaluator->pipeline;
    Expressions chain = {0};
    for (; expression->left; expression = expression->left)
        PUSH(pipeline->arena, chain, expression);
    uint32_t stage = expression->kind == EXPRESSION_NAME
                         ? *stage_slot(evaluator, expression->definition)
                         : begin_literal(pipeline, expression->literal);

    while (chain.count > 0) {
        const Expression *link = POP(chain);
        if (link->kind == EXPRESSION_PASS) {
            stage = pipeline_apply(pipeline, stage, link->pass, link->at);
        } else if (link->kind == EXPRESSION_STAR) {
            stage = pipeline_star(pipeline, stage, link->at);
        } else if (link->kind == EXPRESSION_COMPLEMENT) {
            stage = pipeline_complement(pipeline, stage, universe, link->at);
        } else {
            const bool regroups = link->kind == EXPRESSION_UNION || link->kind == EXPRESSION_CONCAT;
            Indices operands = {0};
            PUSH(pipeline->arena, operands, stage);
            PUSH(pipeline->arena, operands, evaluate(evaluator, link->right, universe));
            while (regroups && chain.count > 0 && LAST(chain)->kind == link->kind)
                PUSH(pipeline->arena, operands, evaluate(evaluator, POP(chain)->right, universe));
            stage = combine_all(pipeline, link, operands);
        }
    }
    return stage;
}

static void define(Evaluator *evaluator, const Definition *definition)
{
    Context *context = evaluator->pipeline.arena->context;
    const Location outer_subject = context->subject;
    context->subject = definition->at;
    const Expression *value = definition->value;
    const uint32_t stage =
        value->kind == EXPRESSION_LITERAL
            ? pipeline_begin(&evaluator->pipeline, definition->name, value->literal)
            : evaluate(evaluator, value, universe_of(evaluator, value, NULL));
    *stage_slot(evaluator, definition) = stage;
    context->subject = outer_subject;
}

static int compare_definitions(const void *left, const void *right)
{
    return ORDER((*(const Definition *const *)left)->index,
                 (*(const Definition *const *)right)->index);
}

/* Works out all that the expression leads to, earliest first. */
static void define_named(Evaluator *evaluator, const Expression *expression)
{
    Arena *scratch = arena_new(evaluator->pipeline.arena->context);
    Interner *seen = interner_new(scratch);
    VECTOR(const Definition *) needed = {0};
    Expressions parts = {0};
    collect(scratch, &parts, expression);
    for (uint32_t i = 0; i < parts.count; i++) {
        const Definition *named = parts.items[i]->definition;
        if (parts.items[i]->kind == EXPRESSION_NAME && *stage_slot(evaluator, named) == NONE &&
            interner_add(seen, &named->index, sizeof named->index) == needed.count) {
            PUSH(scratch, needed, named);
            collect(scratch, &parts, named->value);
        }
    }
    sort_items(needed.items, needed.count, sizeof *needed.items, compare_definitions);
    for (uint32_t i = 0; i < needed.count; i++)
        define(evaluator, needed.items[i]);
    arena_free(scratch);
}

uint32_t evaluate_definition(Evaluator *evaluator, const Definition *definition)
{
    define_named(evaluator, &(Expression){.kind = EXPRESSION_NAME, .definition = definition});
    return *stage_slot(evaluator, definition);
}

uint32_t evaluate_expression(Evaluator *evaluator, const Expression *expression,
                             const Expression *beside)
{
    define_named(evaluator, expression);
    define_named(evaluator, beside);
    return evaluate(evaluator, expression, universe_of(evaluator, expression, beside));
}

const Regex *evaluate_regex(void *data, const Definition *definition, Location used_at)
{
    Evaluator *evaluator = data;
    const uint32_t stage =
        pipeline_require(&evaluator->pipeline, evaluate_definition(evaluator, definition),
                         KIND_REGEX, NULL, "(?&name)", used_at);
    return pipeline_language(&evaluator->pipeline, stage).regex;
}
