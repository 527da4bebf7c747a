/* The public functions of a machine, over what the printers write. */
#include <inttypes.h>

#include "backends/c/machine/plan.h"
#include "backends/c/machine/print.h"
#include "backends/c/writers.h"
#include "passes/machine/passes.h"

static void print_limit(CUnit *unit, const char *name, uint64_t value)
{
    name = c_prefixed(unit, name);
    c_write(unit, "#ifndef %s\n#define %s %" PRIu64 "u\n#endif\n", name, name, value);
}

static void print_limits(CUnit *unit, Language machine, MachineStrategy strategy)
{
    const Limits *limits = &unit->arena->context->limits;
    c_comment(unit,
              "A run that would pass one of these limits gives -1. Define them to move them.");
    print_limit(unit, "P_MAX_MEMORY", MIN(limits->memory, UINT32_MAX));
    if (machine.kind != KIND_PDA || machine.pda->stack_count > 1)
        print_limit(unit, "P_MAX_STEPS", MIN(limits->steps, UINT64_MAX / 2));
    if (strategy == MACHINE_SEARCH)
        print_limit(unit, "P_MAX_CONFIGURATIONS", limits->states);
}

static void print_engine(CUnit *unit, Language machine, MachineStrategy strategy)
{
    if (machine.kind == KIND_PCP)
        print_pcp_search(unit, machine.pcp);
    else if (machine.kind == KIND_GRAMMAR)
        print_derivation_search(unit, machine.grammar);
    else if (machine.kind == KIND_PDA && strategy == MACHINE_DIRECT)
        print_direct_pda(unit, machine.pda);
    else if (machine.kind == KIND_PDA)
        print_pda_tables(unit, machine.pda, strategy == MACHINE_SEARCH);
    else if (strategy == MACHINE_DIRECT)
        print_direct_turing(unit, machine.turing);
    else
        print_turing_tables(unit, machine.turing, strategy == MACHINE_SEARCH);
}

static const char *error_place(Kind kind)
{
    if (kind == KIND_PDA)
        return "the offset of the first symbol that no run can read, or n";
    return kind == KIND_TURING ? "the offset of a symbol that is no input symbol, or else n" : "n";
}

static void print_functions(CUnit *unit, Kind kind, MachineStrategy strategy)
{
    c_begin_function(unit,
                     "Gives 1 if all of s[0..n) is in the language, 0 if not, and -1 if memory or "
                     "a limit runs out first.",
                     "int P_match(const char *s, size_t n)");
    c_write(unit, "    return P_check(s, n, NULL);\n}\n");
    c_begin_function(
        unit,
        format_string(unit->arena,
                      "As P_match. If that gives 0 and error_at is not null, it gets %s.",
                      error_place(kind)),
        "int P_check(const char *s, size_t n, size_t *error_at)");
    if (strategy == MACHINE_SEARCH)
        c_write(unit, "    P_search search;\n    size_t at = 0;\n    int result;\n"
                      "    memset(&search, 0, sizeof search);\n"
                      "    result = P_explore(&search, s, n, &at) ? 1 : -search.stopped;\n"
                      "    P_search_free(&search);\n");
    else
        c_write(unit, "    size_t at = 0;\n    const int result = P_run(s, n, &at);\n");
    c_write(unit,
            "    if (result == 0 && error_at)\n        *error_at = at;\n    return result;\n}\n");
}

void c_write_machine(CUnit *unit, Language language)
{
    const MachineStrategy strategy = machine_plan(unit, language);
    if (language_is_transducer(language)) {
        print_transducer(unit, language.transducer);
    } else if (strategy == MACHINE_GRAMMAR) {
        c_write_grammar(unit, pda_to_grammar(unit->arena, language.pda, NULL));
    } else {
        print_limits(unit, language, strategy);
        print_reader(unit, language_alphabet(unit->arena, language));
        print_engine(unit, language, strategy);
        print_functions(unit, language.kind, strategy);
    }
}
