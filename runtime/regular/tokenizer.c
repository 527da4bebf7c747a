/* The longest match at each place, in linear time. A scan that runs far past its last match
 * records where it has been, and a later scan that comes to such a dead end stops there. */
#include "runtime/regular/tokenizer.h"

#include "lang/ir/label.h"
#include "runtime/regular/lexer_nfa.h"
#include "runtime/regular/simulator.h"

enum { DEAD_END_SPACING = 32, LONGEST_SHOWN = 40 };

struct Tokenizer {
    const Lexer *lexer;
    LexerNfa *nfa;
    Simulator *simulator;
};

typedef struct {
    uint32_t position, subset;
} Place;

typedef struct {
    Word text;
    Interner *places; /* only those at every DEAD_END_SPACING symbols */
} Scan;

Tokenizer *tokenizer_new(Arena *arena, const Lexer *lexer)
{
    Tokenizer *tokenizer = NEW(arena, Tokenizer);
    *tokenizer = (Tokenizer){.lexer = lexer, .nfa = lexer_nfa_new(arena, lexer)};
    tokenizer->simulator = simulator_new(tokenizer->nfa->subsets);
    return tokenizer;
}

static Winners current_winners(Tokenizer *tokenizer)
{
    Simulator *simulator = tokenizer->simulator;
    if (simulator->subset == NONE)
        return lexer_nfa_winners_among(tokenizer->nfa, simulator_live_states(simulator));
    return lexer_nfa_winners(tokenizer->nfa, simulator->subset);
}

/* Scans start where the last token ended. So if an earlier scan was here, it matched no further. */
static bool is_dead_end(Scan *scan, Place place)
{
    if (place.position % DEAD_END_SPACING != 0 || place.subset == NONE)
        return false;
    const uint32_t known_count = interner_count(scan->places);
    return interner_add(scan->places, &place, sizeof place) < known_count;
}

static Token longest_match(Tokenizer *tokenizer, Scan *scan, uint32_t start)
{
    Simulator *simulator = tokenizer->simulator;
    const Word text = scan->text;
    const Neighbour before = start == 0 ? NEIGHBOUR_NONE : neighbour_of(text.items[start - 1]);
    Token token = {NONE, start, start};
    simulator_start(simulator, tokenizer->nfa->starts[before]);
    for (uint32_t at = start; at < text.count && simulator_step(simulator, text.items[at]);) {
        if (is_dead_end(scan, (Place){++at, simulator->subset}))
            break;
        if (!simulator_accepts(simulator))
            continue;
        const Neighbour after = at == text.count ? NEIGHBOUR_NONE : neighbour_of(text.items[at]);
        const uint32_t rule = current_winners(tokenizer).before[after];
        if (rule != NONE)
            token = (Token){rule, start, at};
    }
    return token;
}

static Tokens split(Arena *arena, Tokenizer *tokenizer, Word text, bool keep_skipped)
{
    Arena *scratch = arena_new(arena->context);
    Scan scan = {text, interner_new(scratch)};
    Tokens tokens = {.error_at = NONE};
    for (uint32_t at = 0; at < text.count && tokens.error_at == NONE;) {
        const Token token = longest_match(tokenizer, &scan, at);
        if (token.rule == NONE)
            tokens.error_at = at;
        else if (keep_skipped || tokenizer->lexer->rules.items[token.rule].name)
            PUSH(arena, tokens.tokens, token);
        at = token.end;
    }
    arena_free(scratch);
    return tokens;
}

Tokens tokenizer_split(Arena *arena, Tokenizer *tokenizer, Word text)
{
    return split(arena, tokenizer, text, false);
}

static void show_tokens(Trace *trace, const Lexer *lexer, Word text, const Tokens *tokens)
{
    TraceTable *table = trace_table_with(trace, "The longest match at each place", "at", "text",
                                         "rule", "token", NULL);
    for (uint32_t i = 0; i < tokens->tokens.count; i++) {
        if (!trace_row(table))
            continue;
        const Token token = tokens->tokens.items[i];
        const Word shown = {text.items + token.start, MIN(token.end - token.start, LONGEST_SHOWN),
                            0};
        const char *name = lexer->rules.items[token.rule].name;
        trace_cell(table, "%u", token.start + 1);
        trace_cell(table, "%s%s", label_word(trace->arena, shown),
                   token.start + shown.count < token.end ? "…" : "");
        trace_cell(table, "%u", token.rule + 1);
        trace_cell(table, "%s", name ? name : "(skipped)");
    }
}

static Run run_lexer(Arena *arena, void *state, Word text, Trace *trace)
{
    Tokenizer *tokenizer = state;
    const Tokens tokens = split(arena, tokenizer, text, true);
    Run run = {.has_output = true, .steps = MIN(text.count, tokens.error_at)};
    for (uint32_t i = 0; i < tokens.tokens.count; i++) {
        const LexerRule *rule = &tokenizer->lexer->rules.items[tokens.tokens.items[i].rule];
        if (rule->name)
            PUSH(arena, run.output, rule->token);
    }
    if (tokens.error_at != NONE) {
        run.verdict = VERDICT_REJECT;
        run.reason =
            format_string(arena, "no rule matches at %s, which is symbol %u",
                          label_symbol(arena, text.items[tokens.error_at]), tokens.error_at + 1);
    }
    if (trace)
        show_tokens(trace, tokenizer->lexer, text, &tokens);
    return run;
}

Runner lexer_runner(Arena *arena, const Lexer *lexer)
{
    return (Runner){run_lexer, tokenizer_new(arena, lexer)};
}
