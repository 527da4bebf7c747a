#include <stdlib.h>

#include "cli/load.h"
#include "passes/compare.h"

/* A side is loaded knowing the other's ASCII symbols, for the wildcards of a JFLAP machine to
 * match. */
static Language load_side(Job *job, Operand operand, const Language *other)
{
    job->words = text_new(job->arena);
    const SymbolSet symbols = other ? language_alphabet(job->arena, *other) : (SymbolSet){0};
    for (Symbol symbol = ' '; symbol <= '~'; symbol++)
        if (symbol_set_has(symbols, symbol))
            text_add_code_point(&job->words, symbol);
    return subject_language(load_subject(job, operand, false));
}

static Status compare(Job *job)
{
    Arena *arena = job->arena;
    job_expect_operands(job, &equiv_command, 2, 2);
    const Operand *operands = job->options.operands.items;
    Language languages[2] = {load_side(job, operands[0], NULL)};
    const bool first_has_wildcards = job->read_wildcards && languages[0].kind == KIND_TURING;
    languages[1] = load_side(job, operands[1], &languages[0]);
    if (first_has_wildcards)
        languages[0] = load_side(job, operands[0], &languages[1]);

    const char *names[2];
    Pipeline pipeline = {.arena = arena, .verified = getenv("NERODE_VERIFY")};
    for (int side = 0; side < 2; side++) {
        names[side] = format_string(arena, "the %s (%s)", side == 0 ? "first" : "second",
                                    operands[side].text);
        pipeline_begin(&pipeline, names[side], languages[side]);
    }
    arena->context->subject = NOWHERE;

    const Comparison comparison =
        pipeline_compare(&pipeline, 0, 1, false, number_or_none(job->options.max_length));
    Text *text = job_add_output(job, job->options.output);
    if (comparison.difference.found) {
        text_format(text, "different: %s\n",
                    difference_describe(arena, comparison.difference, languages, names));
        return STATUS_NO;
    }
    if (comparison.open) {
        text_format(text, "unknown: %s\n", comparison.open);
        return STATUS_LIMIT;
    }
    text_add(text, "equal\n");
    return STATUS_YES;
}

const Command equiv_command = {
    .name = "equiv",
    .operands = "SOURCE SOURCE",
    .summary = "say whether two languages are equal",
    .details =
        "Prints equal (status 0), or the shortest word that differs and which side has it\n"
        "(status 1). Beyond regular languages it searches to --max-length (10), and finding\n"
        "no difference is unknown (status 3).\n",
    .examples = "  nerode equiv -e 'a*' -e 'a+'\n"
                "  nerode equiv answer.nrd:Even student.jff\n"
                "  nerode equiv balanced.nrd stack.nrd --max-length 14\n",
    .groups = GROUPS_OF_SOURCE | GROUP_LENGTH,
    .run = compare,
};
