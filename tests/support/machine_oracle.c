/* A configuration is one fixed-size struct of small strings, and a set of them is filled until
 * nothing is new. */
#include "tests/support/machine_oracle.h"

#include <string.h>

#include "lang/ir/label.h"

enum { ROOM = 12, TAPE_ROOM = 24, ORIGIN = 8, MOST_TAPES = 3, MOST_MOMENTS = 400 };

typedef struct {
    uint32_t state, position;
    char stores[MOST_TAPES][TAPE_ROOM];
    uint32_t heads[MOST_TAPES];
} Moment;

typedef struct {
    Language language;
    Word word;
    Interner *moments;
    bool cut_short;
} Attempt;

static void reach(Attempt *attempt, const Moment *moment)
{
    if (interner_count(attempt->moments) < MOST_MOMENTS)
        interner_add(attempt->moments, moment, sizeof *moment);
    else
        attempt->cut_short = true;
}

/* Replaces `old` at `at` by `new`, if it is there and there is room. */
static bool replace(Attempt *attempt, char *store, size_t at, const char *old, const char *new)
{
    if (strncmp(store + at, old, strlen(old)) != 0)
        return false;
    if (strlen(store) - strlen(old) + strlen(new) > ROOM) {
        attempt->cut_short = true;
        return false;
    }
    char result[TAPE_ROOM] = {0};
    memcpy(result, store, at);
    strncat(result, new, ROOM);
    strncat(result, store + at + strlen(old), ROOM);
    memcpy(store, result, sizeof result);
    return true;
}

typedef struct {
    char text[TAPE_ROOM];
} Spelling;

static Spelling spell(Word word)
{
    Spelling spelling = {0};
    for (uint32_t i = 0; i < word.count; i++)
        spelling.text[i] = (char)word.items[i];
    return spelling;
}

static bool can_read(const Attempt *attempt, uint32_t position, SymbolRange on)
{
    return position < attempt->word.count && attempt->word.items[position] >= on.first &&
           attempt->word.items[position] <= on.last;
}

/* Each of these reaches the successors of a moment, and says whether it accepts. */

static bool step_pda(Attempt *attempt, const Moment *now)
{
    const Pda *pda = attempt->language.pda;
    for (const PdaMove *move = pda->moves.items; move < pda->moves.items + pda->moves.count;
         move++) {
        const bool reads = move->on.first != SYMBOL_EPSILON;
        Moment next = *now;
        next.state = move->to;
        next.position += reads;
        bool fits =
            move->from == now->state && (!reads || can_read(attempt, now->position, move->on));
        for (uint32_t i = 0; fits && i < pda->stack_count; i++)
            fits = replace(attempt, next.stores[i], 0, spell(move->pop[i]).text,
                           spell(move->push[i]).text);
        if (fits)
            reach(attempt, &next);
    }
    const bool empty = !now->stores[0][0] && !now->stores[1][0],
               final = pda->states.accepting.items[now->state];
    return now->position == attempt->word.count &&
           (pda->acceptance == PDA_BY_STATE   ? final
            : pda->acceptance == PDA_BY_STACK ? empty
                                              : final && empty);
}

static bool stays_on_tape(Attempt *attempt, uint32_t head)
{
    const TapeShape shape = attempt->language.turing->shape;
    if (shape == TAPE_BOUNDED)
        return head >= ORIGIN - 1 && head <= ORIGIN + attempt->word.count;
    if (shape == TAPE_ONE_WAY && head < ORIGIN)
        return false;
    attempt->cut_short |= head >= TAPE_ROOM;
    return head < TAPE_ROOM;
}

static bool step_turing(Attempt *attempt, const Moment *now)
{
    const Turing *turing = attempt->language.turing;
    bool halts = true;
    for (uint32_t i = 0; i < turing->moves.count; i++) {
        const TuringMove *move = &turing->moves.items[i];
        bool fits = move->from == now->state;
        for (uint32_t t = 0; t < turing->tape_count; t++)
            fits = fits && (Symbol)now->stores[t][now->heads[t]] == move->actions[t].read;
        halts &= !fits;
        Moment next = *now;
        next.state = move->to;
        for (uint32_t t = 0; fits && t < turing->tape_count; t++) {
            next.stores[t][next.heads[t]] = (char)move->actions[t].write;
            next.heads[t] += (uint32_t)move->actions[t].direction;
            fits = stays_on_tape(attempt, next.heads[t]);
        }
        if (fits)
            reach(attempt, &next);
    }
    return turing->accepts_by_halting ? halts : turing->states.accepting.items[now->state];
}

static bool step_twoway(Attempt *attempt, const Moment *now)
{
    const TwoWay *twoway = attempt->language.twoway;
    for (uint32_t i = 0; i < twoway->moves.count; i++) {
        const TwoWayMove *move = &twoway->moves.items[i];
        if (move->from == now->state && can_read(attempt, now->position, move->on))
            reach(attempt, &(Moment){.state = move->to,
                                     .position = now->position + (uint32_t)move->direction});
    }
    return now->position == attempt->word.count && twoway->states.accepting.items[now->state];
}

static bool step_transducer(Attempt *attempt, const Moment *now)
{
    const Transducer *transducer = attempt->language.transducer;
    for (uint32_t i = 0; i < transducer->moves.count; i++) {
        const TransducerMove *move = &transducer->moves.items[i];
        const Word output =
            transducer->state_outputs ? transducer->state_outputs[move->to] : move->output;
        Moment next = *now;
        next.state = move->to;
        next.position++;
        if (move->from == now->state && can_read(attempt, now->position, move->on) &&
            replace(attempt, next.stores[0], strlen(now->stores[0]), "", spell(output).text))
            reach(attempt, &next);
    }
    return now->position == attempt->word.count;
}

static Spelling spell_phrase(const Grammar *grammar, Phrase phrase)
{
    Spelling spelling = {0};
    for (uint32_t i = 0; i < phrase.count; i++)
        spelling.text[i] =
            (char)(grammar_is_terminal(phrase.items[i])
                       ? grammar_terminal_symbols(grammar, phrase.items[i]).ranges[0].first
                       : 'A' + phrase.items[i]);
    return spelling;
}

static bool step_grammar(Attempt *attempt, const Moment *now)
{
    const Grammar *grammar = attempt->language.grammar;
    bool shrinks = false;
    for (uint32_t i = 0; i < grammar->rules.count; i++)
        shrinks |= grammar->rules.items[i].right.count < grammar->rules.items[i].left.count;
    for (uint32_t i = 0; i < grammar->rules.count; i++) {
        const Spelling left = spell_phrase(grammar, grammar->rules.items[i].left);
        const Spelling right = spell_phrase(grammar, grammar->rules.items[i].right);
        for (size_t at = 0; now->stores[0][at]; at++) {
            Moment next = *now;
            if (replace(attempt, next.stores[0], at, left.text, right.text) &&
                (shrinks || strlen(next.stores[0]) <= attempt->word.count))
                reach(attempt, &next);
        }
    }
    return strcmp(now->stores[0], spell(attempt->word).text) == 0;
}

static bool step_pcp(Attempt *attempt, const Moment *now)
{
    const Pcp *pcp = attempt->language.pcp;
    const Spelling word = spell(attempt->word);
    for (uint32_t i = 0; i < pcp->dominoes.count; i++) {
        Moment next = *now;
        next.state = 1;
        bool fits = true;
        for (int side = 0; side < 2; side++) {
            const Domino domino = pcp->dominoes.items[i];
            strncat(next.stores[side], spell(side ? domino.bottom : domino.top).text, ROOM);
            fits = fits && strncmp(next.stores[side], word.text, strlen(next.stores[side])) == 0;
        }
        if (fits)
            reach(attempt, &next);
    }
    return now->state == 1 && !strcmp(now->stores[0], word.text) &&
           !strcmp(now->stores[1], word.text);
}

static void lay_tapes(Moment *moment, const Turing *turing, Word word)
{
    for (uint32_t t = 0; t < turing->tape_count; t++) {
        moment->heads[t] = ORIGIN;
        memset(moment->stores[t], (int)turing->blank, TAPE_ROOM);
        if (turing->shape == TAPE_BOUNDED) {
            moment->stores[t][ORIGIN - 1] = '<';
            moment->stores[t][ORIGIN + word.count] = '>';
        }
    }
    memcpy(moment->stores[0] + ORIGIN, spell(word).text, word.count);
}

static Moment first_moment(Language language, Word word)
{
    Moment moment = {.state = language_states(language) ? language_states(language)->starts.items[0]
                                                        : 0};
    if (language.kind == KIND_TURING)
        lay_tapes(&moment, language.turing, word);
    if (language.kind == KIND_GRAMMAR)
        moment.stores[0][0] = (char)('A' + language.grammar->start);
    if (language.kind == KIND_MOORE)
        memcpy(moment.stores[0], spell(language.transducer->state_outputs[moment.state]).text,
               ROOM);
    if (language.kind == KIND_PDA && language.pda->bottom != SYMBOL_EPSILON)
        for (uint32_t i = 0; i < language.pda->stack_count; i++)
            moment.stores[i][0] = (char)language.pda->bottom;
    return moment;
}

static Word output_of(Arena *arena, Language language, Word word, const Moment *moment)
{
    const char *store = moment->stores[0];
    size_t first = 0, end = strnlen(store, TAPE_ROOM);
    if (language.kind == KIND_TURING && language.turing->shape == TAPE_BOUNDED) {
        first = ORIGIN - (store[ORIGIN - 1] != '<');
        end = ORIGIN + word.count + (store[ORIGIN + word.count] != '>');
    }
    while (language.kind == KIND_TURING && first < end &&
           (Symbol)store[first] == language.turing->blank)
        first++;
    while (language.kind == KIND_TURING && first < end &&
           (Symbol)store[end - 1] == language.turing->blank)
        end--;
    return word_read(arena, store + first, end - first, false);
}

Run brute_force(Arena *arena, Language language, Word word)
{
    static bool (*const steps[KIND_COUNT])(Attempt *, const Moment *) = {
        [KIND_TWOWAY] = step_twoway,    [KIND_MEALY] = step_transducer,
        [KIND_MOORE] = step_transducer, [KIND_GRAMMAR] = step_grammar,
        [KIND_PDA] = step_pda,          [KIND_TURING] = step_turing,
        [KIND_PCP] = step_pcp,
    };
    Arena *scratch = arena_new(arena->context);
    Attempt attempt = {language, word, interner_new(scratch), false};
    const Moment first = first_moment(language, word);
    reach(&attempt, &first);
    Run run = {.verdict = VERDICT_REJECT};
    for (uint32_t i = 0; i < interner_count(attempt.moments) && run.verdict == VERDICT_REJECT;
         i++) {
        const Moment *now = attempt.moments->keys.items[i].key;
        if (steps[language.kind](&attempt, now))
            run = (Run){.verdict = VERDICT_ACCEPT,
                        .output = output_of(arena, language, word, now),
                        .steps = i};
    }
    if (run.verdict == VERDICT_REJECT && attempt.cut_short)
        run.verdict = VERDICT_UNKNOWN;
    arena_free(scratch);
    return run;
}

static bool can_both_apply(Language machine, uint32_t a, uint32_t b)
{
    const Edge first = machine_move_edge(machine, a), second = machine_move_edge(machine, b);
    bool both = first.from == second.from &&
                (edge_is_epsilon(&first) || edge_is_epsilon(&second) ||
                 (first.on.first <= second.on.last && second.on.first <= first.on.last));
    for (uint32_t i = 0; machine.kind == KIND_PDA && i < machine.pda->stack_count; i++) {
        const Word left = machine.pda->moves.items[a].pop[i],
                   right = machine.pda->moves.items[b].pop[i];
        both &= strncmp(spell(left).text, spell(right).text, MIN(left.count, right.count)) == 0;
    }
    for (uint32_t t = 0; machine.kind == KIND_TURING && t < machine.turing->tape_count; t++)
        both &= !turing_accepts_in(machine.turing, first.from) &&
                machine.turing->moves.items[a].actions[t].read ==
                    machine.turing->moves.items[b].actions[t].read;
    return both;
}

/* Its label, with only whether it reads in place of what it reads. */
static const char *effect_of(Arena *arena, Language machine, uint32_t move)
{
    const Edge edge = machine_move_edge(machine, move);
    const char *label = machine_move_label(arena, machine, move);
    return format_string(arena, "%u %d %s", edge.to, edge_is_epsilon(&edge),
                         label + strlen(label_range(arena, edge.on)));
}

bool brute_force_finds_conflict(Arena *arena, Language machine)
{
    for (uint32_t a = 0; a < machine_move_count(machine); a++)
        for (uint32_t b = 0; b < a; b++)
            if (can_both_apply(machine, a, b) &&
                strcmp(effect_of(arena, machine, a), effect_of(arena, machine, b)) != 0)
                return true;
    return false;
}
