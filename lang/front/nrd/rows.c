/* Rows of symbols: what is pushed, popped or put out, and the halves of a domino. */
#include "lang/front/nrd/machine.h"

Spellings machine_word_spellings(Machine *machine, SymbolSet symbols)
{
    Spellings words = spellings_new(machine->reading->scratch);
    for (uint32_t i = 0; i < symbols.count; i++)
        for (Symbol word = MAX(symbols.ranges[i].first, (Symbol)SYMBOL_FIRST_WORD);
             word <= symbols.ranges[i].last && symbol_is_word(word); word++)
            spellings_add(&words, symbol_word_name(machine->reading->arena->context, word), word);
    return words;
}

static void add_text(Arena *arena, Word *word, const char *text, size_t size)
{
    const Word symbols = word_read(arena, text, size, false);
    for (uint32_t i = 0; i < symbols.count; i++)
        PUSH(arena, *word, symbols.items[i]);
}

/* A character keeps its primes: A'B is two symbols. */
static void add_split(Reading *reading, Word *word, const Atom *atom, const Spellings *words)
{
    Text piece = text_new(reading->scratch);
    const Character *at = plain_characters(reading->scratch, &reading->outline, atom->at).items;
    while (at->plain) {
        Symbol symbol;
        const uint32_t known = spellings_match(words, at, &symbol);
        if (known > 0 && at[known].plain != '\'') {
            PUSH(reading->arena, *word, symbol);
            at += known;
            continue;
        }
        const Character *first = at;
        text_truncate(&piece, 0);
        do
            text_add_code_point(&piece, at++->plain);
        while (at < first + known || at->plain == '\'');
        if (at == first + 1 && reading->arena->context->bytes)
            add_text(reading->arena, word, piece.items, piece.count);
        else
            PUSH(reading->arena, *word, symbol_named(reading->arena->context, piece.items));
    }
}

Word machine_read_word(Machine *machine, Atoms field, const Spellings *words)
{
    Reading *reading = machine->reading;
    Word word = {0};
    for (const Atom *atom = field.items; atom && atom < field.items + field.count; atom++) {
        if (machine_is_epsilon(machine, atom))
            continue;
        if (atom->kind == ATOM_DOUBLE_QUOTED)
            add_text(reading->arena, &word, atom->text, atom->size);
        else if (atom->kind == ATOM_BARE && words && atom->size > 1)
            add_split(reading, &word, atom, words);
        else
            PUSH(reading->arena, word, nrd_symbol(reading, *atom));
    }
    return word;
}
