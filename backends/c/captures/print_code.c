/* A tagged DFA as code: a label for each state, and a variable for each register. */
#include "backends/c/bytes/byte_test.h"
#include "backends/c/captures/print.h"
#include "backends/c/captures/skips.h"

enum { MOST_TESTS = 6, MOST_COMPARED_COST = 4, CASES_PER_LINE = 8 };

/* The symbols on which a state takes one edge. */
typedef struct {
    TaggedEdge edge;
    Indices classes;
    ByteSet bytes;
    uint32_t cost; /* of testing for them */
} Branch;

typedef VECTOR(Branch) Branches;

typedef struct {
    CUnit *unit;
    Arena *arena;
    const TaggedDfa *dfa;
    const Offsets *offsets;
    /* By register. One that is never copied needs no variable: it is written straight to `groups`.
     */
    const bool *is_variable;
    const char **names;
    Interner *skipped_sets;
    bool reads, decodes, matches; /* whether any state does */

    uint32_t state;                     /* that is being written */
    const char *plain_skip, *utf8_skip; /* for its edges to itself, or NULL */
    Text code;
} Printer;

static const char **name_registers(Arena *arena, const TaggedDfa *dfa)
{
    const Indices slots = dfa->slot_of_register;
    const char **names = NEW_ARRAY(arena, const char *, slots.count);
    names[REGISTER_POSITION] = "at";
    names[REGISTER_SPARE] = "spare";
    for (uint32_t i = REGISTER_FIRST_SLOT; i < slots.count; i++) {
        uint32_t rivals = 0;
        for (uint32_t earlier = 0; earlier < i; earlier++)
            rivals += slots.items[earlier] == slots.items[i];
        names[i] = format_string(arena, rivals ? "%s%u_%u" : "%s%u",
                                 slots.items[i] % 2 ? "end" : "start", slots.items[i] / 2, rivals);
    }
    return names;
}

/* ---- Edges */

static void add_assignment(Printer *printer, Assignment assignment, const char *indent)
{
    const char *value = printer->names[assignment.from];
    if (printer->is_variable[assignment.to])
        text_format(&printer->code, "%s%s = %s;\n", indent, printer->names[assignment.to], value);
    else
        offsets_add_stores(&printer->code, printer->offsets,
                           printer->dfa->slot_of_register.items[assignment.to], value, indent);
}

static bool is_plain_loop(const Printer *printer, TaggedEdge edge)
{
    return tagged_edges_equal(edge, (TaggedEdge){printer->state, 0});
}

/* A switch on decoded characters has no bytes in its branches. */
static void add_edge(Printer *printer, const Branch *branch, const char *indent)
{
    Text *code = &printer->code;
    const TaggedEdge edge = branch->edge;
    const Assignments assignments = tagged_assignments(printer->dfa, edge);
    if (edge.to == TAGGED_FAILED) {
        text_format(code, "%sreturn 0;\n", indent);
        return;
    }
    for (uint32_t i = 0; i < assignments.count; i++)
        add_assignment(printer, assignments.items[i], indent);
    printer->matches |= edge.to == TAGGED_MATCHED;
    if (edge.to == TAGGED_MATCHED) {
        text_format(code, "%sgoto matched;\n", indent);
        return;
    }
    const bool decoded = byte_set_size(branch->bytes) == 0;
    const char *skip = decoded ? printer->utf8_skip : printer->plain_skip;
    if (skip && is_plain_loop(printer, edge))
        text_format(code, "%sat = %s(bytes, n, at + %s);\n", indent, skip,
                    decoded ? "symbol.width" : "1");
    else if (decoded)
        text_format(code, "%sat += symbol.width;\n", indent);
    else
        text_format(code, "%sat++;\n", indent);
    text_format(code, "%sgoto state%u;\n", indent, edge.to);
}

static void add_guarded_edge(Printer *printer, const char *condition, const Branch *branch)
{
    const bool single = branch->edge.to == TAGGED_FAILED ||
                        tagged_edges_equal(branch->edge, (TaggedEdge){TAGGED_MATCHED, 0});
    text_format(&printer->code, condition[0] == '(' ? "    if %s%s\n" : "    if (%s)%s\n",
                condition, single ? "" : " {");
    add_edge(printer, branch, "        ");
    text_add(&printer->code, single ? "" : "    }\n");
}

/* Writes the function when it is first needed. */
static const char *skip_function(Printer *printer, ByteSet passed)
{
    const uint32_t known = interner_count(printer->skipped_sets);
    const uint32_t number = interner_add(printer->skipped_sets, &passed, sizeof passed);
    const char *name =
        format_string(printer->arena, "%s_tagged_skip%u", printer->unit->prefix, number);
    if (number == known)
        c_write_skip(printer->unit, name, passed);
    return name;
}

/* ---- Choosing among them */

static Branch *branch_for(Printer *printer, Branches *branches, uint32_t symbol_class)
{
    const TaggedEdge edge = tagged_row(printer->dfa, printer->state)[symbol_class];
    uint32_t i = 0;
    while (i < branches->count && !tagged_edges_equal(branches->items[i].edge, edge))
        i++;
    if (i == branches->count)
        PUSH(printer->arena, *branches, (Branch){.edge = edge});
    Branch *branch = &branches->items[i];
    PUSH(printer->arena, branch->classes, symbol_class);
    branch->classes.count = indices_sort_unique(branch->classes.items, branch->classes.count);
    return branch;
}

/* The last branch is the default. */
static void add_switch(Printer *printer, const char *value, Branches branches, bool of_bytes)
{
    const char *outer = of_bytes ? "    " : "        ";
    const char *inner = of_bytes ? "        " : "            ";
    text_format(&printer->code, "%sswitch (%s) {\n", outer, value);
    for (uint32_t i = 0; i < branches.count; i++) {
        const Branch *branch = &branches.items[i];
        for (uint32_t j = 0; j < branch->classes.count && i + 1 < branches.count; j++) {
            const bool ends_line = (j + 1) % CASES_PER_LINE == 0 || j + 1 == branch->classes.count;
            text_format(&printer->code, "%scase %u:%s", j % CASES_PER_LINE ? " " : outer,
                        branch->classes.items[j], ends_line ? "\n" : "");
        }
        if (i + 1 == branches.count)
            text_format(&printer->code, "%sdefault:\n", outer);
        add_edge(printer, branch, inner);
    }
    text_format(&printer->code, "%s}\n", outer);
}

static const char *byte_condition(const Printer *printer, const Branch *branch)
{
    if (branch->cost <= MOST_COMPARED_COST || printer->dfa->alphabet->class_count > 64 ||
        branch->classes.items[0] == 0)
        return c_byte_test(printer->unit, branch->bytes, "byte", WIDTH_BYTE);
    unsigned long long mask = 0;
    for (uint32_t i = 0; i < branch->classes.count; i++)
        mask |= 1ULL << branch->classes.items[i];
    return format_string(printer->arena, "0x%llxull >> %s_nfa_byte_class[byte] & 1", mask,
                         printer->unit->prefix);
}

/* The branch that is dearest to test for goes last, where it needs no test. */
static int compare_branches(const void *left, const void *right)
{
    const Branch *a = left, *b = right;
    return a->cost != b->cost ? ORDER(a->cost, b->cost)
                              : ORDER(a->classes.items[0], b->classes.items[0]);
}

/* A byte beyond ASCII needs decoding only if some character is taken otherwise than a bad byte. */
static Branches list_decoded_branches(Printer *printer)
{
    const Indices classes = printer->dfa->alphabet->interval_class;
    bool *seen = NEW_ARRAY(printer->arena, bool, printer->dfa->column_count);
    Branches branches = {0};
    branch_for(printer, &branches, 0);
    for (uint32_t i = 0; i < classes.count; i++) {
        if (!seen[classes.items[i]])
            branch_for(printer, &branches, classes.items[i]);
        seen[classes.items[i]] = true;
    }
    const Branch for_bad_bytes = branches.items[0];
    branches.items[0] = LAST(branches);
    LAST(branches) = for_bad_bytes;
    return branches;
}

static void add_decoding(Printer *printer, Branches decoded)
{
    bool often = false;
    for (uint32_t i = 0; i < decoded.count && !printer->utf8_skip; i++)
        often |= decoded.items[i].edge.to == printer->state;
    const char *prefix = printer->unit->prefix;
    text_format(&printer->code,
                "    if (%s_IS_UNLIKELY(byte >= 0x80)) {\n"
                "        symbol = %s_nfa_decode%s(bytes + at, n - at);\n",
                prefix, prefix, often ? "_often" : "");
    add_switch(printer, "symbol.symbol_class", decoded, false);
    text_add(&printer->code, "    }\n");
    printer->decodes = true;
}

static bool loops_beyond_ascii(const Printer *printer)
{
    const Alphabet *alphabet = printer->dfa->alphabet;
    const TaggedEdge *row = tagged_row(printer->dfa, printer->state);
    for (uint32_t i = 0; i < alphabet->interval_class.count; i++)
        if (alphabet_interval_has_characters(alphabet, i) &&
            !is_plain_loop(printer, row[alphabet->interval_class.items[i]]))
            return false;
    return alphabet->decodes;
}

/* A skip starts only after a byte that it passes, since many stretches are empty. */
static void add_skip(Printer *printer)
{
    Skip skip = {0};
    if (!printer->unit->options->small)
        skip = skip_of(printer->arena, printer->dfa, printer->state);
    const char *function = skip.exists ? skip_function(printer, skip.passed) : NULL;
    printer->plain_skip = skip.rereads_last ? NULL : function;
    printer->utf8_skip = NULL;
    if (printer->plain_skip && loops_beyond_ascii(printer))
        printer->utf8_skip = c_write_utf8_skip(printer->unit, function, skip.passed);
    if (skip.rereads_last)
        text_format(&printer->code,
                    "    if (%s_passes(bytes[at]))\n"
                    "        at = %s(bytes, n, at + 1) - 1;\n",
                    function, function);
}

static void add_branches(Printer *printer)
{
    const Branches decoded = list_decoded_branches(printer);
    Branches branches = {0};
    for (uint32_t byte = 0; byte < (decoded.count > 1 ? 0x80 : 0x100); byte++) {
        Branch *branch = branch_for(printer, &branches, printer->dfa->alphabet->byte_class[byte]);
        byte_set_add(&branch->bytes, byte);
    }
    for (uint32_t i = 0; i < branches.count; i++)
        branches.items[i].cost = byte_test_cost(branches.items[i].bytes);
    sort_items(branches.items, branches.count, sizeof(Branch), compare_branches);
    if (branches.count > 1 || decoded.count > 1) {
        text_add(&printer->code, "    byte = bytes[at];\n");
        printer->reads = true;
    }
    for (uint32_t i = 0; i + 1 < branches.count && branches.count <= MOST_TESTS; i++)
        add_guarded_edge(printer, byte_condition(printer, &branches.items[i]), &branches.items[i]);
    if (decoded.count > 1)
        add_decoding(printer, decoded);
    if (branches.count <= MOST_TESTS)
        add_edge(printer, &LAST(branches), "    ");
    else
        add_switch(printer, c_prefixed(printer->unit, "P_nfa_byte_class[byte]"), branches, true);
}

static const char *state_code(Printer *printer, uint32_t state)
{
    const TaggedDfa *dfa = printer->dfa;
    const TaggedEdge *row = tagged_row(dfa, state), at_end = row[dfa->column_count - 1];
    printer->state = state;
    printer->code = text_new(printer->arena);
    bool uniform = true;
    for (uint32_t column = 0; column < dfa->column_count; column++)
        uniform &= tagged_edges_equal(row[column], at_end);
    if (!uniform)
        add_guarded_edge(printer, "at == n", &(Branch){.edge = at_end});
    add_skip(printer);
    add_branches(printer);
    return text_string(&printer->code);
}

/* ---- The function */

static void write_entry(CUnit *unit, const TaggedDfa *dfa)
{
    for (uint32_t kind = 0; kind < BYTE_KIND_COUNT; kind++) {
        const uint32_t state = dfa->start[kind];
        if (kind != BYTE_KIND_OTHER && state == dfa->start[BYTE_KIND_OTHER])
            continue;
        if (kind == BYTE_KIND_EDGE)
            c_write(unit, "    if (at == 0)\n    ");
        else if (kind != BYTE_KIND_OTHER)
            c_write(unit, "    if (at > 0 && P_nfa_kind(bytes[at - 1]) == %u)\n    ", kind);
        if (state == TAGGED_FAILED)
            c_write(unit, "    return 0;\n");
        else
            c_write(unit, "    goto state%u;\n", state);
    }
}

static void write_variables(const Printer *printer)
{
    CUnit *unit = printer->unit;
    const TaggedDfa *dfa = printer->dfa;
    c_write(unit, "    size_t at = start%s;\n",
            printer->is_variable[REGISTER_SPARE] ? ", spare" : "");
    for (uint32_t i = REGISTER_FIRST_SLOT; i < dfa->slot_of_register.count; i++)
        if (printer->is_variable[i])
            c_write(unit, "    size_t %s = SIZE_MAX;\n", printer->names[i]);
    if (printer->decodes)
        c_write(unit, "    P_nfa_symbol symbol;\n");
    c_write(unit, printer->reads ? "    unsigned byte;\n"
                                 : "    (void)bytes;\n    (void)n;\n    (void)at;\n");
}

/* Those that a match may pass by. */
static void write_unset_groups(const Printer *printer)
{
    const TaggedDfa *dfa = printer->dfa;
    for (uint32_t i = REGISTER_FIRST_SLOT; i < REGISTER_FIRST_SLOT + dfa->slot_count; i++) {
        bool live = false;
        for (uint32_t kind = 0; kind < BYTE_KIND_COUNT; kind++)
            live |= bitset_has(dfa->live[dfa->start[kind]], i);
        if (live && !printer->is_variable[i])
            offsets_add_stores(&printer->unit->body, printer->offsets,
                               dfa->slot_of_register.items[i], "SIZE_MAX", "    ");
    }
}

void c_write_tagged_code(CUnit *unit, const TaggedDfa *dfa, const Offsets *offsets)
{
    Arena *scratch = arena_new(unit->arena->context);
    Printer printer = {unit,
                       scratch,
                       dfa,
                       offsets,
                       tagged_registers_copied(scratch, dfa),
                       name_registers(scratch, dfa),
                       .skipped_sets = interner_new(scratch)};
    const char **code = NEW_ARRAY(scratch, const char *, dfa->state_count);
    for (uint32_t state = TAGGED_FIRST_RUNNING; state < dfa->state_count; state++)
        code[state] = state_code(&printer, state);

    c_comment(unit,
              "Sets the groups of the best match that starts at `start`, or gives 0. This is a "
              "DFA with a label for each state. Where rival paths differ on an end of a "
              "group, each has a variable for it.");
    c_write(unit, "static int P_tagged(const unsigned char *bytes, size_t n, size_t start, "
                  "P_span *groups)\n{\n");
    write_variables(&printer);
    write_unset_groups(&printer);
    write_entry(unit, dfa);
    for (uint32_t state = TAGGED_FIRST_RUNNING; state < dfa->state_count; state++)
        c_write(unit, "state%u:\n%s", state, code[state]);
    c_write(unit, "%s", printer.matches ? "matched:\n" : "");
    offsets_add_stores(&unit->body, offsets, 0, "start", "    ");
    for (uint32_t i = REGISTER_FIRST_SLOT; i < REGISTER_FIRST_SLOT + dfa->slot_count; i++)
        if (printer.is_variable[i])
            offsets_add_stores(&unit->body, offsets, dfa->slot_of_register.items[i],
                               printer.names[i], "    ");
    c_write(unit, "    return 1;\n}\n");
    arena_free(scratch);
}
