#include "passes/grammar/draft.h"

#include <string.h>
#include <unictype.h>
#include <unistr.h>

#include "lang/front/nrd/characters.h"
#include "runtime/grammar/sets.h"

enum { MOST_PRIMES = 2, LONGEST_NAME = 60 };

static Draft draft_of(Arena *scratch, Grammar *grammar)
{
    return (Draft){.scratch = scratch, .grammar = grammar, .seen = interner_new(scratch)};
}

Draft draft_new(Context *context)
{
    Arena *scratch = arena_new(context);
    return draft_of(scratch, grammar_new(scratch));
}

static bool has_terminal(const Draft *draft, Symbol symbol)
{
    const SymbolRange alone = {symbol, symbol};
    return interner_find(draft->grammar->terminals, &alone, sizeof alone) != NONE;
}

Draft draft_like(Context *context, const Grammar *model)
{
    Arena *scratch = arena_new(context);
    Draft draft = draft_of(scratch, grammar_new_like(scratch, model));
    /* Where digits are terminals, X10 could pass for X1 and 0, so all numbers get one width. */
    for (Symbol digit = '0'; digit <= '9' && draft.number_width == 0; digit++)
        if (has_terminal(&draft, digit))
            for (uint64_t most = grammar_size(model) - model->rules.count; most > 0; most /= 10)
                draft.number_width++;
    return draft;
}

void draft_add_joined(Draft *draft, GrammarSymbol left, Phrase first, Phrase second)
{
    Phrase *rule = &draft->rule;
    rule->count = 0;
    PUSH(draft->scratch, *rule, left);
    phrase_append(draft->scratch, rule, first);
    phrase_append(draft->scratch, rule, second);

    const uint32_t number = interner_add(draft->seen, rule->items, rule->count * sizeof left);
    if (number < draft->grammar->rules.count)
        return;
    context_check_rules(draft->scratch->context, (uint64_t)number + 1);
    const Phrase kept = {(GrammarSymbol *)draft->seen->keys.items[number].key, rule->count,
                         rule->count};
    PUSH(draft->scratch, draft->grammar->rules,
         (Rule){phrase_before(kept, 1), phrase_after(kept, 1), NOWHERE});
}

void draft_add(Draft *draft, GrammarSymbol left, Phrase right)
{
    draft_add_joined(draft, left, right, PHRASE_EMPTY);
}

void draft_add_all(Draft *draft, const Grammar *model)
{
    for (uint32_t rule = 0; rule < model->rules.count; rule++)
        draft_add(draft, grammar_left(model, rule), grammar_right(model, rule));
}

static bool is_free(const Draft *draft, const char *name)
{
    if (interner_find_name(draft->grammar->variables, name) != NONE || text_is_epsilon(name))
        return false;
    ucs4_t first;
    if (name[u8_mbtouc(&first, (const uint8_t *)name, strlen(name))] == '\0')
        return !has_terminal(draft, first);
    const uint32_t word = interner_find_name(draft->scratch->context->words, name);
    return word == NONE || !has_terminal(draft, SYMBOL_FIRST_WORD + word);
}

/* Letters and digits stay, as do inner dashes; any run of others becomes one underscore. */
static const char *plain_name(Arena *arena, const char *wanted)
{
    Text name = text_new(arena);
    bool gap = false;
    ucs4_t letter;
    for (const uint8_t *at = (const uint8_t *)wanted;
         name.count < LONGEST_NAME && (at = u8_next(&letter, at)) != NULL;) {
        const bool is_letter = (uc_is_alpha(letter) && !uc_is_digit(letter)) || letter == '_';
        if (!is_letter && !uc_is_digit(letter)) {
            gap = true;
            continue;
        }
        if (name.count == 0 && (gap || !is_letter))
            text_add_char(&name, 'Q');
        if (gap && letter != '_')
            text_add_char(&name, name.count > 1 && strchr(wanted, '-') ? '-' : '_');
        text_add_code_point(&name, letter);
        gap = false;
    }
    return name.count > 0 ? text_string(&name) : "Q";
}

/* `name` is valid. It gets primes, or else a number, until it is free. */
static GrammarSymbol add_variable(Draft *draft, const char *name)
{
    while (!is_free(draft, name) && strlen(name) - strcspn(name, "'") < MOST_PRIMES)
        name = format_string(draft->scratch, "%s'", name);
    const char *stem = name;
    for (uint32_t number = grammar_variable_count(draft->grammar); !is_free(draft, name); number++)
        name = format_string(draft->scratch, "%s_%u", plain_name(draft->scratch, stem), number);
    return grammar_variable(draft->scratch, draft->grammar, name);
}

GrammarSymbol draft_named(Draft *draft, const char *wanted)
{
    const char *name = plain_name(draft->scratch, wanted);
    const size_t size = strlen(name);
    const bool only_primed =
        strncmp(name, wanted, size) == 0 && wanted[size + strspn(wanted + size, "'")] == '\0';
    return add_variable(draft, only_primed ? wanted : name);
}

GrammarSymbol draft_primed(Draft *draft, GrammarSymbol variable)
{
    return draft_named(draft, draft_name(draft, variable));
}

/* The first of `letters` that is no terminal and starts no variable. */
static const char *unused_stem(const Draft *draft, const char *letters)
{
    bool starts[UINT8_MAX + 1] = {false};
    for (uint32_t variable = 0; variable < grammar_variable_count(draft->grammar); variable++)
        starts[(uint8_t)draft_name(draft, variable)[0]] = true;
    for (const char *letter = letters; *letter; letter++)
        if (!starts[(uint8_t)*letter] && !has_terminal(draft, (Symbol)*letter))
            return arena_string(draft->scratch, letter, 1);
    return format_string(draft->scratch, "%c_", letters[0]);
}

GrammarSymbol draft_numbered(Draft *draft)
{
    if (!draft->number_stem)
        draft->number_stem = unused_stem(draft, "XYZWKJHGF");
    const char *name;
    do
        name = format_string(draft->scratch, "%s%0*u", draft->number_stem, draft->number_width,
                             ++draft->last_number);
    while (!is_free(draft, name));
    return add_variable(draft, name);
}

GrammarSymbol draft_for_terminal(Draft *draft, GrammarSymbol terminal)
{
    if (!draft->terminal_stem)
        draft->terminal_stem = unused_stem(draft, "TUVRPNML");
    const char *name =
        format_string(draft->scratch, "%s_%s", draft->terminal_stem,
                      grammar_symbol_label(draft->scratch, draft->grammar, terminal));
    return strcmp(name, plain_name(draft->scratch, name)) == 0 ? add_variable(draft, name)
                                                               : draft_numbered(draft);
}

/* The variables that stay, in their new order. */
static Indices kept_variables(Arena *scratch, const Grammar *grammar, const Digraph *rules_of)
{
    const Digraph uses = grammar_rules_by_use(scratch, grammar);
    Indices kept = {0};
    PUSH(scratch, kept, grammar->start);
    for (uint32_t variable = 0; variable < grammar_variable_count(grammar); variable++)
        if (variable != grammar->start &&
            digraph_next(rules_of, variable).count + digraph_next(&uses, variable).count > 0)
            PUSH(scratch, kept, variable);
    return kept;
}

const Grammar *draft_finish(Arena *arena, Draft *draft)
{
    const Grammar *old = draft->grammar;
    const Digraph rules_of = grammar_rules_by_variable(draft->scratch, old);
    const Indices kept = kept_variables(draft->scratch, old, &rules_of);
    uint32_t *number = NEW_ARRAY(draft->scratch, uint32_t, grammar_variable_count(old));

    Grammar *grammar = grammar_new(arena);
    grammar->lexer = old->lexer;
    for (uint32_t terminal = 0; terminal < interner_count(old->terminals); terminal++)
        grammar_terminal(grammar, grammar_terminal_symbols(old, terminal));
    for (uint32_t k = 0; k < kept.count; k++) {
        number[kept.items[k]] = grammar_variable(arena, grammar, draft_name(draft, kept.items[k]));
        grammar->auxiliary.items[k] = old->auxiliary.items[kept.items[k]];
    }
    for (uint32_t k = 0; k < kept.count; k++) {
        const Indices rules = digraph_next(&rules_of, kept.items[k]);
        for (uint32_t r = 0; r < rules.count; r++) {
            const Phrase right = grammar_right(old, rules.items[r]);
            for (uint32_t i = 0; i < right.count; i++)
                if (!grammar_is_terminal(right.items[i]))
                    right.items[i] = number[right.items[i]];
            grammar_add_rule(arena, grammar, k, right.items, right.count);
        }
    }
    arena_free(draft->scratch);
    return grammar;
}

static void trace_changes(const Draft *draft, const Grammar *before, Trace *trace)
{
    Arena *scratch = draft->scratch;
    const Grammar *after = draft->grammar;
    bool *is_old = NEW_ARRAY(scratch, bool, after->rules.count);
    Indices *dropped = NEW_ARRAY(scratch, Indices, grammar_variable_count(after));
    Indices *added = NEW_ARRAY(scratch, Indices, grammar_variable_count(after));
    Phrase key = {0};
    for (uint32_t rule = 0; rule < before->rules.count; rule++) {
        key.count = 0;
        PUSH(scratch, key, grammar_left(before, rule));
        phrase_append(scratch, &key, grammar_right(before, rule));
        const uint32_t same = interner_find(draft->seen, key.items, key.count * sizeof *key.items);
        if (same != NONE)
            is_old[same] = true;
        else
            PUSH(scratch, dropped[key.items[0]], rule);
    }
    for (uint32_t rule = 0; rule < after->rules.count; rule++)
        if (!is_old[rule])
            PUSH(scratch, added[grammar_left(after, rule)], rule);

    TraceTable *table = NULL;
    for (uint32_t variable = 0; variable < grammar_variable_count(after); variable++) {
        if (dropped[variable].count + added[variable].count == 0)
            continue;
        if (!table)
            table = trace_table_with(trace, "The rules that change", "dropped", "added", NULL);
        if (trace_row(table)) {
            trace_cell(table, "%s", grammar_rules_label(scratch, before, dropped[variable]));
            trace_cell(table, "%s", grammar_rules_label(scratch, after, added[variable]));
        }
    }
    if (!table)
        trace_note(trace, "No rule changes.");
}

const Grammar *draft_finish_traced(Arena *arena, Draft *draft, const Grammar *before, Trace *trace)
{
    if (trace)
        trace_changes(draft, before, trace);
    return draft_finish(arena, draft);
}

const Grammar *grammar_copy(Arena *arena, const Grammar *grammar)
{
    Draft draft = draft_like(arena->context, grammar);
    draft_add_all(&draft, grammar);
    return draft_finish(arena, &draft);
}

uint64_t grammar_size(const Grammar *grammar)
{
    uint64_t size = grammar->rules.count;
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++)
        size += grammar_right(grammar, rule).count;
    return size;
}
