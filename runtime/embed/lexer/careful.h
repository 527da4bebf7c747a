/* To find that a skipped token is the longest match can take a long read past its end. Were that
 * done anew for each one, a call would be quadratic. So the states of the reads that came to
 * nothing are carried along, and a read that falls in with one of them stops. */
#include "runtime/embed/lexer/table.h"

/* Reading so much further than a skipped token calls for this. */
enum { P_TOKEN_FAR_AHEAD = 64 };

typedef struct {
    uint32_t states[P_TOKEN_STATES];
    size_t count;
} P_token_hopeless;

static int P_token_is_hopeless(const P_token_hopeless *set, size_t state)
{
    size_t i = 0;
    while (i < set->count && set->states[i] != state)
        i++;
    return state == 0 || i < set->count;
}

static void P_token_give_up(P_token_hopeless *set, size_t state)
{
    if (!P_token_is_hopeless(set, state))
        set->states[set->count++] = (uint32_t)state;
}

static void P_token_step_all(P_token_hopeless *set, unsigned char byte)
{
    const size_t count = set->count;
    size_t i;
    for (i = set->count = 0; i < count; i++)
        P_token_give_up(set, P_token_step(set->states[i], byte));
}

/* The end of the longest match at `from` if it is skipped, and else `from`. */
static size_t P_token_skip_one(const unsigned char *text, size_t n, size_t from,
                               const P_token_hopeless *known)
{
    P_token_hopeless hopeless;
    size_t state = P_token_start_state(text, from), at, end = from, rule = 0;
    for (hopeless.count = 0; hopeless.count < known->count; hopeless.count++)
        hopeless.states[hopeless.count] = known->states[hopeless.count];
    for (at = from; at < n; at++) {
        state = P_token_step(state, text[at]);
        P_token_step_all(&hopeless, text[at]);
        if (P_token_is_hopeless(&hopeless, state))
            break;
        if (state <= P_TOKEN_LAST_MATCHING) {
            rule = P_token_rule[state / P_TOKEN_CLASSES];
            end = at + 1 - P_TOKEN_DELAY;
        }
    }
    if (at == n && P_token_last_rule[state / P_TOKEN_CLASSES] != 0) {
        rule = P_token_last_rule[state / P_TOKEN_CLASSES];
        end = n;
    }
    return rule != 0 && P_token_kinds[rule - 1] == 0 ? end : from;
}

/* Where the skipped tokens from `from` on end. */
P_NEVER_INLINE size_t P_token_skip_all(const unsigned char *text, size_t n, size_t from)
{
    P_token_hopeless hopeless;
    size_t end;
    hopeless.count = 0;
    while (from < n && (end = P_token_skip_one(text, n, from, &hopeless)) > from) {
        P_token_give_up(&hopeless, P_token_start_state(text, from));
        while (from < end)
            P_token_step_all(&hopeless, text[from++]);
    }
    return from;
}
