#include <string.h>

#include "tests/support/machine_oracle.h"

static const char *const state_names[] = {"begin", "done", "begin_1", "end"};

static char pick(Random *random, const char *choices)
{
    return choices[random_below(random, (uint32_t)strlen(choices))];
}

static const char *pick_word(Arena *arena, Random *random, const char *letters, uint32_t least,
                             uint32_t most)
{
    Text word = text_new(arena);
    for (uint32_t length = least + random_below(random, most - least + 1); length > 0; length--)
        text_add_char(&word, pick(random, letters));
    return word.count > 0 ? text_string(&word) : "ε";
}

static uint32_t begin_machine(Text *text, Random *random, const char *kind, bool has_accepting)
{
    const uint32_t count = 2 + random_below(random, 3);
    text_format(text, "%s M {\n  alphabet a b\n  start begin\n", kind);
    if (has_accepting)
        text_format(text, "  accept %s\n", state_names[random_below(random, 8) ? count - 1 : 0]);
    return count;
}

static void begin_move(Text *text, Random *random, uint32_t state_count)
{
    const uint32_t from = random_below(random, state_count);
    text_format(text, "\n  %s -> %s : ", state_names[from],
                state_names[random_below(random, state_count)]);
}

static const char *finish(Text *text)
{
    text_add(text, "\n}\n");
    return text_string(text);
}

const char *random_pda(Arena *arena, Random *random, uint32_t stack_count)
{
    static const char *const modes[] = {"state", "stack", "both"};
    static const char *const reads[] = {"a", "b", "a", "b", "[ab]", "ε", "ε"};
    Text text = text_new(arena);
    const uint32_t mode = random_below(random, 3);
    const uint32_t count = begin_machine(&text, random, "pda", mode != 1);
    text_format(&text, "  stacks %u\n  acceptance %s\n", stack_count, modes[mode]);
    if (random_below(random, 2))
        text_add(&text, "  bottom Z\n");
    for (uint32_t moves = 3 + random_below(random, 8); moves > 0; moves--) {
        begin_move(&text, random, count);
        text_add(&text, reads[random_below(random, COUNT_OF(reads))]);
        for (uint32_t stack = 0; stack < stack_count; stack++) {
            text_format(&text, ", %s",
                        pick_word(arena, random, "ZZ_", 0, random_below(random, 5) ? 1 : 2));
            text_format(&text, " / %s",
                        pick_word(arena, random, "ZZ_", 0, random_below(random, 3) ? 1 : 4));
        }
    }
    return finish(&text);
}

const char *random_turing(Arena *arena, Random *random, uint32_t tape_count)
{
    static const char *const shapes[] = {"two-way", "one-way", "bounded"};
    Text text = text_new(arena), reads = text_new(arena);
    const bool by_halting = random_below(random, 3) == 0, branches = random_below(random, 3) == 0;
    const uint32_t count = begin_machine(&text, random, "turing", !by_halting),
                   shape = random_below(random, 3);
    text_format(&text, "  tapes %u\n  tape %s\n%s", tape_count, shapes[shape],
                by_halting ? "  acceptance halting\n" : "");
    if (random_below(random, 6) == 0)
        text_add(&text, "  blank b\n");
    Interner *covered = interner_new(arena);
    for (uint32_t moves = 6 + random_below(random, 12 * tape_count); moves > 0; moves--) {
        const uint32_t from = random_below(random, count), known = interner_count(covered);
        text_truncate(&reads, 0);
        for (uint32_t tape = 0; tape < tape_count; tape++)
            text_add_char(&reads, pick(random, tape > 0     ? (shape == 2 ? "____a<>" : "___a")
                                               : shape == 2 ? "aabbX<>"
                                                            : "aabb_X"));
        text_add_char(&reads, (char)('0' + from));
        if (interner_add_name(covered, text_string(&reads)) < known && !branches)
            continue;
        text_format(&text, "\n  %s -> %s : ", state_names[from],
                    state_names[random_below(random, count)]);
        for (uint32_t tape = 0; tape < tape_count; tape++) {
            const char read = reads.items[tape];
            const char write =
                (char)(random_below(random, 2) ? read : pick(random, tape > 0 ? "a_" : "ab_X"));
            text_format(&text, "%s'%c' / '%c' %c", tape > 0 ? ", " : "", read, write,
                        pick(random, "LRRS"));
        }
    }
    return finish(&text);
}

const char *random_twoway(Arena *arena, Random *random)
{
    static const char *const reads[] = {"a", "b", "[ab]"};
    Text text = text_new(arena);
    const uint32_t count = begin_machine(&text, random, "twoway", true);
    for (uint32_t moves = 3 + random_below(random, 9); moves > 0; moves--) {
        begin_move(&text, random, count);
        text_add(&text, reads[random_below(random, COUNT_OF(reads))]);
        text_format(&text, " / %c", pick(random, "LLRRRS"));
    }
    return finish(&text);
}

const char *random_transducer(Arena *arena, Random *random, bool moore)
{
    Text text = text_new(arena);
    const uint32_t count = begin_machine(&text, random, moore ? "moore" : "mealy", false);
    static const char *const outputs[] = {"0", "1", "ε", "0 1"};
    const uint32_t variety = 2 + random_below(random, 3);
    for (uint32_t state = 0; state < count; state++) {
        if (moore)
            text_format(&text, "\n  output %s : %s", state_names[state],
                        outputs[random_below(random, variety)]);
        for (const char *symbol = "ab"; *symbol; symbol++) {
            if (*symbol == "ab"[state % 2] && random_below(random, 5) == 0)
                continue;
            text_format(&text, "\n  %s -> %s : %c", state_names[state],
                        state_names[random_below(random, count)], *symbol);
            if (!moore)
                text_format(&text, " / %s", outputs[random_below(random, variety)]);
        }
    }
    return finish(&text);
}

const char *random_rewriting_grammar(Arena *arena, Random *random, bool context_free)
{
    Text text = text_new(arena);
    const bool shrinks = random_below(random, 2);
    text_format(&text, "grammar M {\n  variables S Z\n  S -> %s",
                pick_word(arena, random, "abSZZ", 1, 3));
    for (uint32_t rules = 3 + random_below(random, 4); rules > 0; rules--) {
        const bool is_long = !context_free && (rules == 1 || random_below(random, 3) == 0);
        const char *neighbour = is_long ? pick_word(arena, random, "abSZ", 1, 1) : "";
        const bool before = random_below(random, 2);
        text_format(&text, "\n  %s%c%s", before ? neighbour : "", pick(random, "SZZ"),
                    before ? "" : neighbour);
        text_format(&text, " -> %s",
                    pick_word(arena, random, "aabbSZ", shrinks ? 0 : 1 + is_long, 2 + (rules & 1)));
    }
    return finish(&text);
}

const char *random_pcp(Arena *arena, Random *random)
{
    Text text = text_new(arena);
    text_add(&text, "pcp M {");
    for (uint32_t dominoes = 2 + random_below(random, 3); dominoes > 0; dominoes--) {
        text_format(&text, "\n  %s", pick_word(arena, random, "aaab", 1, 2));
        text_format(&text, " / %s", pick_word(arena, random, "aaab", 0, 2));
    }
    return finish(&text);
}
