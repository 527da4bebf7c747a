/* Pushdown automata. Books write AZ for two stack symbols and Z0 for one, so unless a
 * `stack-alphabet` says which is which, it is worked out from all the moves together. */
#include <ctype.h>

#include "lang/front/nrd/machine.h"
#include "lang/ir/label.h"

typedef struct {
    const Arrow *arrow;
    SymbolSet on;
    Atoms pop[PDA_MOST_STACKS], push[PDA_MOST_STACKS];
} WrittenMove;

typedef struct {
    Machine machine;
    Pda *pda;
    VECTOR(WrittenMove) moves;
    VECTOR(Atoms) fields;
    SymbolRanges popped, spaced, likely; /* names that may be word symbols */
    Spellings words;
    bool has_stack_alphabet;
    SymbolSet stack_alphabet;
} Pushdown;

/* Z0, X_a, open and Expr are; AZ, aZ, 01 and aa are not. */
static bool looks_like_one_name(const char *text)
{
    bool varies = false;
    for (const char *at = text + 1; *at; at++) {
        if (*at == '_')
            return isalpha((unsigned char)text[0]) && at[1];
        if (isupper((unsigned char)*at) || (unsigned char)*at >= 0x80)
            return false;
        varies |= *at != text[0];
    }
    return varies && isalpha((unsigned char)text[0]);
}

static bool adjoins(const Atom *left, const Atom *right)
{
    return left->at.offset + left->at.length == right->at.offset;
}

static void add_symbol(Arena *arena, SymbolRanges *ranges, const Atom *name)
{
    const Symbol symbol = symbol_named(arena->context, name->text);
    if (symbol_is_word(symbol))
        PUSH(arena, *ranges, (SymbolRange){symbol, symbol});
}

/* Notes the names that may be one symbol: those popped alone, and those with others beside them. */
static Atoms read_field(Pushdown *pushdown, Label *label, bool is_pop)
{
    Arena *scratch = pushdown->machine.reading->scratch;
    const Atoms field = label_field(label);
    PUSH(scratch, pushdown->fields, field);
    for (uint32_t i = 0; i < field.count && (is_pop || field.count > 1); i++) {
        const Atom *atom = &field.items[i];
        if (atom->kind != ATOM_BARE || text_is_epsilon(atom->text))
            continue;
        const bool is_spaced = (i > 0 && !adjoins(atom - 1, atom)) ||
                               (i + 1 < field.count && !adjoins(atom, atom + 1));
        if (is_spaced || field.count == 1)
            add_symbol(scratch, is_spaced ? &pushdown->spaced : &pushdown->popped, atom);
        if (looks_like_one_name(atom->text))
            add_symbol(scratch, &pushdown->likely, atom);
    }
    return field;
}

static void read_move(Pushdown *pushdown, const Arrow *arrow)
{
    Label label = label_open(&pushdown->machine, arrow->label, arrow->at,
                             pushdown->pda->stack_count == 1
                                 ? "with one stack a move is  read, pop / push,  as in  a, ε / A"
                                 : "a move has a part for each stack, as in  a, A / B, C / D");
    WrittenMove move = {.arrow = arrow, .on = label_input(&label, true)};
    for (uint32_t stack = 0; stack < pushdown->pda->stack_count; stack++) {
        label_expect(&label, ATOM_COMMA);
        move.pop[stack] = read_field(pushdown, &label, true);
        label_expect(&label, ATOM_SLASH);
        move.push[stack] = read_field(pushdown, &label, false);
    }
    if (label_close(&label))
        PUSH(pushdown->machine.reading->scratch, pushdown->moves, move);
}

static Spellings spellings_of(Pushdown *pushdown, SymbolSet sure, SymbolRanges likely)
{
    Arena *scratch = pushdown->machine.reading->scratch;
    return machine_word_spellings(
        &pushdown->machine,
        symbol_set_union(scratch, sure, symbol_set_from(scratch, likely.items, likely.count)));
}

/* In `S / NP VP` and `NP / …`, NP is surely one symbol. One that only looks like a name is not
 * if each of its characters is also a symbol by itself. */
static Spellings guess_words(Pushdown *pushdown, SymbolSet sure)
{
    Reading *reading = pushdown->machine.reading;
    Arena *scratch = reading->scratch;
    const SymbolSet popped =
        symbol_set_from(scratch, pushdown->popped.items, pushdown->popped.count);
    const SymbolSet spaced =
        symbol_set_from(scratch, pushdown->spaced.items, pushdown->spaced.count);
    sure = symbol_set_union(scratch, sure, symbol_set_intersection(scratch, popped, spaced));
    const Spellings hopeful = spellings_of(pushdown, sure, pushdown->likely);
    bool alone[0x80] = {false};
    for (uint32_t i = 0; i < pushdown->fields.count && pushdown->likely.count > 0; i++) {
        for (uint32_t j = 0; j < pushdown->fields.items[i].count; j++) {
            const Atoms atom = {&pushdown->fields.items[i].items[j], 1, 1};
            const Word word = atom.items->kind == ATOM_BARE || atom.items->size == 1
                                  ? machine_read_word(&pushdown->machine, atom, &hopeful)
                                  : (Word){0};
            for (uint32_t k = 0; k < word.count; k++)
                if (word.items[k] < COUNT_OF(alone))
                    alone[word.items[k]] = true;
        }
    }
    SymbolRanges kept = {0};
    for (uint32_t i = 0; i < pushdown->likely.count; i++) {
        const char *at = symbol_word_name(reading->arena->context, pushdown->likely.items[i].first);
        while (*at > 0 && alone[(unsigned char)*at])
            at++;
        if (*at)
            PUSH(scratch, kept, pushdown->likely.items[i]);
    }
    return spellings_of(pushdown, sure, kept);
}

static Word stack_word(Pushdown *pushdown, Atoms field)
{
    Reading *reading = pushdown->machine.reading;
    const Word word = machine_read_word(&pushdown->machine, field, &pushdown->words);
    for (uint32_t i = 0; i < word.count && pushdown->has_stack_alphabet; i++) {
        if (word.items[i] != SYMBOL_INVALID &&
            !symbol_set_has(pushdown->stack_alphabet, word.items[i])) {
            nrd_error(reading, location_through(field.items[0].at, LAST(field).at),
                      "'%s' is not in the stack alphabet {%s}",
                      label_symbol(reading->scratch, word.items[i]),
                      label_set(reading->scratch, pushdown->stack_alphabet));
            break;
        }
    }
    return word;
}

static void add_moves(Pushdown *pushdown, const WrittenMove *written)
{
    const Machine *machine = &pushdown->machine;
    PdaMove move = {.from = machine_state(machine, written->arrow->from),
                    .to = machine_state(machine, written->arrow->to)};
    for (uint32_t stack = 0; stack < pushdown->pda->stack_count; stack++) {
        move.pop[stack] = stack_word(pushdown, written->pop[stack]);
        move.push[stack] = stack_word(pushdown, written->push[stack]);
    }
    for (uint32_t i = 0; i < written->on.count; i++) {
        move.on = written->on.ranges[i];
        PUSH(machine->reading->arena, pushdown->pda->moves, move);
    }
}

const Pda *nrd_build_pda(Reading *reading)
{
    Pda *pda = NEW(reading->arena, Pda);
    Pushdown pushdown = {.machine = machine_new(reading), .pda = pda};
    Machine *machine = &pushdown.machine;
    machine_list_states(machine);
    pushdown.has_stack_alphabet = reading->block.settings[SETTING_STACK_ALPHABET].count > 0;
    SymbolSet known = machine_declared_symbols(machine, SETTING_STACK_ALPHABET);
    pda->stack_count = setting_count(reading, SETTING_STACKS, PDA_MOST_STACKS);
    pda->acceptance =
        (PdaAcceptance)setting_choice(reading, SETTING_ACCEPTANCE, pda_acceptance_names);
    const Atom *bottom = setting_value(reading, SETTING_BOTTOM);
    pda->bottom = SYMBOL_EPSILON;
    if (bottom && !machine_is_epsilon(machine, bottom)) {
        pda->bottom = nrd_symbol(reading, *bottom);
        known = symbol_set_union(reading->scratch, known,
                                 symbol_set_range(reading->scratch, pda->bottom, pda->bottom));
    }

    for (uint32_t i = 0; i < reading->block.arrows.count; i++)
        read_move(&pushdown, &reading->block.arrows.items[i]);
    pda->states = machine->states;
    pda->alphabet = machine_alphabet(machine);
    pushdown.stack_alphabet = known;
    pushdown.words =
        pushdown.has_stack_alphabet
            ? machine_word_spellings(machine, known)
            : guess_words(&pushdown, symbol_set_union(reading->scratch, known, pda->alphabet));
    for (uint32_t i = 0; i < pushdown.moves.count; i++)
        add_moves(&pushdown, &pushdown.moves.items[i]);
    return pda;
}
