#include "backends/report/page_data.h"

#include <string.h>

#include "backends/graph/lettering.h"
#include "lang/base/json.h"
#include "lang/ir/label.h"
#include "runtime/machine/history.h"

enum { MOST_SIMULATED_ITEMS = 20000, MOST_SHOWN_CELLS = 60, WIDEST_NAME = 240 };

bool page_can_simulate(Language language)
{
    return language.kind == KIND_AUTOMATON &&
           (uint64_t)language.automaton->states.count + language.automaton->edges.count <=
               MOST_SIMULATED_ITEMS;
}

static void add_comma(Text *text, uint32_t index)
{
    text_add(text, index > 0 ? "," : "");
}

static void add_indices(Text *text, Indices indices)
{
    text_add_char(text, '[');
    for (uint32_t i = 0; i < indices.count; i++)
        text_format(text, "%s%u", i > 0 ? "," : "", indices.items[i]);
    text_add_char(text, ']');
}

static const char *shown(Arena *arena, const char *string)
{
    return lettering_shown(arena, string, WIDEST_NAME);
}

static void add_symbol_labels(Text *text, Arena *arena, const Symbol *symbols, uint32_t count)
{
    Names labels = {0};
    for (uint32_t i = 0; i < count; i++)
        PUSH(arena, labels, shown(arena, label_symbol(arena, symbols[i])));
    json_add_names(text, labels);
}

/* [["coin", 1114112], ...] */
static void add_word_symbols(Text *text, SymbolSet alphabet)
{
    uint32_t count = 0;
    text_add_char(text, '[');
    for (uint32_t i = 0; i < alphabet.count; i++)
        for (Symbol symbol = MAX(alphabet.ranges[i].first, (Symbol)SYMBOL_FIRST_WORD);
             symbol <= alphabet.ranges[i].last; symbol++) {
            add_comma(text, count++);
            text_add_char(text, '[');
            json_add_string(text, symbol_word_name(text->arena->context, symbol));
            text_format(text, ",%u]", symbol);
        }
    text_add_char(text, ']');
}

static void add_automaton(Text *text, Arena *arena, const Automaton *automaton)
{
    const States *states = &automaton->states;
    Names names = {0};
    Indices accepting = {0};
    for (uint32_t state = 0; state < states->count; state++) {
        PUSH(arena, names, shown(arena, states_name(arena, states, state)));
        if (states_accepts(states, state))
            PUSH(arena, accepting, state);
    }
    text_add(text, "{\"names\":");
    json_add_names(text, names);
    text_add(text, ",\"starts\":");
    add_indices(text, states->starts);
    text_add(text, ",\"accepting\":");
    add_indices(text, accepting);
    text_add(text, ",\"wordSymbols\":");
    add_word_symbols(text, automaton->alphabet);
    text_add(text, ",\"edges\":[");
    for (uint32_t i = 0; i < automaton->edges.count; i++) {
        const Edge *edge = &automaton->edges.items[i];
        add_comma(text, i);
        text_format(text, "[%u,%u", edge->from, edge->to);
        if (!edge_is_epsilon(edge))
            text_format(text, ",%u,%u", edge->on.first, edge->on.last);
        text_add_char(text, ']');
    }
    text_add(text, "]}");
}

/* Stages share names, and origins with them: a pass that keeps its states has none of its own. */
static void add_origins(Text *text, Arena *arena, const Report *report, const Stage *stage)
{
    const States *states = language_states(stage->language);
    const States *input = language_states(report->stages.items[stage->input].language);
    if (!states || !input)
        return;
    const bool keeps_states = states->names == input->names;
    if (keeps_states || !states->names || !states->names->origins)
        return;
    text_format(text, ",\"input\":%u,\"origins\":[", stage->input);
    for (uint32_t state = 0; state < states->count; state++) {
        add_comma(text, state);
        add_indices(text, states->names->origins(arena, states->names, state));
    }
    text_add_char(text, ']');
}

/* Only the cells around the head, or at the top. */
static void add_store(Text *text, Arena *arena, Store store)
{
    const uint32_t first = store.head - MIN(store.head, (uint32_t)MOST_SHOWN_CELLS / 2);
    const uint32_t start = MIN(first, store.cells.count);
    const uint32_t count = MIN(store.cells.count - start, (uint32_t)MOST_SHOWN_CELLS);
    text_add(text, "{\"cells\":");
    add_symbol_labels(text, arena, count > 0 ? store.cells.items + start : NULL, count);
    text_format(text, ",\"head\":%u,\"before\":%u,\"after\":%u}", store.head - start, start,
                store.cells.count - start - count);
}

static void add_configuration(Text *text, Arena *arena, Language machine,
                              const Configuration *configuration)
{
    const States *states = language_states(machine);
    Names names = {0};
    for (uint32_t i = 0; i < configuration->states.count; i++)
        PUSH(arena, names,
             shown(arena, states_name(arena, states, configuration->states.items[i])));
    text_add(text, "{\"states\":");
    add_indices(text, configuration->states);
    text_add(text, ",\"names\":");
    json_add_names(text, names);
    text_add(text, ",\"arrows\":[");
    for (uint32_t i = 0; i < configuration->moves.count; i++) {
        const Edge arrow = machine_move_edge(machine, configuration->moves.items[i]);
        text_format(text, "%s[%u,%u]", i > 0 ? "," : "", arrow.from, arrow.to);
    }
    text_add(text, "],\"move\":");
    const bool has_label = configuration->moves.count == 1 && machine.kind != KIND_AUTOMATON;
    json_add_string(
        text, has_label
                  ? shown(arena, machine_move_label(arena, machine, configuration->moves.items[0]))
                  : "");
    text_format(text, ",\"position\":%d,\"stores\":[",
                configuration->position == NONE ? -1 : (int)configuration->position);
    for (uint32_t i = 0; i < configuration->stores.count; i++) {
        add_comma(text, i);
        add_store(text, arena, configuration->stores.items[i]);
    }
    text_add(text, "]}");
}

static void add_outcome(Text *text, Arena *arena, const Run *run, bool cut_short)
{
    static const char *const verdicts[] = {"accepted", "rejected", "undecided"};
    Text ending = text_new(arena);
    text_add(&ending, cut_short ? "the later steps are left out; in the end " : "");
    text_add(&ending, verdicts[run->verdict]);
    if (run->has_output)
        text_format(&ending, ", with the output %s", label_word(arena, run->output));
    text_format(text,
                "\"accepted\":%s,\"ending\":", run->verdict == VERDICT_ACCEPT ? "true" : "false");
    json_add_string(text, shown(arena, text_string(&ending)));
}

static void add_run(Text *text, Arena *arena, const Report *report, Language machine)
{
    const Run *run = report->run;
    text_format(text, "{\"storeName\":\"%s\",", store_name(machine));
    add_outcome(text, arena, run, run->path.count >= RUN_MOST_CONFIGURATIONS);
    text_add(text, ",\"word\":");
    add_symbol_labels(text, arena, report->word.items, report->word.count);
    text_add(text, ",\"steps\":[");
    for (uint32_t i = 0; i < run->path.count; i++) {
        add_comma(text, i);
        add_configuration(text, arena, machine, &run->path.items[i]);
    }
    text_add(text, "]}");
}

/* A token's node has its text on a second line. */
static void add_tree(Text *text, Arena *arena, const Diagram *tree)
{
    const Indices *leaving = diagram_leaving_edges(arena, tree);
    text_add(text, ",\n{\"tree\":[");
    for (uint32_t i = 0; i < tree->nodes.count; i++) {
        const DiagramNode *node = &tree->nodes.items[i];
        Indices children = {0};
        for (uint32_t j = 0; j < leaving[i].count; j++)
            PUSH(arena, children, tree->edges.items[leaving[i].items[j]].to);
        add_comma(text, i);
        text_add(text, "{\"label\":");
        json_add_string(text,
                        shown(arena, arena_string(arena, node->label, strcspn(node->label, "\n"))));
        text_format(text, ",\"terminal\":%s,\"children\":", node->terminal ? "true" : "false");
        add_indices(text, children);
        text_add_char(text, '}');
    }
    text_add(text, "]}");
}

static void add_rows(Text *text, Arena *arena, const Run *run, const Block *table)
{
    text_format(text, ",\n{\"rows\":{\"count\":%u,", table->rows.count - 1);
    add_outcome(text, arena, run, table->left_out != NULL);
    text_add(text, "}}");
}

bool page_can_replay(const Report *report, uint32_t stage)
{
    const Language language = report->stages.items[stage].language;
    return stage + 1 == report->stages.count && report->run && report->run->path.count > 0 &&
           language_states(language) && !page_can_simulate(language);
}

void page_data_write(Text *text, const Report *report, Names drawings, const Block *stepped)
{
    Arena *scratch = arena_new(text->arena->context);
    Text word = text_new(scratch);
    word_write(&word, report->word, language_is_spaced(scratch, LAST(report->stages).language));
    text_format(text, "{\"bytes\":%s,\"word\":", scratch->context->bytes ? "true" : "false");
    json_add_bytes(text, text_string(&word), word.count);

    text_add(text, ",\"stages\":[");
    for (uint32_t i = 0; i < report->stages.count; i++) {
        const Stage *stage = &report->stages.items[i];
        add_comma(text, i);
        text_add(text, "\n{\"automaton\":");
        if (page_can_simulate(stage->language))
            add_automaton(text, scratch, stage->language.automaton);
        else
            text_add(text, "null");
        if (page_can_replay(report, i)) {
            text_add(text, ",\"run\":");
            add_run(text, scratch, report, stage->language);
        }
        if (drawings.items[i] && stage->input != NONE && drawings.items[stage->input])
            add_origins(text, scratch, report, stage);
        text_add_char(text, '}');
    }
    if (stepped && stepped->diagram)
        add_tree(text, scratch, stepped->diagram);
    else if (stepped)
        add_rows(text, scratch, report->run, stepped);
    text_add(text, "]}");
    arena_free(scratch);
}
