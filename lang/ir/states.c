#include "lang/ir/states.h"

#include "lang/base/names.h"

uint32_t states_add(Arena *arena, States *states, bool accepting)
{
    context_check_states(arena->context, (uint64_t)states->count + 1);
    PUSH(arena, states->accepting, accepting);
    return states->count++;
}

States states_copy(Arena *arena, const States *states)
{
    const uint32_t count = states->count, start_count = states->starts.count;
    return (States){
        .count = count,
        .starts = {COPY_ARRAY(arena, uint32_t, states->starts.items, start_count), start_count,
                   start_count},
        .accepting = {COPY_ARRAY(arena, bool, states->accepting.items, count), count, count},
        .names = states->names,
    };
}

bool states_is_start(const States *states, uint32_t state)
{
    for (uint32_t i = 0; i < states->starts.count; i++)
        if (states->starts.items[i] == state)
            return true;
    return false;
}

void states_add_name(Text *text, const States *states, uint32_t state)
{
    if (states->names)
        states->names->write(text, states->names, state);
    else
        text_format(text, "q%u", state);
}

const char *states_name(Arena *arena, const States *states, uint32_t state)
{
    Text text = text_new(arena);
    states_add_name(&text, states, state);
    return text_string(&text);
}

static int compare_names(const void *left, const void *right)
{
    return name_compare_natural(*(const char *const *)left, *(const char *const *)right);
}

void states_add_set_name(Text *text, const States *states, const uint32_t *members, uint32_t count)
{
    if (count == 0) {
        text_add(text, "∅");
        return;
    }
    Arena *scratch = arena_new(text->arena->context);
    Names names = {0};
    for (uint32_t i = 0; i < count; i++)
        PUSH(scratch, names, states_name(scratch, states, members[i]));
    sort_items(names.items, names.count, sizeof *names.items, compare_names);
    text_add_char(text, '{');
    text_add_joined(text, names, ",");
    text_add_char(text, '}');
    arena_free(scratch);
}

static void write_from_table(Text *text, const StateNames *names, uint32_t state)
{
    text_add(text, interner_name(names->data, state));
}

const StateNames *state_names_from(Arena *arena, const Interner *table)
{
    StateNames *names = NEW(arena, StateNames);
    *names = (StateNames){.write = write_from_table, .data = table};
    return names;
}

Interner *states_name_table(Arena *arena, const States *states)
{
    Interner *table = interner_new(arena);
    Text name = text_new(arena);
    for (uint32_t state = 0; state < states->count; state++) {
        text_truncate(&name, 0);
        states_add_name(&name, states, state);
        interner_add_fresh_name(table, text_string(&name));
    }
    return table;
}

const char *states_verify(const States *states)
{
    if (states->accepting.count != states->count)
        return "the accepting flags do not match the states";
    if (states->starts.count == 0)
        return "there is no start state";
    for (uint32_t i = 0; i < states->starts.count; i++)
        if (states->starts.items[i] >= states->count)
            return "a start state does not exist";
    return NULL;
}
