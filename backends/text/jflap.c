#include "backends/text/jflap.h"

#include <math.h>
#include <string.h>
#include <unistr.h>

#include "backends/graph/lettering.h"
#include "lang/ir/label.h"

enum { MARGIN = 80, WIDEST_WRITTEN_OUT = 256, MOST_TAPES = 5, CAPITALS = 26, SHORTEST_CLASS = 5 };

/* JFLAP draws states larger than Graphviz does. */
#define SCALE 1.6

typedef struct {
    Text *text;
    Arena *arena;
    Interner *renamed; /* symbols, and beside them what they are written as */
    Word new_names;
    bool is_transducer; /* it has no final states, and its labels may be words */
} Writer;

static _Noreturn void refuse(const Writer *writer, const char *what)
{
    context_fail(writer->arena->context, STATUS_BAD_INPUT, NOWHERE, "JFLAP has no way to say %s",
                 lettering_visible(writer->arena, what));
}

/* XML has no controls, and a Java character has 16 bits. */
static bool is_character(Symbol symbol)
{
    return (symbol >= ' ' || symbol == '\t' || symbol == '\n' || symbol == '\r') && symbol < 0xFFFE;
}

static void add_character(Text *text, Symbol symbol)
{
    if (symbol < ' ' || (symbol < 0x80 && strchr("<>&\"", (int)symbol)))
        text_format(text, "&#%u;", symbol);
    else
        text_add_code_point(text, symbol);
}

static void add_name(Text *text, const char *name)
{
    ucs4_t character;
    for (const uint8_t *at = (const uint8_t *)name; (at = u8_next(&character, at));)
        add_character(text, is_character(character) || character > 0xFFFF ? character : 0xFFFD);
}

static void add_word(Writer *writer, const char *tag, const char *attributes, Word word)
{
    text_format(writer->text, "<%s%s>", tag, attributes);
    for (uint32_t i = 0; i < word.count; i++) {
        if (!is_character(word.items[i]))
            refuse(writer, format_string(writer->arena,
                                         "the symbol %s, as its symbols are single characters",
                                         label_symbol(writer->arena, word.items[i])));
        add_character(writer->text, word.items[i]);
    }
    text_format(writer->text, "</%s>", tag);
}

static void add_symbol(Writer *writer, const char *tag, const char *attributes, Symbol symbol)
{
    add_word(writer, tag, attributes, (Word){&symbol, symbol != SYMBOL_EPSILON, 1});
}

/* ---- Symbols of the machine's own */

static void rename_symbol(Writer *writer, Symbol symbol, Symbol new_name)
{
    if (symbol_add_number(writer->renamed, symbol) == writer->new_names.count)
        PUSH(writer->arena, writer->new_names, new_name);
}

/* Gives each of `symbols` that is `reserved`, or no character, a character that is free. */
static void rename_where_needed(Writer *writer, const Interner *symbols, const char *reserved)
{
    Symbol free_name = 'A';
    for (uint32_t i = 0; i < interner_count(symbols); i++) {
        const Symbol symbol = symbol_numbered(symbols, i);
        if ((is_character(symbol) && !u8_strchr((const uint8_t *)reserved, symbol)) ||
            symbol_number(writer->renamed, symbol) != NONE)
            continue;
        while (symbol_number(symbols, free_name) != NONE || (free_name >= 'Z' && free_name < U'一'))
            free_name++;
        rename_symbol(writer, symbol, free_name++);
    }
}

static Symbol name_of(const Writer *writer, Symbol symbol)
{
    const uint32_t number = symbol_number(writer->renamed, symbol);
    return number < writer->new_names.count ? writer->new_names.items[number] : symbol;
}

static Word renamed_word(const Writer *writer, Word word)
{
    Word renamed = {0};
    for (uint32_t i = 0; i < word.count; i++)
        PUSH(writer->arena, renamed, name_of(writer, word.items[i]));
    return renamed;
}

/* ---- Machines */

static void begin_state(Writer *writer, uint32_t id, const char *name, Position at)
{
    text_format(writer->text, "\t\t<state id=\"%u\" name=\"", id);
    add_name(writer->text, name);
    text_format(writer->text, "\"><x>%ld.0</x><y>%ld.0</y>", lround(at.x * SCALE) + MARGIN,
                lround(at.y * SCALE) + MARGIN);
}

/* One that the machine does not have, in the corner. Its id is the number of states. */
static void add_extra_state(Writer *writer, const States *states, const char *name,
                            const char *mark)
{
    Interner *names = states_name_table(writer->arena, states);
    begin_state(writer, states->count, interner_name(names, interner_add_fresh_name(names, name)),
                (Position){-25, -25});
    text_format(writer->text, "%s</state>\n", mark);
}

static void add_states(Writer *writer, Language machine, const DrawOptions *options)
{
    const States *states = language_states(machine);
    const Position *positions =
        graph_placement(writer->arena, diagram_of(writer->arena, machine, NULL), options).nodes;
    for (uint32_t state = 0; state < states->count; state++) {
        begin_state(writer, state, states_name(writer->arena, states, state), positions[state]);
        if (states->starts.count == 1 && states->starts.items[0] == state)
            text_add(writer->text, "<initial/>");
        if (states_accepts(states, state) && !writer->is_transducer)
            text_add(writer->text, "<final/>");
        if (machine.kind == KIND_MOORE)
            add_word(writer, "output", "", machine.transducer->state_outputs[state]);
        text_add(writer->text, "</state>\n");
    }
}

static void begin_transition(Writer *writer, uint32_t from, uint32_t to)
{
    text_format(writer->text, "\t\t<transition><from>%u</from><to>%u</to>", from, to);
}

/* A transition for each symbol. `rest` is what follows the read, already as XML. */
static void add_transitions(Writer *writer, Edge edge, const char *rest)
{
    if (edge.on.last - edge.on.first >= WIDEST_WRITTEN_OUT)
        refuse(writer,
               format_string(writer->arena, "the class %s", label_range(writer->arena, edge.on)));
    for (Symbol symbol = edge.on.first; symbol <= edge.on.last; symbol++) {
        begin_transition(writer, edge.from, edge.to);
        if (symbol_is_word(symbol) && writer->is_transducer) {
            text_add(writer->text, "<read>");
            add_name(writer->text, symbol_word_name(writer->arena->context, symbol));
            text_add(writer->text, "</read>");
        } else {
            add_symbol(writer, "read", "", symbol);
        }
        text_format(writer->text, "%s</transition>\n", rest);
    }
}

static void add_automaton(Writer *writer, const Automaton *automaton)
{
    const States *states = &automaton->states;
    if (states->starts.count > 1)
        add_extra_state(writer, states, "start", "<initial/>");
    for (uint32_t i = 0; i < states->starts.count && states->starts.count > 1; i++)
        add_transitions(writer, (Edge){states->count, states->starts.items[i], RANGE_EPSILON}, "");

    for (uint32_t i = 0; i < automaton->edges.count; i++) {
        const Edge edge = automaton->edges.items[i];
        if (edge.on.last - edge.on.first + 1 < SHORTEST_CLASS) {
            add_transitions(writer, edge, "");
            continue;
        }
        begin_transition(writer, edge.from, edge.to);
        add_word(writer, "read", "",
                 (Word){(Symbol[]){'[', edge.on.first, '-', edge.on.last, ']'}, 5, 5});
        text_add(writer->text, "</transition>\n");
    }
}

static const char *word_xml(const Writer *writer, const char *tag, Word word)
{
    Text xml = text_new(writer->arena);
    add_word(&(Writer){.text = &xml, .arena = writer->arena}, tag, "", word);
    return text_string(&xml);
}

static void add_transducer(Writer *writer, const Transducer *transducer)
{
    for (uint32_t i = 0; i < transducer->moves.count; i++) {
        const TransducerMove move = transducer->moves.items[i];
        add_transitions(writer, (Edge){move.from, move.to, move.on},
                        word_xml(writer, "transout", transducer_move_output(transducer, &move)));
    }
}

/* JFLAP's stack starts as Z. That is the bottom symbol, or else one that nothing pops. */
static void add_pda(Writer *writer, const Pda *pda)
{
    if (pda->stack_count > 1)
        refuse(writer, "a second stack");
    rename_symbol(writer, pda->bottom, 'Z');
    rename_where_needed(writer, pda_number_symbols(writer->arena, pda), "Z");

    /* A file with no final state is taken to accept by empty stack. */
    if (!memchr(pda->states.accepting.items, true, pda->states.count))
        add_extra_state(writer, &pda->states, "never", "<final/>");
    for (uint32_t i = 0; i < pda->moves.count; i++) {
        const PdaMove move = pda->moves.items[i];
        add_transitions(
            writer, (Edge){move.from, move.to, move.on},
            format_string(writer->arena, "%s%s",
                          word_xml(writer, "pop", renamed_word(writer, move.pop[0])),
                          word_xml(writer, "push", renamed_word(writer, move.push[0]))));
    }
}

/* The input cannot be renamed, and a JFLAP file has no alphabet to narrow it. */
static void check_input(const Writer *writer, const Turing *turing, const Interner *symbols)
{
    for (uint32_t i = 0; i < interner_count(symbols); i++) {
        const Symbol symbol = symbol_numbered(symbols, i);
        if (symbol_set_has(turing->alphabet, symbol) && name_of(writer, symbol) != symbol)
            refuse(writer, format_string(writer->arena, "the input symbol %s",
                                         label_symbol(writer->arena, symbol)));
    }
    if (!turing->runs_any_tape)
        context_report(writer->arena->context, SEVERITY_NOTE, NOWHERE,
                       "a JFLAP file has no input alphabet, so it may also accept words with "
                       "symbols outside %s",
                       label_set(writer->arena, turing->alphabet));
}

static void add_turing(Writer *writer, const Turing *turing)
{
    if (turing->shape != TAPE_TWO_WAY || turing->tape_count > MOST_TAPES)
        refuse(writer,
               turing->shape != TAPE_TWO_WAY ? "a tape with an end" : "more than five tapes");
    const Interner *symbols = turing_number_symbols(writer->arena, turing);
    rename_symbol(writer, turing->blank, SYMBOL_EPSILON);
    rename_where_needed(writer, symbols, "~!□");
    check_input(writer, turing, symbols);

    for (uint32_t i = 0; i < turing->moves.count; i++) {
        const TuringMove move = turing->moves.items[i];
        begin_transition(writer, move.from, move.to);
        for (uint32_t tape = 0; tape < turing->tape_count; tape++) {
            const char *number = turing->tape_count > 1
                                     ? format_string(writer->arena, " tape=\"%u\"", tape + 1)
                                     : "";
            add_symbol(writer, "read", number, name_of(writer, move.actions[tape].read));
            add_symbol(writer, "write", number, name_of(writer, move.actions[tape].write));
            add_symbol(writer, "move", number,
                       (Symbol)direction_letter(move.actions[tape].direction));
        }
        text_add(writer->text, "</transition>\n");
    }
}

/* ---- Grammars */

static Symbol take_capital(Writer *writer, bool taken[CAPITALS], Symbol wanted)
{
    uint32_t letter = wanted - 'A';
    if (letter >= CAPITALS || taken[letter])
        for (letter = 0; letter < CAPITALS && taken[letter];)
            letter++;
    if (letter == CAPITALS)
        refuse(writer, "more than 26 variables and classes");
    taken[letter] = true;
    return 'A' + letter;
}

/* Names every variable and class with a capital. Those that have one for a name keep it. */
static void name_by_capitals(Writer *writer, const Grammar *grammar)
{
    bool taken[CAPITALS] = {false};
    for (int long_names = 0; long_names < 2; long_names++) {
        for (GrammarSymbol variable = 0; variable < grammar_variable_count(grammar); variable++) {
            const char *name = interner_name(grammar->variables, variable);
            if ((name[0] < 'A' || name[0] > 'Z' || name[1]) == long_names)
                rename_symbol(writer, variable,
                              take_capital(writer, taken, (unsigned char)name[0]));
        }
    }
    for (uint32_t terminal = 0; terminal < interner_count(grammar->terminals); terminal++) {
        const SymbolSet symbols = grammar_terminal_symbols(grammar, terminal);
        if (symbol_set_intersection(writer->arena, symbols,
                                    symbol_set_range(writer->arena, 'A', 'Z'))
                    .count > 0 ||
            symbol_set_has(symbols, U'λ') || symbol_set_has(symbols, U'ε') ||
            symbol_set_size(symbols) > WIDEST_WRITTEN_OUT)
            refuse(writer, format_string(writer->arena, "the terminal %s",
                                         label_set(writer->arena, symbols)));
        rename_symbol(writer, terminal | TERMINAL_BIT,
                      symbol_set_size(symbols) == 1 ? symbols.ranges[0].first
                                                    : take_capital(writer, taken, 0));
    }
}

static void add_production(Writer *writer, Word left, Word right)
{
    text_format(writer->text, "\t<production>%s%s</production>\n", word_xml(writer, "left", left),
                word_xml(writer, "right", right));
}

static void add_grammar(Writer *writer, const Grammar *grammar)
{
    if (grammar->lexer)
        refuse(writer, "a grammar over a lexer");
    name_by_capitals(writer, grammar);

    /* The first rule names the start, so a start without rules gets one that changes nothing. */
    const Word start = {&(Symbol){name_of(writer, grammar->start)}, 1, 1};
    const uint32_t size_before = writer->text->count;
    for (int others = 0; others < 2; others++) {
        if (others && writer->text->count == size_before)
            add_production(writer, start, start);
        for (uint32_t i = 0; i < grammar->rules.count; i++) {
            const Rule rule = grammar->rules.items[i];
            const Word left = renamed_word(writer, (Word){rule.left.items, rule.left.count, 0});
            if ((word_compare(left, start) != 0) == others)
                add_production(writer, left,
                               renamed_word(writer, (Word){rule.right.items, rule.right.count, 0}));
        }
    }
    for (uint32_t terminal = 0; terminal < interner_count(grammar->terminals); terminal++) {
        const SymbolSet symbols = grammar_terminal_symbols(grammar, terminal);
        const Word class = {&(Symbol){name_of(writer, terminal | TERMINAL_BIT)}, 1, 1};
        for (uint32_t i = 0; i < symbols.count && symbol_set_size(symbols) > 1; i++)
            for (Symbol symbol = symbols.ranges[i].first; symbol <= symbols.ranges[i].last;
                 symbol++)
                add_production(writer, class, (Word){&symbol, 1, 1});
    }
}

void jflap_write(Text *text, Language language, const DrawOptions *options)
{
    Writer writer = {
        text, text->arena, interner_new(text->arena), {0}, language_is_transducer(language)};
    text_format(text,
                "<?xml version=\"1.0\" encoding=\"UTF-8\" "
                "standalone=\"no\"?>\n<structure>\n\t<type>%s</type>\n",
                language.kind == KIND_AUTOMATON ? "fa" : kind_keyword(language.kind));
    if (language.kind == KIND_GRAMMAR) {
        add_grammar(&writer, language.grammar);
        text_add(text, "</structure>\n");
        return;
    }
    if (language.kind == KIND_TURING && language.turing->tape_count > 1)
        text_format(text, "\t<tapes>%u</tapes>\n", language.turing->tape_count);
    text_add(text, "\t<automaton>\n");
    add_states(&writer, language, options);
    switch (language.kind) {
    case KIND_AUTOMATON: add_automaton(&writer, language.automaton); break;
    case KIND_PDA: add_pda(&writer, language.pda); break;
    case KIND_TURING: add_turing(&writer, language.turing); break;
    default: add_transducer(&writer, language.transducer);
    }
    text_add(text, "\t</automaton>\n</structure>\n");
}
