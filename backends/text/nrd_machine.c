/* Machines as arrows. Each kind lists its moves and its own settings; a line that the reader would
 * work out by itself, such as an alphabet that the moves already use up, is left out. */
#include <ctype.h>
#include <string.h>

#include "backends/text/nrd_spelling.h"
#include "lang/ir/label.h"

typedef struct {
    uint32_t from, to;
    const char *label;
} Arrow;

typedef struct {
    Arena *arena;
    VECTOR(Arrow) arrows;
    SymbolRanges read;
    Text settings;
} Listing;

Bundles nrd_bundle_edges(Arena *arena, const Automaton *automaton)
{
    Bundles bundles = {0};
    uint32_t *latest = indices_filled(arena, automaton->states.count, NONE); /* by target */
    for (uint32_t i = 0; i < automaton->edges.count; i++) {
        const Edge *edge = &automaton->edges.items[i];
        if (latest[edge->to] == NONE || bundles.items[latest[edge->to]].from != edge->from) {
            latest[edge->to] = bundles.count;
            PUSH(arena, bundles, (Bundle){.from = edge->from, .to = edge->to});
        }
        PUSH(arena, bundles.items[latest[edge->to]].on, edge->on);
    }
    return bundles;
}

static Names spell_input(Listing *listing, const SymbolRange *ranges, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (ranges[i].first != SYMBOL_EPSILON)
            PUSH(listing->arena, listing->read, ranges[i]);
    return nrd_spell_set(listing->arena, (SymbolSet){ranges, count});
}

static void add_arrow(Listing *listing, uint32_t from, uint32_t to, Names input, const char *effect)
{
    Text label = text_new(listing->arena);
    text_add_joined(&label, input, ", ");
    text_add(&label, effect);
    PUSH(listing->arena, listing->arrows, (Arrow){from, to, label.items});
}

static void add_spaced(Text *text, Word word)
{
    text_add(text, word.count == 0 ? "ε" : "");
    for (uint32_t i = 0; i < word.count; i++) {
        text_add(text, i > 0 ? " " : "");
        nrd_add_symbol(text, word.items[i]);
    }
}

static bool is_all(Word word, int (*has_class)(int), const char *exceptions)
{
    for (uint32_t i = 0; i < word.count; i++)
        if (word.items[i] >= 0x80 || !has_class((int)word.items[i]) ||
            strchr(exceptions, (int)word.items[i]))
            return false;
    return word.count > 0;
}

static void add_symbol_setting(Listing *listing, const char *keyword, Symbol symbol)
{
    text_format(&listing->settings, NRD_INDENT "%s ", keyword);
    nrd_add_symbol(&listing->settings, symbol);
    text_add_char(&listing->settings, '\n');
}

/* ---- Each kind */

static void list_automaton(Listing *listing, const Automaton *automaton)
{
    const Bundles bundles = nrd_bundle_edges(listing->arena, automaton);
    for (uint32_t i = 0; i < bundles.count; i++) {
        const Bundle *bundle = &bundles.items[i];
        add_arrow(listing, bundle->from, bundle->to,
                  spell_input(listing, bundle->on.items, bundle->on.count), "");
    }
}

static void list_twoway(Listing *listing, const TwoWay *twoway)
{
    for (uint32_t i = 0; i < twoway->moves.count; i++) {
        const TwoWayMove *move = &twoway->moves.items[i];
        add_arrow(listing, move->from, move->to, spell_input(listing, &move->on, 1),
                  format_string(listing->arena, " / %c", direction_letter(move->direction)));
    }
}

static const char *spell_output(Arena *arena, const char *separator, Word output)
{
    Text text = text_new(arena);
    text_add(&text, separator);
    if (output.count > 1 && !word_has_word_symbols(output))
        nrd_add_quoted(&text, output.items, output.count, '"');
    else
        add_spaced(&text, output);
    return text.items;
}

static void list_transducer(Listing *listing, const Transducer *transducer)
{
    for (uint32_t i = 0; i < transducer->moves.count; i++) {
        const TransducerMove *move = &transducer->moves.items[i];
        add_arrow(listing, move->from, move->to, spell_input(listing, &move->on, 1),
                  transducer->state_outputs ? ""
                                            : spell_output(listing->arena, " / ", move->output));
    }
}

static SymbolSet stack_symbols(Arena *arena, const Pda *pda)
{
    const Interner *symbols = pda_number_symbols(arena, pda);
    SymbolRanges ranges = {0};
    for (uint32_t i = 0; i < interner_count(symbols); i++)
        PUSH(arena, ranges,
             (SymbolRange){symbol_numbered(symbols, i), symbol_numbered(symbols, i)});
    return symbol_set_from(arena, ranges.items, ranges.count);
}

static void add_stack_word(Text *text, const char *separator, Word word, bool may_join)
{
    text_add(text, separator);
    if (may_join && is_all(word, isupper, ""))
        word_write(text, word, false);
    else
        add_spaced(text, word);
}

static void list_pda(Listing *listing, const Pda *pda)
{
    const SymbolSet symbols = stack_symbols(listing->arena, pda);
    const bool has_words = symbol_set_has_words(symbols);
    const bool may_join = !has_words && !symbol_set_has_words(pda->alphabet);
    if (pda->acceptance != PDA_BY_STATE)
        text_format(&listing->settings, NRD_INDENT "acceptance %s\n",
                    pda_acceptance_names[pda->acceptance]);
    if (pda->stack_count > 1)
        text_format(&listing->settings, NRD_INDENT "stacks %u\n", pda->stack_count);
    if (has_words)
        nrd_add_list(&listing->settings, "stack-alphabet", nrd_spell_set(listing->arena, symbols));
    if (pda->bottom != SYMBOL_EPSILON)
        add_symbol_setting(listing, "bottom", pda->bottom);
    for (uint32_t i = 0; i < pda->moves.count; i++) {
        const PdaMove *move = &pda->moves.items[i];
        Text effect = text_new(listing->arena);
        for (uint32_t stack = 0; stack < pda->stack_count; stack++) {
            add_stack_word(&effect, ", ", move->pop[stack], may_join);
            add_stack_word(&effect, " / ", move->push[stack], may_join);
        }
        const Names input = spell_input(listing, &move->on, 1);
        for (uint32_t j = 0; j < input.count; j++)
            add_arrow(listing, move->from, move->to, (Names){&input.items[j], 1, 1}, effect.items);
    }
}

static void list_turing(Listing *listing, const Turing *turing)
{
    if (turing->accepts_by_halting)
        text_add(&listing->settings, NRD_INDENT "acceptance halting\n");
    if (turing->shape != TAPE_TWO_WAY)
        text_format(&listing->settings, NRD_INDENT "tape %s\n", tape_shape_names[turing->shape]);
    if (turing->tape_count > 1)
        text_format(&listing->settings, NRD_INDENT "tapes %u\n", turing->tape_count);
    bool reads_blank = false;
    for (uint32_t i = 0; i < turing->moves.count; i++) {
        const TuringMove *move = &turing->moves.items[i];
        Text effect = text_new(listing->arena);
        for (uint32_t tape = 0; tape < turing->tape_count; tape++) {
            text_add(&effect, tape > 0 ? ", " : "");
            nrd_add_symbol(&effect, move->actions[tape].read);
            text_add(&effect, " / ");
            nrd_add_symbol(&effect, move->actions[tape].write);
            text_format(&effect, " %c", direction_letter(move->actions[tape].direction));
        }
        add_arrow(listing, move->from, move->to, (Names){0}, effect.items);
        reads_blank |= move->actions[0].read == turing->blank;
    }
    if (turing->blank != '_' || !reads_blank)
        add_symbol_setting(listing, "blank", turing->blank);
}

/* Letters and digits go side by side, but for those of `eps`. */
static void add_half(Listing *listing, Word half, bool may_join)
{
    if (may_join && is_all(half, isalnum, "p"))
        word_write(&listing->settings, half, false);
    else
        add_spaced(&listing->settings, half);
    for (uint32_t i = 0; i < half.count; i++)
        PUSH(listing->arena, listing->read, (SymbolRange){half.items[i], half.items[i]});
}

static void list_pcp(Listing *listing, const Pcp *pcp)
{
    const bool may_join = !symbol_set_has_words(pcp->alphabet);
    for (uint32_t i = 0; i < pcp->dominoes.count; i++) {
        text_add(&listing->settings, NRD_INDENT);
        add_half(listing, pcp->dominoes.items[i].top, may_join);
        text_add(&listing->settings, " / ");
        add_half(listing, pcp->dominoes.items[i].bottom, may_join);
        text_add_char(&listing->settings, '\n');
    }
}

/* ---- What they share */

static void add_alphabet(Text *text, Listing *listing, Language language)
{
    Arena *arena = listing->arena;
    const SymbolSet alphabet = language.kind == KIND_AUTOMATON
                                   ? automaton_printed_alphabet(arena, language.automaton)
                                   : language_alphabet(arena, language);
    const SymbolSet read = symbol_set_from(arena, listing->read.items, listing->read.count);
    const bool is_implied = language.kind == KIND_TURING ? language.turing->runs_any_tape
                                                         : symbol_set_equal(alphabet, read) &&
                                                               !(language.kind == KIND_PCP &&
                                                                 symbol_set_has_words(alphabet));
    if (!is_implied)
        nrd_add_list(text, "alphabet",
                     nrd_spell_set(arena, symbol_set_union(arena, alphabet, read)));
}

/* Spells every state, and adds a `states` line if the reader would miss one or doubt it. */
static Names add_states(Text *text, const Listing *listing, const States *states)
{
    Arena *arena = listing->arena;
    bool *left = NEW_ARRAY(arena, bool, states->count);
    bool *entered = NEW_ARRAY(arena, bool, states->count);
    for (uint32_t i = 0; i < listing->arrows.count; i++)
        left[listing->arrows.items[i].from] = entered[listing->arrows.items[i].to] = true;

    const Interner *table = states_name_table(arena, states);
    const Names names = {NEW_ARRAY(arena, const char *, states->count), states->count,
                         states->count};
    bool has_idle = false, has_dead_set = false, has_plain = false;
    for (uint32_t state = 0; state < states->count; state++) {
        const char *name = interner_name(table, state);
        const bool is_set = name[0] == '{', is_idle = !left[state] && !entered[state];
        names.items[state] =
            is_set && is_idle ? nrd_quote_name(arena, name) : nrd_spell_state(arena, name);
        has_idle |= is_idle;
        has_dead_set |= is_set && !left[state] && !states_accepts(states, state);
        has_plain |= !is_set;
    }
    if ((has_idle && states->count > 1) || (has_dead_set && has_plain))
        nrd_add_list(text, "states", names);
    return names;
}

static void add_roles(Text *text, Arena *arena, Language language, Names names)
{
    const States *states = language_states(language);
    Names starts = {0}, accepting = {0};
    for (uint32_t i = 0; i < states->starts.count; i++)
        PUSH(arena, starts, names.items[states->starts.items[i]]);
    for (uint32_t state = 0; state < states->count && !language_is_transducer(language); state++)
        if (states_accepts(states, state))
            PUSH(arena, accepting, names.items[state]);
    nrd_add_list(text, "start", starts);
    if (accepting.count > 0)
        nrd_add_list(text, "accept", accepting);
    for (uint32_t state = 0; language.kind == KIND_MOORE && state < states->count; state++)
        text_format(text, NRD_INDENT "output %s%s\n", names.items[state],
                    spell_output(arena, " : ", language.transducer->state_outputs[state]));
}

static void add_arrows(Text *text, const Listing *listing, Names names)
{
    size_t from_width = 0, to_width = 0;
    for (uint32_t i = 0; i < listing->arrows.count; i++) {
        from_width = nrd_column_width(from_width, names.items[listing->arrows.items[i].from]);
        to_width = nrd_column_width(to_width, names.items[listing->arrows.items[i].to]);
    }
    for (uint32_t i = 0; i < listing->arrows.count; i++) {
        const Arrow *arrow = &listing->arrows.items[i];
        text_add(text, NRD_INDENT);
        nrd_add_padded(text, names.items[arrow->from], from_width);
        text_add(text, " -> ");
        nrd_add_padded(text, names.items[arrow->to], to_width);
        text_format(text, " : %s\n", arrow->label);
    }
}

void nrd_add_machine(Text *text, Arena *arena, Language language)
{
    Listing listing = {.arena = arena, .settings = text_new(arena)};
    switch (language.kind) {
    case KIND_AUTOMATON: list_automaton(&listing, language.automaton); break;
    case KIND_TWOWAY: list_twoway(&listing, language.twoway); break;
    case KIND_PDA: list_pda(&listing, language.pda); break;
    case KIND_TURING: list_turing(&listing, language.turing); break;
    case KIND_PCP: list_pcp(&listing, language.pcp); break;
    default: list_transducer(&listing, language.transducer); break;
    }
    add_alphabet(text, &listing, language);
    Names names = {0};
    if (language_states(language)) {
        names = add_states(text, &listing, language_states(language));
        add_roles(text, arena, language, names);
    }
    text_add(text, text_string(&listing.settings));
    add_arrows(text, &listing, names);
}
