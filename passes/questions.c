#include "passes/questions.h"

#include "passes/grammar/questions.h"
#include "passes/machine/questions.h"
#include "passes/regular/questions.h"

typedef struct {
    Runner (*runner)(Arena *arena, Language language, const RunOptions *options);
    void (*add_facts)(Facts *facts, Language language, uint32_t max_length);
    WordList (*words)(Arena *arena, Language language, WordQuery query);
    const char *(*count)(Arena *arena, Language language, uint32_t max_length);
    WordList (*sample)(Arena *arena, Language language, SampleQuery query);
    bool (*is_finite)(Arena *scratch, Language language);
} Family;

static const Family regular = {regular_runner, regular_add_facts, regular_words,
                               regular_count,  regular_sample,    regular_is_finite};
static const Family context_free = {grammar_runner, grammar_add_facts, grammar_words,
                                    grammar_count,  grammar_sample,    grammar_is_finite};
static const Family machines = {machine_runner, machine_add_facts, machine_words,
                                machine_count,  machine_sample,    NULL};

static const Family *family_of(Language language)
{
    switch (language.kind) {
    case KIND_REGEX:
    case KIND_LEXER:
    case KIND_AUTOMATON: return &regular;
    case KIND_GRAMMAR: return grammar_is_context_free(language.grammar) ? &context_free : &machines;
    default: return &machines;
    }
}

void language_warn(Arena *arena, Language language, Location at)
{
    if (language.kind == KIND_LEXER)
        lexer_warn(arena, language.lexer);
    else if (language.kind == KIND_PDA)
        pda_warn(arena, language.pda, at);
}

Runner language_runner(Arena *arena, Language language, const RunOptions *options)
{
    return family_of(language)->runner(arena, language, options);
}

Facts language_facts(Arena *arena, Language language, uint32_t max_length)
{
    Facts facts = {.arena = arena};
    facts_add_text(&facts, "kind", kind_keyword(language.kind));
    family_of(language)->add_facts(&facts, language, max_length);
    return facts;
}

WordList language_words(Arena *arena, Language language, WordQuery query)
{
    return family_of(language)->words(arena, language, query);
}

bool language_is_finite(Arena *arena, Language language)
{
    Arena *scratch = arena_new(arena->context);
    machine_simplify(scratch, &language);
    const Family *family = family_of(language);
    const bool finite = family->is_finite && family->is_finite(scratch, language);
    arena_free(scratch);
    return finite;
}

const char *language_count(Arena *arena, Language language, uint32_t max_length)
{
    return family_of(language)->count(arena, language, max_length);
}

WordList language_sample(Arena *arena, Language language, SampleQuery query)
{
    return family_of(language)->sample(arena, language, query);
}
