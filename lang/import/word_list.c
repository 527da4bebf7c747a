/* A state of the trie is the stretch of the list whose words start with its prefix. Sorting each
 * stretch by its next symbol gives the state's edges in order, so no table of children is needed.
 */
#include "lang/import/word_list.h"

#include <ctype.h>
#include <unistr.h>

#include "lang/base/source_file.h"

enum { INSERTION_SORT_LIMIT = 16 };

/* What is left of a word, after the symbol `next`. */
typedef struct {
    uint32_t offset, end;
    Symbol next; /* SYMBOL_EPSILON at the end of the word */
} Suffix;

typedef struct {
    uint32_t first, end;
} Stretch;

typedef VECTOR(Suffix) Suffixes;

/* What is likely a slip in this line, or NULL. `nerode words` puts the empty word first. */
static const char *likely_slip(Location line)
{
    if (line.length == 0)
        return line.offset > 0 ? "an empty line adds the empty word to the list" : NULL;
    const char *text = line.source->text + line.offset;
    return isblank((unsigned char)text[0]) || isblank((unsigned char)text[line.length - 1])
               ? "the blanks at the ends of a line are part of its word"
               : NULL;
}

static Suffixes read_lines(Arena *arena, const Source *source)
{
    Suffixes words = {0};
    const char *warned_of = NULL;
    Location line;
    for (uint32_t next = 0; source_next_line(source, &next, &line);) {
        const char *slip = likely_slip(line);
        if (slip && slip != warned_of) {
            context_report(arena->context, SEVERITY_WARNING, line, "%s", slip);
            warned_of = slip;
        }
        PUSH(arena, words, (Suffix){line.offset, line.offset + line.length, 0});
    }
    return words;
}

static void advance(Suffix *word, const uint8_t *text, bool bytes)
{
    if (word->offset == word->end)
        word->next = SYMBOL_EPSILON;
    else if (bytes || text[word->offset] < 0x80)
        word->next = text[word->offset++];
    else
        word->offset +=
            (uint32_t)u8_mbtouc(&word->next, text + word->offset, word->end - word->offset);
}

static int compare_next(const void *left, const void *right)
{
    return ORDER(((const Suffix *)left)->next, ((const Suffix *)right)->next);
}

static void sort_by_next(Suffix *words, uint32_t count)
{
    if (count > INSERTION_SORT_LIMIT) {
        sort_items(words, count, sizeof *words, compare_next);
        return;
    }
    for (uint32_t i = 1; i < count; i++) {
        const Suffix word = words[i];
        uint32_t at = i;
        for (; at > 0 && words[at - 1].next > word.next; at--)
            words[at] = words[at - 1];
        words[at] = word;
    }
}

const Automaton *word_list_read(Arena *arena, const Source *source)
{
    Arena *scratch = arena_new(arena->context);
    const Suffixes list = read_lines(scratch, source);
    Suffix *words = list.items;
    VECTOR(Stretch) stretches = {0};
    PUSH(scratch, stretches, (Stretch){0, list.count});
    Automaton *trie = NEW(arena, Automaton);
    PUSH(arena, trie->states.starts, states_add(arena, &trie->states, false));

    for (uint32_t state = 0; state < stretches.count && list.count > 0; state++) {
        const Stretch stretch = stretches.items[state];
        for (uint32_t i = stretch.first; i < stretch.end; i++)
            advance(&words[i], (const uint8_t *)source->text, arena->context->bytes);
        sort_by_next(words + stretch.first, stretch.end - stretch.first);

        for (uint32_t first = stretch.first, end = first; first < stretch.end; first = end) {
            const Symbol symbol = words[first].next;
            while (end < stretch.end && words[end].next == symbol)
                end++;
            if (symbol == SYMBOL_EPSILON) {
                trie->states.accepting.items[state] = true;
            } else {
                PUSH(scratch, stretches, (Stretch){first, end});
                automaton_add_edge(arena, trie, state, states_add(arena, &trie->states, false),
                                   (SymbolRange){symbol, symbol});
            }
        }
    }
    arena_free(scratch);
    return automaton_finish(arena, trie);
}
