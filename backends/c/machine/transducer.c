/* A Mealy or Moore machine as tables, with no heap: P_translate, and a step at a time. */
#include "backends/c/machine/print.h"
#include "lang/ir/label.h"
#include "runtime/machine/move_index.h"

typedef struct {
    Arena *arena;
    bool spaced;
    Interner *known;
    Lists texts;
} Outputs;

static uint32_t output_number(Outputs *outputs, Word word)
{
    const uint32_t number = interner_add(outputs->known, word.items, word.count * sizeof(Symbol));
    if (number < outputs->texts.starts.count)
        return number;
    Text text = text_new(outputs->arena);
    word_write(&text, word, outputs->spaced);
    lists_begin(outputs->arena, &outputs->texts);
    for (uint32_t i = 0; i < text.count; i++)
        PUSH(outputs->arena, outputs->texts.items, (unsigned char)text.items[i]);
    return number;
}

/* The tables are searched for the last range that starts in time, so none may lie within another.
 * That happens only where a move was written twice. */
static Indices order_moves(Arena *arena, const Transducer *transducer)
{
    const MoveIndex index = move_index_of(arena, language_transducer(transducer));
    const TransducerMove *previous = NULL;
    Indices order = {0};
    for (uint32_t i = 0; i < index.entries.count; i++) {
        const TransducerMove *move = &transducer->moves.items[index.entries.items[i].move];
        if (previous && previous->from == move->from && previous->on.last >= move->on.last)
            continue;
        PUSH(arena, order, index.entries.items[i].move);
        previous = move;
    }
    return order;
}

static void print_tables(CUnit *unit, const Transducer *transducer)
{
    Arena *arena = unit->arena;
    const Indices order = order_moves(arena, transducer);
    print_move_targets(unit, language_transducer(transducer), order);
    print_move_ranges(unit, language_transducer(transducer), order);

    Outputs outputs = {
        arena, transducer_output_is_spaced(transducer), interner_new(arena), {{0}, {0}}};
    c_write(unit, "enum { P_FIRST_OUTPUT = %u };\n",
            output_number(&outputs, transducer_first_output(transducer)));
    uint32_t *numbers = NEW_ARRAY(arena, uint32_t, order.count);
    for (uint32_t i = 0; i < order.count; i++)
        numbers[i] = output_number(
            &outputs, transducer_move_output(transducer, &transducer->moves.items[order.items[i]]));
    c_write_table(unit, "By move, the number of its output.", "P_move_output", numbers,
                  order.count);
    print_lists(unit, &outputs.texts, "The text of each output.", "P_output_start",
                "P_output_bytes");
    c_set_switch(unit, "P_OUTPUT_IS_SPACED", outputs.spaced);
}

void print_transducer(CUnit *unit, const Transducer *transducer)
{
    c_declare(unit,
              "/* The machine between two symbols. `output` is what it has just written; it is "
              "constant text\n * with no terminator. */\n"
              "typedef struct {\n    uint32_t state;\n    const char *output;\n"
              "    size_t output_size;\n} P_machine;\n");
    print_tables(unit, transducer);
    print_reader(unit, transducer->alphabet);
    c_embed(unit, "machine/transducer.h");

    c_begin_function(unit, "Gives 1 if the machine can read all of s[0..n), else 0.",
                     "int P_match(const char *s, size_t n)");
    c_write(unit, "    return P_translate_text(s, n, NULL, 0, NULL);\n}\n");
    c_begin_function(
        unit,
        "As P_match, and writes the output to out[0..capacity), with no terminator. If "
        "size is not null it gets the output's full size, which may be more than "
        "capacity. After a 0, the output is that of what could be read.",
        "int P_translate(const char *s, size_t n, char *out, size_t capacity, size_t *size)");
    c_write(unit, "    return P_translate_text(s, n, out, capacity, size);\n}\n");
    c_begin_function(unit, "Starts a machine. A Moore machine writes its first output here.",
                     "void P_start(P_machine *machine)");
    c_write(unit, "    P_enter_start(machine);\n}\n");
    c_begin_function(
        unit,
        "Reads one symbol: a character is its code point. Gives 0, with the state as it "
        "was and no output, if there is no move on it.",
        "int P_step(P_machine *machine, uint32_t symbol)");
    c_write(unit, "    return P_take_move(machine, symbol);\n}\n");
    if (!symbol_set_has_words(transducer->alphabet))
        return;
    c_begin_function(unit, "The symbol with this name, for P_step.",
                     "uint32_t P_symbol(const char *s, size_t n)");
    c_write(unit, "    return P_find_word((const unsigned char *)s, n);\n}\n");
}
