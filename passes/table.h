/* The table of passes, and of the forms that they need and give. Its rows look like this:
 *
 *     FORM(AUTOMATON, "deterministic", automaton_is_deterministic)
 *     PASS("minimize", AUTOMATON, "deterministic", AUTOMATON, "minimal", automaton_minimize,
 *          "merge the states that no word tells apart")
 *
 * A form is its kind, its name and a test. A pass is its name, the kind that it takes and the form
 * that it needs, the kind and form that it gives, its function and a line of help. Either form may
 * be NULL, and a form that is given needs no test.
 *
 * To meet a need, the driver runs the first pass that keeps the kind and gives that form; with no
 * such pass it is an error. To change the kind, it takes the shortest chain of earliest rows. */
#ifndef PASSES_TABLE_H
#define PASSES_TABLE_H

#include "lang/ir/trace.h"

typedef struct {
    Kind kind;
    const char *name;
    bool (*holds)(Language language);
} Form;

typedef struct {
    const char *name;
    Kind takes;
    const char *needs;
    Kind gives_kind;
    const char *gives;
    Language (*run)(Arena *arena, Language language, Trace *trace);
    const char *help;
} Pass;

/* Ends with a null name. */
extern const Pass pass_table[];

/* NULL if there is none. */
const Form *form_find(Kind kind, const char *name);
const Pass *pass_find(Kind takes, const char *name);

#endif
