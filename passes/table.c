#include "passes/table.h"

#include <string.h>

#include "passes/grammar/passes.h"
#include "passes/machine/passes.h"
#include "passes/regular/passes.h"

#define LANGUAGE_MEALY language_transducer
#define LANGUAGE_MOORE language_transducer

#define PART_REGEX regex
#define PART_AUTOMATON automaton
#define PART_TWOWAY twoway
#define PART_MEALY transducer
#define PART_MOORE transducer
#define PART_GRAMMAR grammar
#define PART_PDA pda
#define PART_TURING turing

/* The rows are read three times. First each typed function gets a twin that takes a Language. */
#define FORM(kind, name, test)                   \
    static bool test##_##kind(Language language) \
    {                                            \
        return test(language.PART_##kind);       \
    }
#define PASS(name, takes, needs, gives_kind, gives, function, help)                   \
    static Language function##_##takes(Arena *arena, Language language, Trace *trace) \
    {                                                                                 \
        return LANGUAGE_##gives_kind(function(arena, language.PART_##takes, trace));  \
    }
#include "passes/table.def"

#define FORM(kind, name, test) {KIND_##kind, name, test##_##kind},
#define PASS(...)
static const Form form_table[] = {
#include "passes/table.def"
    {0},
};

#define FORM(...)
#define PASS(name, takes, needs, gives_kind, gives, function, help) \
    {name, KIND_##takes, needs, KIND_##gives_kind, gives, function##_##takes, help},
const Pass pass_table[] = {
#include "passes/table.def"
    {0},
};

const Form *form_find(Kind kind, const char *name)
{
    for (const Form *form = form_table; form->name; form++)
        if (form->kind == kind && strcmp(form->name, name) == 0)
            return form;
    return NULL;
}

const Pass *pass_find(Kind takes, const char *name)
{
    for (const Pass *pass = pass_table; pass->name; pass++)
        if (pass->takes == takes && strcmp(pass->name, name) == 0)
            return pass;
    return NULL;
}
