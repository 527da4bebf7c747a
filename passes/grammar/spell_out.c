/* A grammar over a lexer has texts as its words. This gives a plain grammar of exactly those texts.
 *
 * Putting each token's regex in its place would not do, as it forgets that the longest match wins:
 * NAME NAME would have "ab". So an automaton reads text with a mark after each token, and accepts
 * only the marks that the lexer would set. It remembers the lexer's state at the end of each
 * earlier token, and fails if one of those goes on to match. The grammar, with any text before each
 * mark, is intersected with that automaton, and the marks are erased. */
#include "passes/grammar/steps.h"
#include "passes/regular/passes.h"

#include "lang/ir/symbol_classes.h"

/* The mark of lexer rule r is FIRST_MARK + r, far past any word symbol. */
enum { FIRST_MARK = 0x70000000 };

static SymbolRange mark_of(uint32_t rule)
{
    return (SymbolRange){FIRST_MARK + rule, FIRST_MARK + rule};
}

static bool is_mark(SymbolRange range)
{
    return range.first >= FIRST_MARK;
}

/* A DFA for a match of any rule, followed by that rule's mark. */
static const Automaton *marked_matches(Arena *scratch, const Lexer *lexer)
{
    Automaton *all = NEW(scratch, Automaton);
    const uint32_t end = states_add(scratch, &all->states, true);
    for (uint32_t r = 0; r < lexer->rules.count; r++) {
        const LexerRule *rule = &lexer->rules.items[r];
        const Automaton *dfa =
            automaton_minimal_dfa(scratch, regex_thompson(scratch, rule->regex, NULL));
        const uint32_t offset = all->states.count;
        PUSH(scratch, all->states.starts, offset + dfa->states.starts.items[0]);
        for (uint32_t state = 0; state < dfa->states.count; state++) {
            states_add(scratch, &all->states, false);
            if (states_accepts(&dfa->states, state))
                automaton_add_edge(scratch, all, offset + state, end, mark_of(r));
        }
        for (uint32_t e = 0; e < dfa->edges.count; e++) {
            const Edge *edge = &dfa->edges.items[e];
            automaton_add_edge(scratch, all, offset + edge->from, offset + edge->to, edge->on);
        }
    }
    if (lexer->rules.count == 0)
        PUSH(scratch, all->states.starts, end);
    return automaton_minimal_dfa(scratch, automaton_finish(scratch, all));
}

/* A state of the splitter is the lexer's state in this token, NONE between tokens, and then the
 * states of the earlier tokens that could still grow. */
typedef struct {
    Arena *scratch;
    const Automaton *matches;
    SymbolClasses classes;
    uint32_t *next;   /* by state of `matches` and class, or NONE */
    uint32_t *winner; /* by state of `matches`: the first rule that matches there, or NONE */
    Interner *keys;
    Indices key;
    Automaton *automaton;
} Splitter;

static void tabulate_matches(Splitter *splitter)
{
    Arena *scratch = splitter->scratch;
    const Automaton *matches = splitter->matches;
    VECTOR(SymbolSet) sets = {0};
    for (uint32_t e = 0; e < matches->edges.count; e++)
        if (!is_mark(matches->edges.items[e].on))
            PUSH(scratch, sets, (SymbolSet){&matches->edges.items[e].on, 1});
    splitter->classes = symbol_classes_of(scratch, sets.items, sets.count);
    const size_t width = splitter->classes.count;
    splitter->next = indices_filled(scratch, matches->states.count * width, NONE);
    splitter->winner = indices_filled(scratch, matches->states.count, NONE);
    for (uint32_t e = matches->edges.count; e-- > 0;) {
        const Edge *edge = &matches->edges.items[e];
        if (is_mark(edge->on))
            splitter->winner[edge->from] = edge->on.first - FIRST_MARK;
        const Indices read =
            symbol_classes_in(scratch, &splitter->classes, (SymbolSet){&edge->on, 1});
        for (uint32_t i = 0; i < read.count; i++)
            splitter->next[edge->from * width + read.items[i]] = edge->to;
    }
}

static uint32_t state_of_key(Splitter *splitter)
{
    Indices *key = &splitter->key;
    key->count = 1 + indices_sort_unique(key->items + 1, key->count - 1);
    const uint32_t state =
        interner_add(splitter->keys, key->items, key->count * sizeof *key->items);
    if (state == splitter->automaton->states.count)
        states_add(splitter->scratch, &splitter->automaton->states, key->items[0] == NONE);
    return state;
}

/* Leaves the next state in the key, or gives false. */
static bool read_class(Splitter *splitter, const uint32_t *from, uint32_t count, uint32_t class)
{
    splitter->key.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        const size_t state = from[i] == NONE ? splitter->matches->states.starts.items[0] : from[i];
        const uint32_t next = splitter->next[state * splitter->classes.count + class];
        if (i == 0 ? next == NONE : next != NONE && splitter->winner[next] != NONE)
            return false;
        if (next != NONE)
            PUSH(splitter->scratch, splitter->key, next);
    }
    return true;
}

static const Automaton *splitter_of(Arena *scratch, const Lexer *lexer)
{
    Splitter splitter = {.scratch = scratch,
                         .matches = marked_matches(scratch, lexer),
                         .keys = interner_new(scratch),
                         .automaton = NEW(scratch, Automaton)};
    Automaton *automaton = splitter.automaton;
    tabulate_matches(&splitter);
    PUSH(scratch, splitter.key, NONE);
    const uint32_t start = state_of_key(&splitter);
    PUSH(scratch, automaton->states.starts, start);
    for (uint32_t state = 0; state < automaton->states.count; state++) {
        const uint32_t *from = splitter.keys->keys.items[state].key;
        const uint32_t count = splitter.keys->keys.items[state].size / sizeof *from;
        for (uint32_t class = 0; class < splitter.classes.count; ++class)
            if (read_class(&splitter, from, count, class))
                automaton_add_edges(scratch, automaton, state, state_of_key(&splitter),
                                    splitter.classes.members[class]);
        if (from[0] == NONE || splitter.winner[from[0]] == NONE)
            continue;
        splitter.key.count = 0;
        PUSH(scratch, splitter.key, NONE);
        for (uint32_t i = 0; i < count; i++)
            PUSH(scratch, splitter.key, from[i]);
        automaton_add_edge(scratch, automaton, state, state_of_key(&splitter),
                           mark_of(splitter.winner[from[0]]));
    }
    return automaton_minimal_dfa(scratch, automaton_finish(scratch, automaton));
}

static GrammarSymbol marks_terminal(Draft *draft, const Lexer *lexer, const SymbolSet *tokens)
{
    SymbolRanges marks = {0};
    for (uint32_t r = 0; r < lexer->rules.count; r++) {
        const LexerRule *rule = &lexer->rules.items[r];
        if (tokens ? rule->name && symbol_set_has(*tokens, rule->token) : !rule->name)
            PUSH(draft->scratch, marks, mark_of(r));
    }
    return grammar_terminal(draft->grammar,
                            symbol_set_from(draft->scratch, marks.items, marks.count));
}

/* S' → S skipped, and for each terminal T → skipped text mark. */
static const Grammar *grammar_of_marked_text(Arena *arena, const Grammar *grammar)
{
    Draft draft = draft_like(arena->context, grammar);
    draft.grammar->terminals = interner_new(draft.scratch);
    draft.grammar->lexer = NULL;
    const uint32_t first_token = grammar_variable_count(grammar);
    for (uint32_t t = 0; t < interner_count(grammar->terminals); t++)
        draft_named(&draft, grammar_symbol_label(draft.scratch, grammar, TERMINAL_BIT | t));
    const GrammarSymbol text = draft_named(&draft, "text"),
                        skipped = draft_named(&draft, "skipped");
    const GrammarSymbol any = grammar_terminal(draft.grammar, symbol_set_all(arena->context));
    draft.grammar->start = draft_primed(&draft, grammar->start);

    draft_add_joined(&draft, draft.grammar->start, PHRASE_OF(grammar->start), PHRASE_OF(skipped));
    draft_add_joined(&draft, text, PHRASE_OF(text), PHRASE_OF(any));
    draft_add(&draft, text, PHRASE_OF(any));
    GrammarSymbol token[] = {skipped, text, marks_terminal(&draft, grammar->lexer, NULL)};
    draft_add(&draft, skipped, (Phrase){token, 3, 3});
    draft_add(&draft, skipped, PHRASE_EMPTY);
    for (uint32_t t = 0; t < interner_count(grammar->terminals); t++) {
        const SymbolSet tokens = grammar_terminal_symbols(grammar, t);
        token[2] = marks_terminal(&draft, grammar->lexer, &tokens);
        draft_add(&draft, first_token + t, (Phrase){token, 3, 3});
    }
    Phrase phrase = {0};
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        const Phrase right = grammar_right(grammar, rule);
        phrase.count = 0;
        for (uint32_t i = 0; i < right.count; i++)
            PUSH(draft.scratch, phrase,
                 (right.items[i] & ~TERMINAL_BIT) +
                     (grammar_is_terminal(right.items[i]) ? first_token : 0));
        draft_add(&draft, grammar_left(grammar, rule), phrase);
    }
    return draft_finish(arena, &draft);
}

static const Grammar *erase_marks(Arena *arena, const Grammar *grammar)
{
    Draft draft = draft_like(arena->context, grammar);
    draft.grammar->terminals = interner_new(draft.scratch);
    Phrase phrase = {0};
    for (uint32_t rule = 0; rule < grammar->rules.count; rule++) {
        const Phrase right = grammar_right(grammar, rule);
        phrase.count = 0;
        for (uint32_t i = 0; i < right.count; i++) {
            const GrammarSymbol symbol = right.items[i];
            if (!grammar_is_terminal(symbol))
                PUSH(draft.scratch, phrase, symbol);
            else if (!is_mark(grammar_terminal_symbols(grammar, symbol).ranges[0]))
                PUSH(draft.scratch, phrase,
                     grammar_terminal(draft.grammar, grammar_terminal_symbols(grammar, symbol)));
        }
        draft_add(&draft, grammar_left(grammar, rule), phrase);
    }
    return draft_finish(arena, &draft);
}

bool grammar_can_be_spelled_out(const Grammar *grammar)
{
    for (uint32_t r = 0; grammar->lexer && r < grammar->lexer->rules.count; r++)
        if (grammar->lexer->rules.items[r].regex->root->has_assertion)
            return false;
    return true;
}

const Grammar *grammar_spell_out(Arena *arena, const Grammar *grammar, Trace *trace)
{
    if (!grammar->lexer)
        return grammar;
    if (!grammar_can_be_spelled_out(grammar))
        context_fail(arena->context, STATUS_BAD_INPUT, NOWHERE,
                     "this needs the tokens spelled out as text, which cannot be done while a rule "
                     "of the lexer has an anchor or a boundary");
    trace_note(trace, "The tokens are spelled out as characters, in just the ways that the lexer "
                      "would split into them.");
    Arena *scratch = arena_new(arena->context);
    const Grammar *result =
        erase_marks(arena, grammar_intersect(scratch, grammar_of_marked_text(scratch, grammar),
                                             splitter_of(scratch, grammar->lexer), NULL));
    arena_free(scratch);
    return result;
}
