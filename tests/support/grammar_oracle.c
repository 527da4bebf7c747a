#include "tests/support/grammar_oracle.h"

#include <string.h>

enum { MOST_VARIABLES = 5, LONGEST_RULE = 4 };

static GrammarSymbol random_symbol(Random *random, uint32_t variable_count)
{
    static const uint32_t terminals[] = {0, 0, 0, 1, 1, 1, 2};
    if (random_below(random, 2) == 0)
        return random_below(random, variable_count);
    return TERMINAL_BIT | terminals[random_below(random, COUNT_OF(terminals))];
}

static Grammar *with_terminals(Arena *arena)
{
    Grammar *grammar = grammar_new(arena);
    grammar_terminal(grammar, symbol_set_range(arena, 'a', 'a'));
    grammar_terminal(grammar, symbol_set_range(arena, 'b', 'b'));
    grammar_terminal(grammar, symbol_set_range(arena, 'a', 'b'));
    return grammar;
}

const Grammar *oracle_chained_grammar(Arena *arena, Random *random)
{
    Grammar *grammar = with_terminals(arena);
    const uint32_t count = 6 + random_below(random, 14);
    for (uint32_t variable = 0; variable < count; variable++) {
        grammar_variable(arena, grammar, format_string(arena, "V%u", variable));
        const uint32_t next[] = {variable + 1, random_below(random, 8 * count)};
        for (size_t i = 0; i < COUNT_OF(next); i++)
            if (next[i] < count)
                grammar_add_rule(arena, grammar, variable, &next[i], 1);
        /* Mostly terminals, so that few words have a second way to be made. */
        GrammarSymbol right[LONGEST_RULE];
        for (uint32_t i = 0; i < LONGEST_RULE; i++)
            right[i] = random_below(random, 5) == 0 ? random_below(random, count)
                                                    : TERMINAL_BIT | random_below(random, 2);
        grammar_add_rule(arena, grammar, variable, right, 2 + random_below(random, 3));
    }
    return grammar;
}

const Grammar *oracle_random_grammar(Arena *arena, Random *random)
{
    static const char *const names[MOST_VARIABLES] = {"S", "A", "B", "C", "D"};
    Grammar *grammar = with_terminals(arena);
    const uint32_t count = 1 + random_below(random, MOST_VARIABLES);
    Interner *seen = interner_new(arena);
    for (uint32_t variable = 0; variable < count; variable++) {
        GrammarSymbol rule[1 + LONGEST_RULE] = {grammar_variable(arena, grammar, names[variable])};
        for (uint32_t left = random_below(random, 16) == 0 ? 0 : 2 + random_below(random, 2);
             left > 0; left--) {
            const uint32_t length = random_below(random, LONGEST_RULE + random_below(random, 2));
            for (uint32_t i = 1; i <= length; i++)
                rule[i] = random_symbol(random, count);
            if (interner_add(seen, rule, (1 + length) * sizeof *rule) == grammar->rules.count)
                grammar_add_rule(arena, grammar, variable, rule + 1, length);
        }
    }
    return grammar;
}

static void add_words(ShortWords *words, uint32_t length, uint64_t once, uint64_t twice)
{
    words->twice[length] |= twice | (words->once[length] & once);
    words->once[length] |= once;
}

ShortWords oracle_union(ShortWords left, ShortWords right)
{
    for (uint32_t length = 0; length <= ORACLE_LENGTH; length++)
        add_words(&left, length, right.once[length], right.twice[length]);
    return left;
}

ShortWords oracle_concat(ShortWords left, ShortWords right)
{
    ShortWords both = {0};
    for (uint32_t head = 0; head <= ORACLE_LENGTH; head++) {
        for (uint64_t bits = left.once[head]; bits != 0; bits &= bits - 1) {
            const unsigned word = (unsigned)__builtin_ctzll(bits);
            const uint64_t *twice = left.twice[head] >> word & 1 ? right.once : right.twice;
            for (uint32_t tail = 0; head + tail <= ORACLE_LENGTH; tail++)
                add_words(&both, head + tail, right.once[tail] << (word << tail),
                          twice[tail] << (word << tail));
        }
    }
    return both;
}

static ShortWords words_of_rule(const Grammar *grammar, Phrase right, const ShortWords *known)
{
    ShortWords words = {.once = {1}};
    for (uint32_t i = 0; i < right.count; i++) {
        ShortWords next = {0};
        if (!grammar_is_terminal(right.items[i]))
            next = known[right.items[i]];
        else
            for (Symbol letter = 0; letter < 2; letter++)
                if (symbol_set_has(grammar_terminal_symbols(grammar, right.items[i]), 'a' + letter))
                    next.once[1] |= 1U << letter;
        words = i == 0 ? next : oracle_concat(words, next);
    }
    return words;
}

ShortWords oracle_short_words(Arena *arena, const Grammar *grammar)
{
    const size_t count = grammar_variable_count(grammar);
    ShortWords *known = NEW_ARRAY(arena, ShortWords, count);
    for (;;) {
        ShortWords *next = NEW_ARRAY(arena, ShortWords, count);
        for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
            ShortWords *left = &next[grammar_left(grammar, rule)];
            *left =
                oracle_union(*left, words_of_rule(grammar, grammar_right(grammar, rule), known));
        }
        if (memcmp(known, next, count * sizeof *next) == 0)
            return known[grammar->start];
        known = next;
    }
}

bool oracle_has_word(const uint64_t *by_length, Word word)
{
    unsigned number = 0;
    for (uint32_t i = 0; i < word.count; i++)
        number = number << 1 | (word.items[i] - 'a');
    return by_length[word.count] >> number & 1;
}

const char *oracle_grammar_text(Arena *arena, const Grammar *grammar)
{
    Text text = text_new(arena);
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++)
        text_format(&text, "%s; ", grammar_rule_label(arena, grammar, &grammar->rules.items[rule]));
    return text_string(&text);
}
