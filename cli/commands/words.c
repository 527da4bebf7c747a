#include <stdlib.h>
#include <string.h>

#include "cli/load.h"
#include "lang/ir/label.h"
#include "passes/questions.h"

/* How many words of an endless language are listed when no length is given. */
enum { WORDS_WITHOUT_LENGTH = 100 };
/* Up to this length, and with this many states, words are counted before they are listed. */
enum { LONGEST_COUNTED = 200, STATES_FOR_COUNTING = 100000 };

typedef struct {
    Arena *arena;
    Language language;
    uint32_t max_length;
} Listing;

/* Says at once that a list could never be held. */
static void check_room(void *data)
{
    const Listing *listing = data;
    Context *context = listing->arena->context;
    const char *count = language_count(listing->arena, listing->language,
                                       MIN(listing->max_length, LONGEST_COUNTED));
    if (strtod(count, NULL) * sizeof(Word) > (double)context->limits.memory)
        context_fail(context, STATUS_LIMIT, NOWHERE,
                     "there are %s%s words, more than --max-memory has room for; shorten "
                     "--max-length, or take some with --random K",
                     listing->max_length > LONGEST_COUNTED ? "at least " : "", count);
}

static WordList list_words(Arena *arena, Language language, uint32_t max_length)
{
    if (max_length == NONE && !language_is_finite(arena, language))
        return language_words(arena, language, (WordQuery){NONE, WORDS_WITHOUT_LENGTH});
    if (language.kind == KIND_REGEX || language.kind == KIND_AUTOMATON)
        context_within_states(arena->context, STATES_FOR_COUNTING, check_room,
                              &(Listing){arena, language, max_length});
    return language_words(arena, language, (WordQuery){max_length, NONE});
}

static Status words(Job *job)
{
    Arena *arena = job->arena;
    const Options *options = &job->options;
    job_expect_operands(job, &words_command, 1, 1);
    if (options->count && options->random.given)
        context_fail(arena->context, STATUS_BAD_INPUT, NOWHERE,
                     "give --count or --random, not both");

    const Language language =
        subject_language(load_subject(job, options->operands.items[0], false));
    const uint32_t max_length = number_or_none(options->max_length);
    Text *text = job_add_output(job, options->output);
    if (options->count) {
        const char *count = language_count(arena, language, max_length);
        text_format(text, "%s\n", count);
        return strcmp(count, "unknown") == 0 ? STATUS_LIMIT : STATUS_YES;
    }

    arena_expect(arena, options->random.value * sizeof(Word));
    const SampleQuery sample = {max_length, number_or_none(options->random), options->seed.value};
    const WordList list = options->random.given ? language_sample(arena, language, sample)
                                                : list_words(arena, language, max_length);
    const bool spaced = language_is_spaced(arena, language);
    for (uint32_t i = 0; i < list.words.count; i++) {
        word_write(text, list.words.items[i], spaced || word_has_word_symbols(list.words.items[i]));
        text_add_char(text, '\n');
    }
    if (list.open)
        context_report(arena->context, SEVERITY_WARNING, NOWHERE,
                       "whether there are more words is unknown: %s", list.open);
    else if (list.cut_short)
        context_report(arena->context, SEVERITY_NOTE, NOWHERE,
                       "these are the first %u words; --max-length N lists all up to a length",
                       list.words.count);
    return list.open ? STATUS_LIMIT : STATUS_YES;
}

const Command words_command = {
    .name = "words",
    .operands = "SOURCE",
    .summary = "list, count or sample the words of a language",
    .details = "One word to a line, shortest first and then by code point; an empty line is the\n"
               "empty word. Without --max-length, an endless language gives its first 100 words.\n",
    .examples = "  nerode words -e '(a|b)*abb' --max-length 5\n"
                "  nerode words balanced.nrd --count --max-length 20\n"
                "  nerode words uri.abnf:URI --random 10 --seed 7 --max-length 40\n",
    .groups = GROUPS_OF_SOURCE | GROUP_LENGTH | GROUP_WORDS,
    .run = words,
};
