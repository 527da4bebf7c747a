/* A finite set of literals as a hash table, which is far smaller than its DFA.
 *
 * The words are read off the DFA, which has already dropped any that lose to one of higher
 * priority. Of those that are left, the longest that fits the text is the match. */
#include "backends/c/find/literals.h"

enum { LONGEST_WORD = 255, MOST_IN_A_SLOT = 12 };

typedef struct {
    uint32_t slot, length, start; /* in the list's text */
} Entry;

struct WordList {
    Text text;
    VECTOR(Entry) entries;
    uint32_t slot_bits;
};

typedef struct {
    const ByteDfa *dfa;
    WordList *list;
    size_t most_bytes;
    char word[LONGEST_WORD];
} Listing;

static bool list_words(Listing *listing, uint32_t state, uint32_t length)
{
    WordList *list = listing->list;
    if (listing->dfa->match[state] != NONE) {
        PUSH(list->text.arena, list->entries, (Entry){0, length, list->text.count});
        text_add_bytes(&list->text, listing->word, length);
    }
    for (unsigned byte = 0; byte < 256; byte++) {
        uint32_t next = byte_dfa_step(listing->dfa, state, (uint8_t)byte);
        if (next == BYTE_DFA_DEAD)
            continue;
        if (length == LONGEST_WORD)
            return false;
        listing->word[length] = (char)byte;
        if (!list_words(listing, next, length + 1))
            return false;
    }
    return list->text.count <= listing->most_bytes;
}

static uint64_t load(const uint8_t *bytes, uint32_t size)
{
    uint64_t word = 0;
    for (uint32_t i = 0; i < size; i++)
        word |= (uint64_t)bytes[i] << (8 * i);
    return word;
}

/* As P_find_slot_of in runtime/embed/find/words.h. */
static uint32_t slot_of(const uint8_t *word, uint32_t least, uint32_t slot_bits)
{
    uint32_t size = least >= 8 ? 8 : least >= 4 ? 4 : 1;
    uint64_t head = load(word, size), tail = load(word + least - size, size);
    if (size == 1)
        head |= (uint64_t)word[least / 2] << 8;
    return (uint32_t)((head * 0x9e3779b97f4a7c15U + tail * 0xc2b2ae3d27d4eb4fU) >>
                      (64 - slot_bits));
}

static int compare_entries(const void *left, const void *right)
{
    const Entry *a = left, *b = right;
    if (a->slot != b->slot)
        return ORDER(a->slot, b->slot);
    return a->length != b->length ? ORDER(b->length, a->length) : ORDER(a->start, b->start);
}

const WordList *word_list_of(Arena *arena, const ByteDfa *dfa, const Columns *columns,
                             size_t most_bytes)
{
    WordList *list = NEW(arena, WordList);
    list->text = text_new(arena);
    Listing listing = {dfa, list, most_bytes, {0}};
    if (!list_words(&listing, dfa->start[BYTE_KIND_EDGE], 0))
        return NULL;

    list->slot_bits = 6;
    while (1U << list->slot_bits < 2 * list->entries.count)
        list->slot_bits++;
    Entry *entries = list->entries.items;
    for (uint32_t i = 0; i < list->entries.count; i++)
        entries[i].slot = slot_of((const uint8_t *)list->text.items + entries[i].start,
                                  columns->count, list->slot_bits);
    sort_items(entries, list->entries.count, sizeof *entries, compare_entries);
    for (uint32_t i = MOST_IN_A_SLOT; i < list->entries.count; i++)
        if (entries[i].slot == entries[i - MOST_IN_A_SLOT].slot)
            return NULL;
    return list;
}

uint32_t word_list_count(const WordList *list)
{
    return list->entries.count;
}

void c_write_confirm_words(CUnit *unit, const WordList *list)
{
    Arena *scratch = arena_new(unit->arena->context);
    uint32_t slot_count = 1U << list->slot_bits, count = list->entries.count;
    uint32_t *slots = NEW_ARRAY(scratch, uint32_t, slot_count + 1);
    uint32_t *starts = NEW_ARRAY(scratch, uint32_t, count + 1);
    uint32_t *bytes = NEW_ARRAY(scratch, uint32_t, list->text.count);
    for (uint32_t i = 0; i < count; i++) {
        Entry entry = list->entries.items[i];
        slots[entry.slot + 1]++;
        starts[i + 1] = starts[i] + entry.length;
        for (uint32_t j = 0; j < entry.length; j++)
            bytes[starts[i] + j] = (uint8_t)list->text.items[entry.start + j];
    }
    for (uint32_t slot = 0; slot < slot_count; slot++)
        slots[slot + 1] += slots[slot];

    c_write_table(unit, "The words, end to end: by slot, and in a slot the longest first.",
                  "P_find_words", bytes, list->text.count);
    c_write_table(unit, "Where each word starts.", "P_find_word_starts", starts, count + 1);
    c_write_table(unit, "The first word of each slot.", "P_find_slots", slots, slot_count + 1);
    c_write(unit, "#define P_FIND_SLOT_BITS %u\n", list->slot_bits);
    c_embed(unit, "find/words.h");
    arena_free(scratch);
}
