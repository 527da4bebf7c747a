/* The words of a context-free grammar, in order. */
#include "passes/grammar/passes.h"
#include "passes/grammar/questions.h"
#include "passes/grammar/slices.h"

/* The first word needs no slice, however many others are as short. */
static WordList first_word(Arena *arena, Arena *scratch, const Grammar *grammar,
                           uint32_t max_length)
{
    grammar = grammar_spell_out(scratch, grammar, NULL);
    const Shortest shortest = shortest_of(scratch, grammar);
    WordList list = {0};
    list.cut_short = shortest.rule[grammar->start] != NONE &&
                     (max_length == NONE || shortest.length[grammar->start] <= max_length);
    if (list.cut_short)
        PUSH(arena, list.words, shortest_word(arena, &shortest, grammar->start));
    return list;
}

static WordList first_words(Arena *arena, Arena *scratch, const Grammar *grammar, WordQuery query)
{
    WordCursor cursor = {.slices = slices_of(scratch, grammar)};
    WordList list = {0};
    while (!list.cut_short && cursor_next_word(&cursor, query.max_length))
        word_list_add(arena, &list, query.most, cursor.word);
    return list;
}

WordList grammar_words(Arena *arena, Language language, WordQuery query)
{
    Arena *scratch = arena_new(arena->context);
    const WordList list = query.most == 1
                              ? first_word(arena, scratch, language.grammar, query.max_length)
                              : first_words(arena, scratch, language.grammar, query);
    arena_free(scratch);
    return list;
}
