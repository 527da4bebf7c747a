#include <stdlib.h>

#include "backends/graph/lettering.h"
#include "cli/load.h"
#include "lang/import/jflap/jflap.h"
#include "passes/compare.h"

/* The wildcards of a JFLAP machine also match the other side's symbols: only the ASCII ones, since
 * a regex has all of Unicode. */
static Language widened(Arena *arena, Language side, Language other)
{
    if (side.kind != KIND_TURING)
        return side;
    const SymbolSet more = symbol_set_intersection(arena, language_alphabet(arena, other),
                                                   symbol_set_range(arena, ' ', '~'));
    return LANGUAGE_TURING(jflap_widen(arena, side.turing, more));
}

/* Gives the stage of each side. Its passes wait until it has been widened. */
static void load_sides(Job *job, Pipeline *pipeline, uint32_t stages[2])
{
    const Names passes = job->options.passes;
    job->options.passes = (Names){0};
    for (uint32_t i = 0; i < passes.count; i++)
        pass_check_name(job->arena, passes.items[i], NOWHERE);
    Subject sides[2];
    for (int side = 0; side < 2; side++)
        sides[side] = load_subject(job, job->options.operands.items[side], false);

    for (int side = 0; side < 2; side++) {
        job->arena->context->subject = sides[side].definition->at;
        stages[side] = pipeline_begin(
            pipeline, sides[side].definition->name,
            widened(job->arena, subject_language(sides[side]), subject_language(sides[!side])));
        for (uint32_t i = 0; i < passes.count; i++)
            stages[side] = pipeline_apply(pipeline, stages[side], passes.items[i], NOWHERE);
    }
    job->arena->context->subject = NOWHERE;
}

static Status compare(Job *job)
{
    Arena *arena = job->arena;
    job_expect_operands(job, &equiv_command, 2, 2);
    Pipeline pipeline = {.arena = arena, .verified = getenv("NERODE_VERIFY")};
    uint32_t stages[2];
    load_sides(job, &pipeline, stages);

    const char *names[2];
    Language languages[2];
    for (int side = 0; side < 2; side++) {
        names[side] = format_string(arena, "the %s (%s)", side == 0 ? "first" : "second",
                                    job->options.operands.items[side].text);
        languages[side] = pipeline_language(&pipeline, stages[side]);
    }
    const Comparison comparison = pipeline_compare(&pipeline, stages[0], stages[1], false,
                                                   number_or_none(job->options.max_length));
    Text *text = job_add_output(job, job->options.output);
    if (comparison.difference.found) {
        text_format(text, "different: %s\n",
                    lettering_visible(arena, difference_describe(arena, comparison.difference,
                                                                 languages, names)));
        return STATUS_NO;
    }
    if (comparison.open) {
        text_format(text, "unknown: %s\n", lettering_visible(arena, comparison.open));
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
