/* Random machines go through every simulator and conversion, and are compared with brute force. */
#include "backends/text/nrd.h"
#include "lang/ir/label.h"
#include "passes/machine/passes.h"
#include "passes/machine/questions.h"
#include "passes/pipeline.h"
#include "runtime/machine/conflict.h"
#include "tests/support/fixture.h"
#include "tests/support/machine_oracle.h"

enum { LONGEST = 3, WORD_COUNT = 15, STEP_LIMIT = 1000, PATIENT_STEP_LIMIT = 100000 };

typedef struct {
    Arena *arena;
    const char *source;
    Language language;
    Word words[WORD_COUNT];
    Run truths[WORD_COUNT];
} Subject;

/* A test must not pass by answering `unknown`, nor by having only empty languages. */
static struct {
    uint32_t members, members_accepted;
} tally;

static void run_trials(Arena *arena, uint32_t count, Trial *trial)
{
    arena->context->limits.steps = STEP_LIMIT;
    tally.members = tally.members_accepted = 0;
    fixture_run_trials(arena, count, trial);
    assert_true(tally.members > count / 2);
    assert_true(tally.members_accepted >= tally.members * 0.9);
}

static Subject subject_of(Arena *arena, const char *source)
{
    Subject subject = {.arena = arena, .source = source, .language = read_language(arena, source)};
    Word word = {0};
    for (uint32_t i = 0; i < WORD_COUNT; i++, next_word(arena, &word, 2, LONGEST)) {
        subject.words[i] = (Word){COPY_ARRAY(arena, Symbol, word.items, word.count), word.count, 0};
        subject.truths[i] = brute_force(arena, subject.language, word);
    }
    return subject;
}

/* Applies the passes with their traces, and gives what the printed result reads back as. */
static Language convert(const Subject *subject, const char *passes)
{
    Arena *arena = subject->arena;
    Pipeline pipeline = {.arena = arena, .traced = true, .verified = true};
    uint32_t stage = pipeline_begin(&pipeline, "M", subject->language);
    const Names names = names_split(arena, passes, ",");
    for (uint32_t i = 0; i < names.count; i++)
        stage = pipeline_apply(&pipeline, stage, names.items[i], NOWHERE);
    Text text = text_new(arena);
    nrd_write(&text, "M", pipeline_language(&pipeline, stage));
    return read_language(arena, text_string(&text));
}

static void expect(bool holds, const Subject *subject, const char *passes, uint32_t word,
                   const char *what)
{
    if (!holds)
        fail_msg("%s on %s after '%s':\n%s", what, label_word(subject->arena, subject->words[word]),
                 passes, subject->source);
}

enum { DECIDES = 1, KEEPS_OUTPUT = 2 };

/* A verdict that brute force left open is remembered, so the methods also check each other. */
static Language check(Subject *subject, const char *passes, unsigned promises)
{
    const Language language = convert(subject, passes);
    uint64_t *step_limit = &subject->arena->context->limits.steps;
    Runner runners[2];
    for (int patient = 0; patient < 2; patient++) {
        *step_limit = patient ? PATIENT_STEP_LIMIT : STEP_LIMIT;
        runners[patient] = language_runner(subject->arena, language, &(RunOptions){0});
    }

    for (uint32_t i = 0; i < WORD_COUNT; i++) {
        Run *truth = &subject->truths[i];
        *step_limit = truth->verdict == VERDICT_ACCEPT ? PATIENT_STEP_LIMIT : STEP_LIMIT;
        const Run run = runner_run(subject->arena, runners[truth->verdict == VERDICT_ACCEPT],
                                   subject->words[i], NULL);
        tally.members += truth->verdict == VERDICT_ACCEPT;
        tally.members_accepted += truth->verdict == VERDICT_ACCEPT && run.verdict == VERDICT_ACCEPT;
        expect(run.verdict != VERDICT_UNKNOWN || !(promises & DECIDES), subject, passes, i,
               "no verdict");
        if (truth->verdict == VERDICT_UNKNOWN)
            *truth = run;
        expect(run.verdict == VERDICT_UNKNOWN || run.verdict == truth->verdict, subject, passes, i,
               "a wrong verdict");
        if (run.verdict == VERDICT_ACCEPT && (promises & KEEPS_OUTPUT))
            expect(word_compare(run.output, truth->output) == 0, subject, passes, i,
                   "a wrong output");
    }
    *step_limit = STEP_LIMIT;
    return language;
}

static void check_words(const Subject *subject)
{
    const WordList list =
        language_words(subject->arena, subject->language, (WordQuery){LONGEST, NONE});
    uint32_t next = 0;
    for (uint32_t i = 0; i < WORD_COUNT; i++) {
        const bool listed =
            next < list.words.count && word_compare(list.words.items[next], subject->words[i]) == 0;
        next += listed;
        expect(listed ? subject->truths[i].verdict != VERDICT_REJECT
                      : list.open || subject->truths[i].verdict != VERDICT_ACCEPT,
               subject, "", i, "a wrong list");
    }
    assert_int_equal(next, list.words.count);
}

/* The path is a run of the machine, and ends where it may. */
static void check_path(const Subject *subject, uint32_t word)
{
    Arena *arena = subject->arena;
    const Language machine = subject->language;
    const Runner runner = language_runner(arena, machine, &(RunOptions){0});
    const Run run = runner_run(arena, runner, subject->words[word], trace_new(arena));
    const Run plain = runner_run(arena, runner, subject->words[word], NULL);
    expect(run.verdict == plain.verdict && run.steps == plain.steps &&
               word_compare(run.output, plain.output) == 0,
           subject, "", word, "a trace that changes the run");
    for (uint32_t i = 1; i < run.path.count; i++) {
        const Edge edge = machine_move_edge(machine, run.path.items[i].moves.items[0]);
        expect(edge.from == run.path.items[i - 1].states.items[0] &&
                   edge.to == run.path.items[i].states.items[0],
               subject, "", word, "a broken path");
    }
    if (run.verdict != VERDICT_ACCEPT || machine.kind != KIND_PDA)
        return;
    const Configuration *last = &LAST(run.path);
    expect(
        last->position == subject->words[word].count &&
            pda_accepts(machine.pda, last->states.items[0], last->stores.items[0].cells.count == 0),
        subject, "", word, "a path that does not accept");
}

static void check_questions(const Subject *subject, Random *random)
{
    check_words(subject);
    for (int i = 0; i < 3; i++)
        check_path(subject, random_below(random, WORD_COUNT));
}

static void try_pda(Arena *arena, Random *random, uint32_t stack_count)
{
    Subject subject = subject_of(arena, random_pda(arena, random, stack_count));
    const unsigned promises = stack_count == 1 ? DECIDES : 0;
    check(&subject, "", promises);
    assert_true(pda_is_atomic(check(&subject, "atomic", promises).pda));
    assert_true(pda_is_single_push(check(&subject, "single-push", promises).pda));
    assert_int_equal(check(&subject, "accept-by-state", promises).pda->acceptance, PDA_BY_STATE);
    assert_int_equal(check(&subject, "accept-by-stack", promises).pda->acceptance, PDA_BY_STACK);
    assert_int_equal(check(&subject, "accept-by-both", promises).pda->acceptance, PDA_BY_BOTH);
    check(&subject, "to-turing", 0);
    if (stack_count == 1) {
        const Grammar *grammar = check(&subject, "to-grammar", DECIDES).grammar;
        assert_int_equal(convert(&subject, "to-grammar,remove-useless").grammar->rules.count,
                         grammar->rules.count);
        check(&subject, "to-grammar,to-pda", DECIDES);
    }
    check_questions(&subject, random);
}

static void try_one_stack(Arena *arena, Random *random)
{
    try_pda(arena, random, 1);
}

static void try_two_stacks(Arena *arena, Random *random)
{
    try_pda(arena, random, 2);
}

static void try_turing(Arena *arena, Random *random, uint32_t tape_count)
{
    Subject subject = subject_of(arena, random_turing(arena, random, tape_count));
    const bool deterministic = !machine_find_conflict(arena, subject.language).found;
    const unsigned promises = deterministic ? KEEPS_OUTPUT : 0;
    check(&subject, "",
          promises |
              (subject.language.turing->shape == TAPE_BOUNDED && deterministic ? DECIDES : 0));
    assert_false(check(&subject, "accept-by-state", promises).turing->accepts_by_halting);
    assert_true(check(&subject, "accept-by-halting", promises).turing->accepts_by_halting);
    if (tape_count == 1) {
        check(&subject, "to-grammar", 0);
    } else {
        const Language single = check(&subject, "single-tape", promises);
        assert_int_equal(single.turing->tape_count, 1);
        assert_true(!deterministic || !machine_find_conflict(arena, single).found);
    }
    check_questions(&subject, random);
}

static void try_one_tape(Arena *arena, Random *random)
{
    try_turing(arena, random, 1);
}

static void try_two_tapes(Arena *arena, Random *random)
{
    try_turing(arena, random, 2);
}

static void try_twoway(Arena *arena, Random *random)
{
    Subject subject = subject_of(arena, random_twoway(arena, random));
    check(&subject, "", DECIDES);
    check(&subject, "to-automaton", DECIDES);
    check_questions(&subject, random);
}

static void try_grammar(Arena *arena, Random *random)
{
    const bool context_free = random_below(random, 3) == 0;
    Subject subject = subject_of(arena, random_rewriting_grammar(arena, random, context_free));
    check(&subject, "", 0);
    check(&subject, "to-turing", 0);
    check_words(&subject);
    if (!context_free)
        return;
    check(&subject, "to-pda", DECIDES);
    assert_true(check(&subject, "gnf,to-pda", DECIDES).pda->states.count <= 2);
}

static void try_pcp(Arena *arena, Random *random)
{
    Subject subject = subject_of(arena, random_pcp(arena, random));
    check(&subject, "", DECIDES);
    check_words(&subject);
}

static bool same_translation(Run left, Run right)
{
    return left.verdict == right.verdict && word_compare(left.output, right.output) == 0;
}

static void check_minimal(Arena *arena, const Transducer *minimal)
{
    Transducer first = *minimal, second = *minimal;
    for (uint32_t a = 0; a < minimal->states.count; a++) {
        for (uint32_t b = 0; b < a; b++) {
            first.states.starts.items = &a;
            second.states.starts.items = &b;
            assert_true(transducer_difference_word(arena, &first, &second).found);
        }
    }
}

static void try_transducer(Arena *arena, Random *random)
{
    const bool moore = random_below(random, 2);
    Subject subject = subject_of(arena, random_transducer(arena, random, moore));
    check(&subject, "", DECIDES | KEEPS_OUTPUT);
    check(&subject, "to-moore", DECIDES | KEEPS_OUTPUT);
    const Transducer *minimal = check(&subject, "minimize", DECIDES | KEEPS_OUTPUT).transducer;
    assert_false(transducer_difference_word(arena, subject.language.transducer, minimal).found);
    check_minimal(arena, minimal);
    check_questions(&subject, random);

    const Subject other = subject_of(arena, random_transducer(arena, random, moore));
    const Difference difference =
        transducer_difference_word(arena, subject.language.transducer, other.language.transducer);
    uint32_t first = 0;
    while (first < WORD_COUNT && same_translation(subject.truths[first], other.truths[first]))
        first++;
    if (first < WORD_COUNT)
        assert_true(difference.found && word_compare(difference.word, subject.words[first]) == 0);
    else
        assert_true(!difference.found || difference.word.count > LONGEST);

    const uint32_t dropped = subject.truths[0].output.count;
    for (uint32_t i = 0; i < WORD_COUNT && dropped > 0; i++) {
        Word *output = &subject.truths[i].output;
        if (subject.truths[i].verdict == VERDICT_ACCEPT)
            *output = (Word){output->items + dropped, output->count - dropped, 0};
    }
    check(&subject, "to-mealy", DECIDES | KEEPS_OUTPUT);
}

/* With only its first few moves, a machine is as often deterministic as not. */
static void try_conflicts(Arena *arena, Random *random)
{
    const uint32_t count = 1 + random_below(random, 2);
    Pda pda = *read_language(arena, random_pda(arena, random, count)).pda;
    Turing turing = *read_language(arena, random_turing(arena, random, count)).turing;
    TwoWay twoway = *read_language(arena, random_twoway(arena, random)).twoway;
    const Language machines[] = {LANGUAGE_PDA(&pda), LANGUAGE_TURING(&turing),
                                 LANGUAGE_TWOWAY(&twoway)};
    uint32_t *const move_counts[] = {&pda.moves.count, &turing.moves.count, &twoway.moves.count};
    for (size_t i = 0; i < COUNT_OF(machines); i++)
        for (; *move_counts[i] > 1; --*move_counts[i])
            assert_int_equal(machine_find_conflict(arena, machines[i]).found,
                             brute_force_finds_conflict(arena, machines[i]));
}

TEST(conflicts)
{
    fixture_run_trials(arena, 300, try_conflicts);
}

#define TRIALS(name, count, trial)       \
    TEST(name)                           \
    {                                    \
        run_trials(arena, count, trial); \
    }

TRIALS(one_stack_pdas, 30, try_one_stack)
TRIALS(two_stack_pdas, 20, try_two_stacks)
TRIALS(one_tape_machines, 40, try_one_tape)
TRIALS(two_tape_machines, 12, try_two_tapes)
TRIALS(two_way_automata, 60, try_twoway)
TRIALS(grammars, 30, try_grammar)
TRIALS(correspondence_problems, 100, try_pcp)
TRIALS(transducers, 60, try_transducer)

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_stack_pdas),
        cmocka_unit_test(two_stack_pdas),
        cmocka_unit_test(one_tape_machines),
        cmocka_unit_test(two_tape_machines),
        cmocka_unit_test(two_way_automata),
        cmocka_unit_test(grammars),
        cmocka_unit_test(correspondence_problems),
        cmocka_unit_test(transducers),
        cmocka_unit_test(conflicts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
