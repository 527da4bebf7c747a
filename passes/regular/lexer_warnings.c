/* Finds the rules of a lexer that match the empty string or can never win. It goes through the
 * subsets until every rule has won somewhere. If there are too many, it says nothing of the rest.
 */
#include "passes/regular/questions.h"
#include "runtime/regular/lexer_nfa.h"

enum { MOST_SUBSETS = 50000 };

typedef struct {
    bool matches_empty, wins;
    const LexerRule *beaten_by; /* on its shortest match */
} Standing;

typedef struct {
    Arena *scratch;
    const Lexer *lexer;
    LexerNfa *nfa;
    Standing *standings; /* by rule */
    uint32_t winner_count;
    Indices members;
} Contest;

static Indices members_of(Contest *contest, uint32_t subset)
{
    contest->members.count = 0;
    subsets_add_members(contest->scratch, contest->nfa->subsets, subset, &contest->members);
    return contest->members;
}

static void find_empty_matches(Contest *contest)
{
    for (Neighbour before = 0; before <= NEIGHBOUR_OTHER; before++) {
        const Indices members = members_of(contest, contest->nfa->starts[before]);
        for (uint32_t i = 0; i < members.count; i++) {
            const uint32_t rule = lexer_nfa_rule(contest->nfa, members.items[i]);
            if (rule != NONE)
                contest->standings[rule].matches_empty = true;
        }
    }
}

static void judge(Contest *contest, uint32_t subset)
{
    const Winners winners = lexer_nfa_winners(contest->nfa, subset);
    const Indices members = members_of(contest, subset);
    for (uint32_t i = 0; i < members.count; i++) {
        const uint32_t rule = lexer_nfa_rule(contest->nfa, members.items[i]);
        for (Neighbour after = 0; after <= NEIGHBOUR_OTHER && rule != NONE; after++) {
            Standing *standing = &contest->standings[rule];
            if (!situation_allows(&contest->nfa->resolved.situations[members.items[i]], after))
                continue;
            contest->winner_count += winners.before[after] == rule && !standing->wins;
            standing->wins |= winners.before[after] == rule;
            if (!standing->beaten_by)
                standing->beaten_by = &contest->lexer->rules.items[winners.before[after]];
        }
    }
}

/* A start subset is judged only if a symbol leads back to it, as an empty match is no token. */
static void hold_contest(void *data)
{
    Contest *contest = data;
    Subsets *subsets = contest->nfa->subsets;
    Flags judged = {0};
    for (uint32_t subset = 0;
         subset < subsets_count(subsets) && contest->winner_count < contest->lexer->rules.count;
         subset++) {
        const Edges edges = subsets_class_edges(subsets, subset);
        for (uint32_t i = 0; i < edges.count; i++) {
            const uint32_t to = edges.items[i].to;
            while (judged.count <= to)
                PUSH(contest->scratch, judged, false);
            if (!judged.items[to] && subsets_accepts(subsets, to))
                judge(contest, to);
            judged.items[to] = true;
        }
    }
}

static const char *rule_title(Arena *arena, const LexerRule *rule)
{
    return rule->name ? format_string(arena, "rule %s", rule->name) : "a skip rule";
}

static void warn_of(const Contest *contest, uint32_t number, bool decided)
{
    Context *context = contest->scratch->context;
    const LexerRule *rule = &contest->lexer->rules.items[number];
    const Standing *standing = &contest->standings[number];
    const char *title = rule->name ? rule_title(contest->scratch, rule) : "this skip rule";
    if (standing->matches_empty)
        context_report(context, SEVERITY_WARNING, rule->at,
                       "%s matches the empty string, which is never a token", title);
    if (!decided || standing->wins)
        return;
    if (standing->beaten_by)
        context_report(context, SEVERITY_WARNING, rule->at,
                       "%s can never win: whatever it matches goes to an earlier rule, such as %s",
                       title, rule_title(contest->scratch, standing->beaten_by));
    else if (!standing->matches_empty)
        context_report(context, SEVERITY_WARNING, rule->at, "%s can never win: it matches nothing",
                       title);
}

void lexer_warn(Arena *arena, const Lexer *lexer)
{
    Arena *scratch = arena_new(arena->context);
    Contest contest = {scratch, lexer, lexer_nfa_new(scratch, lexer),
                       .standings = NEW_ARRAY(scratch, Standing, lexer->rules.count)};
    find_empty_matches(&contest);
    const bool decided =
        context_within_states(arena->context, MOST_SUBSETS, hold_contest, &contest);
    for (uint32_t rule = 0; rule < lexer->rules.count; rule++)
        warn_of(&contest, rule, decided);
    arena_free(scratch);
}
