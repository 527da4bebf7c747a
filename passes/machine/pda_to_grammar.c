/* From a PDA to a grammar. The variable p_X_q derives what the machine can read from state p with
 * X on top, until it has popped that X and is in q.
 *
 * The textbook makes every such triple and every rule between them. Here a pair (p, X) is looked
 * at only once some run needs it, and a triple is made only once it derives a word; of those, the
 * ones that the start reaches are kept. The work is in step with the rules found. */
#include "lang/ir/label.h"
#include "passes/machine/build.h"
#include "passes/machine/passes.h"
#include "runtime/machine/move_index.h"

/* As a stack symbol, the floor below the real ones. As a pop, whatever is on top, which stays. */
enum { FLOOR = SYMBOL_INVALID, ANY_TOP = SYMBOL_EPSILON };
/* Many rules that are begun are never finished or reached, so this many count as one. */
enum { BEGUN_PER_RULE = 4 };

/* A move in the form that the triples need: it replaces the top by two symbols at most. */
typedef struct {
    uint32_t from, to;
    SymbolRange on;
    Symbol pop, push[2]; /* ANY_TOP in `push` puts the old top back */
    uint32_t push_count;
    uint32_t move; /* that it is part of; NONE for the start and the end */
} Piece;

/* A rule of `head` that has its first triple, if any, and waits for the next. */
typedef struct {
    uint32_t head, piece, first;
} Waiter;

typedef struct {
    uint32_t state;
    Symbol top;
} Head;

typedef struct {
    uint32_t head, end;
} Triple;

typedef struct {
    uint32_t piece, right[2];
} Production;

typedef VECTOR(Waiter) Waiters;
typedef VECTOR(Production) Productions;

/* A waiter, and a triple that it was waiting for. */
typedef struct {
    Waiter waiter;
    uint32_t triple;
} Meeting;

typedef struct {
    Arena *arena;
    const Pda *pda;
    States states; /* the PDA's, then those that the pieces need */
    StateMaker maker;
    uint32_t *counters;
    VECTOR(Piece) pieces;
    MoveIndex index;

    Interner *heads, *triples;
    VECTOR(Waiters) waiters;         /* by head */
    VECTOR(Indices) results;         /* by head: its triples */
    VECTOR(Productions) productions; /* by triple */
    VECTOR(Meeting) meetings;
    uint64_t begun_count; /* of rules */
} Builder;

bool pda_has_one_stack(const Pda *pda)
{
    return pda->stack_count == 1;
}

static void add_piece(Builder *builder, Piece piece)
{
    PUSH(builder->arena, builder->index.entries,
         (IndexedMove){piece.from, piece.pop, builder->pieces.count});
    PUSH(builder->arena, builder->pieces, piece);
}

/* Adds `piece` with a new state as its target, and makes it the piece that follows. */
static void add_inner_piece(Builder *builder, Piece *piece)
{
    const char *meaning = NULL;
    if (legend_has_room(builder->maker.legend))
        meaning = format_string(
            builder->arena, "part of the way through %s",
            machine_move_line(builder->arena, LANGUAGE_PDA(builder->pda), piece->move));
    piece->to = state_maker_add_inner(&builder->maker, builder->pda->moves.items[piece->move].from,
                                      builder->counters, meaning);
    add_piece(builder, *piece);
    piece->from = piece->to;
    piece->on = RANGE_EPSILON;
}

static void cut_move(Builder *builder, uint32_t number)
{
    const PdaMove *move = &builder->pda->moves.items[number];
    const Word pop = move->pop[0], push = move->push[0];
    Piece piece = {.from = move->from, .on = move->on, .pop = ANY_TOP, .move = number};
    for (uint32_t i = 0; i < pop.count; i++) {
        piece.pop = pop.items[i];
        if (i + 1 < pop.count)
            add_inner_piece(builder, &piece);
    }

    uint32_t left = push.count + (pop.count == 0);
    for (;; left--) {
        piece.push_count = MIN(left, 2);
        for (uint32_t i = 0, at = left - piece.push_count; at < left; i++, at++)
            piece.push[i] = at < push.count ? push.items[at] : ANY_TOP;
        if (left <= 2)
            break;
        add_inner_piece(builder, &piece);
        piece.pop = piece.push[0];
    }
    piece.to = move->to;
    add_piece(builder, piece);
}

/* Cuts the moves, and adds those that let every accepting run pop the floor. Gives the start. */
static uint32_t make_pieces(Builder *builder)
{
    const Pda *pda = builder->pda;
    const uint32_t end = state_maker_add(&builder->maker, "end", "the machine has accepted");
    uint32_t start = pda->states.starts.items[0];
    if (pda->bottom != SYMBOL_EPSILON) {
        const uint32_t begin =
            state_maker_add(&builder->maker, "begin", "pushes the bottom symbol");
        add_piece(builder,
                  (Piece){begin, start, RANGE_EPSILON, FLOOR, {pda->bottom, FLOOR}, 2, NONE});
        start = begin;
    }
    for (uint32_t move = 0; move < pda->moves.count; move++)
        cut_move(builder, move);

    const bool drains = pda->acceptance == PDA_BY_STATE;
    Piece piece = {.to = end, .on = RANGE_EPSILON, .pop = drains ? ANY_TOP : FLOOR, .move = NONE};
    for (piece.from = 0; piece.from <= end; piece.from++)
        if (piece.from == end ? drains : pda_accepts(pda, piece.from, true))
            add_piece(builder, piece);
    move_index_finish(builder->arena, &builder->index, builder->states.count);
    return start;
}

static Head head_at(const Builder *builder, uint32_t head)
{
    return *(const Head *)builder->heads->keys.items[head].key;
}

static Triple triple_at(const Builder *builder, uint32_t triple)
{
    return *(const Triple *)builder->triples->keys.items[triple].key;
}

static uint32_t add_head(Builder *builder, Head head)
{
    const uint32_t number = interner_add(builder->heads, &head, sizeof head);
    if (number == builder->waiters.count) {
        PUSH(builder->arena, builder->waiters, (Waiters){0});
        PUSH(builder->arena, builder->results, (Indices){0});
    }
    return number;
}

static void begin_rule(Builder *builder)
{
    context_check_rules(builder->arena->context, ++builder->begun_count / BEGUN_PER_RULE);
}

static void add_meeting(Builder *builder, Waiter waiter, uint32_t triple)
{
    begin_rule(builder);
    PUSH(builder->arena, builder->meetings, (Meeting){waiter, triple});
}

static void add_production(Builder *builder, Triple left, Production production)
{
    const uint32_t triple = interner_add(builder->triples, &left, sizeof left);
    if (triple == builder->productions.count) {
        context_check_states(builder->arena->context, triple);
        PUSH(builder->arena, builder->productions, (Productions){0});
        PUSH(builder->arena, builder->results.items[left.head], triple);
        const Waiters *waiters = &builder->waiters.items[left.head];
        for (uint32_t i = 0; i < waiters->count; i++)
            add_meeting(builder, waiters->items[i], triple);
    }
    PUSH(builder->arena, builder->productions.items[triple], production);
}

static void wait_in(Builder *builder, Waiter waiter, uint32_t state)
{
    Symbol top = builder->pieces.items[waiter.piece].push[waiter.first != NONE];
    if (top == ANY_TOP)
        top = head_at(builder, waiter.head).top;
    const uint32_t head = add_head(builder, (Head){state, top});
    PUSH(builder->arena, builder->waiters.items[head], waiter);
    for (uint32_t i = 0; i < builder->results.items[head].count; i++)
        add_meeting(builder, waiter, builder->results.items[head].items[i]);
}

static void meet(Builder *builder, Meeting meeting)
{
    const Waiter waiter = meeting.waiter;
    const Triple left = {waiter.head, triple_at(builder, meeting.triple).end};
    if (builder->pieces.items[waiter.piece].push_count == 1)
        add_production(builder, left, (Production){waiter.piece, {meeting.triple}});
    else if (waiter.first != NONE)
        add_production(builder, left, (Production){waiter.piece, {waiter.first, meeting.triple}});
    else
        wait_in(builder, (Waiter){waiter.head, waiter.piece, meeting.triple}, left.end);
}

static void apply_pieces(Builder *builder, uint32_t head, Symbol pop)
{
    const MoveSpan span = move_index_find(&builder->index, head_at(builder, head).state, pop);
    for (const IndexedMove *entry = span.begin; entry < span.end; entry++) {
        const Piece *piece = &builder->pieces.items[entry->move];
        begin_rule(builder);
        if (piece->push_count == 0)
            add_production(builder, (Triple){head, piece->to}, (Production){.piece = entry->move});
        else
            wait_in(builder, (Waiter){head, entry->move, NONE}, piece->to);
    }
}

static void saturate(Builder *builder, uint32_t start)
{
    add_head(builder, (Head){start, FLOOR});
    for (uint32_t head = 0; head < interner_count(builder->heads); head++) {
        apply_pieces(builder, head, head_at(builder, head).top);
        apply_pieces(builder, head, ANY_TOP);
        while (builder->meetings.count > 0)
            meet(builder, POP(builder->meetings));
    }
}

/* The useful triples, in the order that the start reaches them, are the variables. */
typedef struct {
    Arena *arena;
    const Builder *builder;
    Grammar *grammar;
    Interner *stack_symbols;
    Interner *written;     /* the rules so far, since two moves may give the same */
    uint32_t *variable_of; /* by triple */
    Indices triple_of;     /* by variable */
    TraceTable *legend, *rules;
} Writer;

static const char *triple_name(const Writer *writer, Head head, uint32_t end)
{
    Arena *scratch = writer->builder->arena;
    const Interner *names = writer->builder->maker.names;
    const char *from = name_part(scratch, interner_name(names, head.state), 's', head.state);
    if (head.top == FLOOR)
        return writer->triple_of.count == 0 ? "S" : format_string(scratch, "S_%s", from);
    return format_string(scratch, "%s_%s_%s", from,
                         name_part(scratch, label_symbol(scratch, head.top), 'X',
                                   symbol_number(writer->stack_symbols, head.top)),
                         name_part(scratch, interner_name(names, end), 's', end));
}

static const char *triple_meaning(const Builder *builder, Head head, uint32_t end)
{
    const char *from = interner_name(builder->maker.names, head.state);
    if (head.top == FLOOR)
        return format_string(builder->arena, "what is accepted from %s with an empty stack", from);
    return format_string(
        builder->arena, "what is read from %s with %s on top, until it is popped in %s", from,
        label_symbol(builder->arena, head.top), interner_name(builder->maker.names, end));
}

static GrammarSymbol variable_for(Writer *writer, uint32_t number)
{
    const Builder *builder = writer->builder;
    if (writer->variable_of[number] != NONE)
        return writer->variable_of[number];
    const Triple triple = triple_at(builder, number);
    const Head head = head_at(builder, triple.head);
    const GrammarSymbol variable = grammar_fresh_variable(writer->arena, writer->grammar,
                                                          triple_name(writer, head, triple.end));
    PUSH(builder->arena, writer->triple_of, number);
    legend_add(writer->legend, interner_name(writer->grammar->variables, variable),
               legend_has_room(writer->legend) ? triple_meaning(builder, head, triple.end) : NULL);
    return writer->variable_of[number] = variable;
}

static void write_rule(Writer *writer, GrammarSymbol left, Production production)
{
    const Builder *builder = writer->builder;
    const Piece *piece = &builder->pieces.items[production.piece];
    GrammarSymbol rule[4] = {left}, *right = rule + 1;
    uint32_t count = 0;
    if (piece->on.first != SYMBOL_EPSILON)
        right[count++] = grammar_terminal(writer->grammar, (SymbolSet){&piece->on, 1});
    for (uint32_t i = 0; i < piece->push_count; i++)
        right[count++] = variable_for(writer, production.right[i]);
    const uint32_t known = interner_count(writer->written);
    if (interner_add(writer->written, rule, (count + 1) * sizeof *rule) < known)
        return;
    grammar_add_rule(writer->arena, writer->grammar, left, right, count);

    if (!trace_row(writer->rules))
        return;
    trace_cell(writer->rules, "%s",
               grammar_rule_label(builder->arena, writer->grammar, &LAST(writer->grammar->rules)));
    if (piece->move != NONE)
        trace_cell(writer->rules, "%s",
                   machine_move_line(builder->arena, LANGUAGE_PDA(builder->pda), piece->move));
    else
        trace_cell(writer->rules, "%s", piece->push_count > 0 ? "the start" : "acceptance");
}

static const Grammar *write_grammar(Arena *arena, const Builder *builder, Trace *trace)
{
    Writer writer = {.arena = arena,
                     .builder = builder,
                     .grammar = grammar_new(arena),
                     .written = interner_new(builder->arena),
                     .stack_symbols = pda_number_symbols(builder->arena, builder->pda),
                     .variable_of =
                         indices_filled(builder->arena, builder->productions.count, NONE)};
    if (builder->results.items[0].count == 0) {
        trace_note(trace, "No run accepts, so the grammar has no rules.");
        grammar_variable(arena, writer.grammar, "S");
        return writer.grammar;
    }
    writer.legend = legend_new(trace, "variable");
    writer.rules = trace_table_with(trace, "Each rule beside the move that it comes from", "rule",
                                    "move", NULL);
    variable_for(&writer, builder->results.items[0].items[0]);
    for (uint32_t variable = 0; variable < writer.triple_of.count; variable++) {
        const Productions *productions =
            &builder->productions.items[writer.triple_of.items[variable]];
        for (uint32_t i = 0; i < productions->count; i++)
            write_rule(&writer, variable, productions->items[i]);
    }
    return writer.grammar;
}

const Grammar *pda_to_grammar(Arena *arena, const Pda *pda, Trace *trace)
{
    Arena *scratch = arena_new(arena->context);
    Builder builder = {.arena = scratch,
                       .pda = pda,
                       .counters = NEW_ARRAY(scratch, uint32_t, pda->states.count),
                       .heads = interner_new(scratch),
                       .triples = interner_new(scratch)};
    builder.maker = state_maker_new(scratch, &builder.states, &pda->states, trace);
    saturate(&builder, make_pieces(&builder));
    const Grammar *grammar = write_grammar(arena, &builder, trace);
    arena_free(scratch);
    return grammar;
}
