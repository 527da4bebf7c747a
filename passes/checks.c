#include "passes/checks.h"

#include "lang/ir/label.h"
#include "passes/compare.h"

static Status report_failure(Context *context, Location at, const char *what)
{
    context_report(context, SEVERITY_ERROR, at, "check failed: %s", what);
    return STATUS_NO;
}

static Status report_open(Context *context, Location at, const char *why)
{
    context_report(context, SEVERITY_ERROR, at, "the answer is unknown: %s", why);
    return STATUS_LIMIT;
}

static const char *name_of(const Expression *expression, const char *otherwise)
{
    return expression->kind == EXPRESSION_NAME ? expression->definition->name : otherwise;
}

/* What is wrong with the output of a run, or NULL. */
static const char *wrong_output(Arena *arena, const Run *run, const char *word, QuotedWord wanted,
                                bool spaced)
{
    const Word output =
        word_read(arena, wanted.text, wanted.size, spaced || word_has_word_symbols(run->output));
    if (word_compare(output, run->output) == 0)
        return NULL;
    return format_string(arena, "maps %s to %s, not to %s", word,
                         label_quoted_word(arena, run->output), label_quoted_word(arena, output));
}

static Status check_word(Arena *arena, const Check *check, uint32_t index, Language language,
                         Runner runner)
{
    const QuotedWord quoted = check->words.items[index];
    const Word word =
        word_read(arena, quoted.text, quoted.size, language_is_spaced(arena, language));
    const Run run = runner_run(arena, runner, word, NULL);
    if (run.verdict == VERDICT_UNKNOWN)
        return report_open(arena->context, quoted.at, run.reason);

    const char *shown = label_quoted_word(arena, word), *fault = NULL;
    /* A Turing machine that computes a function need not have accepting states. */
    const bool gave_output =
        run.has_output && (run.verdict == VERDICT_ACCEPT || language.kind == KIND_TURING);
    if (check->kind == CHECK_MAPS && gave_output)
        fault = wrong_output(arena, &run, shown, check->words.items[index + 1],
                             language_output_is_spaced(language));
    else if (check->kind != CHECK_REJECTS && run.verdict == VERDICT_REJECT)
        fault = format_string(arena, "rejects %s%s%s", shown, run.reason ? ": " : "",
                              run.reason ? run.reason : "");
    else if (check->kind == CHECK_REJECTS && run.verdict == VERDICT_ACCEPT)
        fault = format_string(arena, "accepts %s", shown);
    else if (check->kind == CHECK_MAPS)
        context_fail(arena->context, STATUS_BAD_INPUT, check->at,
                     "'maps' needs a machine with output, and this is %s",
                     kind_phrase(language.kind));
    if (!fault)
        return STATUS_YES;
    return report_failure(arena->context, quoted.at,
                          format_string(arena, "%s %s", name_of(check->left, "it"), fault));
}

static Status check_words(Evaluator *evaluator, const Check *check)
{
    const uint32_t stage = evaluate_expression(evaluator, check->left, NULL);
    const Language language = pipeline_language(&evaluator->pipeline, stage);
    Arena *arena = arena_new(evaluator->pipeline.arena->context);
    const Runner runner = language_runner(arena, language, &(RunOptions){0});
    Status status = STATUS_YES;
    for (uint32_t i = 0; i < check->words.count; i += check->kind == CHECK_MAPS ? 2 : 1) {
        Arena *scratch = arena_new(arena->context);
        status = check_both(status, check_word(scratch, check, i, language, runner));
        arena_free(scratch);
    }
    arena_free(arena);
    return status;
}

static Status check_comparison(Evaluator *evaluator, const Check *check, uint32_t max_length)
{
    Pipeline *pipeline = &evaluator->pipeline;
    Context *context = pipeline->arena->context;
    const uint32_t left = evaluate_expression(evaluator, check->left, check->right);
    const uint32_t right = evaluate_expression(evaluator, check->right, check->left);
    const Comparison comparison =
        pipeline_compare(pipeline, left, right, check->kind == CHECK_SUBSET, max_length);
    if (comparison.open)
        return report_open(context, check->at, comparison.open);
    if (comparison.difference.found == (check->kind == CHECK_UNEQUAL))
        return STATUS_YES;
    if (check->kind == CHECK_UNEQUAL)
        return report_failure(context, check->at, "the two sides are equal");

    const Language languages[2] = {pipeline_language(pipeline, left),
                                   pipeline_language(pipeline, right)};
    const char *const names[2] = {name_of(check->left, "the left side"),
                                  name_of(check->right, "the right side")};
    return report_failure(
        context, check->at,
        difference_describe(pipeline->arena, comparison.difference, languages, names));
}

Status check_run(Evaluator *evaluator, const Check *check, uint32_t max_length)
{
    Context *context = evaluator->pipeline.arena->context;
    const uint32_t error_count = context->error_count;
    context->subject = check->at;
    const Status status = check->right ? check_comparison(evaluator, check, max_length)
                                       : check_words(evaluator, check);
    /* A check that fails is an answer, not bad input, so it must not stop what is read next. */
    context->error_count = error_count;
    context->subject = NOWHERE;
    return status;
}
