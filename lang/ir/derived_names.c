#include "lang/ir/derived_names.h"

enum {
    DEEPEST = 64,         /* asking for a name recurses through this many passes at most */
    MOST_RESERVED = 10000 /* the largest machine whose kept names are all built before a set's */
};

typedef struct {
    StateNames names;
    Naming naming;
    Arena *arena;
    uint32_t count, depth;
    Interner *table;
    uint32_t *entry; /* by state: its name's number in the table plus one, or 0 */
    bool reserved;
} DerivedNames;

static void add_origins_name(Text *text, const Naming *naming, Indices origins)
{
    if (origins.count == 0)
        text_add(text, naming->added);
    else if (origins.count == 1)
        states_add_name(text, naming->source, origins.items[0]);
    else
        states_add_set_name(text, naming->source, origins.items, origins.count);
}

/* Names the states that keep their names, so that an invented name cannot take one of those. */
static void reserve_kept_names(Arena *scratch, DerivedNames *derived)
{
    const Naming *naming = &derived->naming;
    derived->reserved = true;
    for (uint32_t state = 0; state < derived->count; state++) {
        const Indices origins = naming->origins(scratch, naming, state);
        if (origins.count == 1 && derived->entry[state] == 0) {
            const char *name = states_name(scratch, naming->source, origins.items[0]);
            derived->entry[state] = interner_add_fresh_name(derived->table, name) + 1;
        }
    }
}

static void build_name(DerivedNames *derived, uint32_t state)
{
    const Naming *naming = &derived->naming;
    Arena *scratch = arena_new(derived->arena->context);
    Text name = text_new(scratch);
    if (naming->describe) {
        naming->describe(&name, naming, state);
    } else {
        const Indices origins = naming->origins(scratch, naming, state);
        if (!derived->reserved &&
            (origins.count == 0 || (origins.count > 1 && derived->count <= MOST_RESERVED)))
            reserve_kept_names(scratch, derived);
        add_origins_name(&name, naming, origins);
    }
    derived->entry[state] = interner_add_fresh_name(derived->table, text_string(&name)) + 1;
    arena_free(scratch);
}

static const char *name_of(DerivedNames *derived, uint32_t state)
{
    if (!derived->entry) {
        derived->table = interner_new(derived->arena);
        derived->entry = NEW_ARRAY(derived->arena, uint32_t, derived->count);
    }
    /* Side by side, names often clash, and the earlier state must be the one to keep its own. */
    if (derived->naming.describe == naming_side_by_side)
        while (interner_count(derived->table) < state)
            build_name(derived, interner_count(derived->table));
    if (derived->entry[state] == 0)
        build_name(derived, state);
    return interner_name(derived->table, derived->entry[state] - 1);
}

static void write_derived(Text *text, const StateNames *names, uint32_t state)
{
    text_add(text, name_of((DerivedNames *)names->data, state));
}

static Indices derived_origins(Arena *arena, const StateNames *names, uint32_t state)
{
    const Naming *naming = &((const DerivedNames *)names->data)->naming;
    return naming->origins(arena, naming, state);
}

static uint32_t depth_of(const States *states)
{
    if (!states || !states->names || states->names->write != write_derived)
        return 0;
    return ((const DerivedNames *)states->names->data)->depth;
}

void states_derive_names(Arena *arena, States *states, Naming naming)
{
    DerivedNames *derived = NEW(arena, DerivedNames);
    *derived = (DerivedNames){
        .names = {.write = write_derived, .origins = derived_origins, .data = derived},
        .naming = naming,
        .arena = arena,
        .count = states->count,
    };
    if (naming.describe != naming_by_number)
        derived->depth = MAX(depth_of(naming.source), depth_of(naming.second)) + 1;
    if (derived->depth == DEEPEST) {
        for (uint32_t state = 0; state < states->count; state++)
            name_of(derived, state);
        derived->depth = 0;
    }
    states->names = &derived->names;
}

Indices naming_single_origin(Arena *arena, const Naming *naming, uint32_t state)
{
    const uint32_t origin = naming->data ? ((const uint32_t *)naming->data)[state] : state;
    Indices origins = {0};
    if (origin < naming->source->count)
        PUSH(arena, origins, origin);
    return origins;
}

void states_keep_names(Arena *arena, States *states, const States *source, const uint32_t *origin,
                       const char *added)
{
    states_derive_names(
        arena, states,
        (Naming){
            .source = source, .origins = naming_single_origin, .added = added, .data = origin});
}

void naming_by_number(Text *text, const Naming *naming, uint32_t state)
{
    (void)naming;
    text_format(text, "q%u", state);
}

void naming_side_by_side(Text *text, const Naming *naming, uint32_t state)
{
    const uint32_t offset = naming->source->count;
    if (state < offset)
        states_add_name(text, naming->source, state);
    else if (naming->second && state - offset < naming->second->count)
        states_add_name(text, naming->second, state - offset);
    else
        text_add(text, naming->added);
}
