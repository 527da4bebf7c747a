/* The states of a machine that is written with arrows. Naming a state is enough to make it, so a
 * state that takes no part in any move gets a warning: it is usually a slip. */
#include "lang/front/nrd/machine.h"

uint32_t machine_add_state(Machine *machine, const Mention *mention)
{
    const uint32_t state = interner_add_name(machine->names, mention->name);
    if (state == machine->states.count)
        states_add(machine->reading->arena, &machine->states, false);
    return state;
}

static uint32_t use_state(Machine *machine, const Mention *mention)
{
    Reading *reading = machine->reading;
    if (reading->block.settings[SETTING_STATES].count > 0 &&
        machine_state(machine, mention) == NONE)
        nrd_error(reading, mention->at, "'%s' is not among the declared states%s", mention->name,
                  nrd_suggestion(reading, mention->name, machine->names));
    return machine_add_state(machine, mention);
}

/* The states that a setting lists. In `accept {p, q}` the braces hold a list, unless some state
 * has that set for its name. */
static Mentions listed(Reading *reading, SettingKind kind, const Interner *known)
{
    Mentions all = {0};
    for (uint32_t line = 0; line < reading->block.settings[kind].count; line++) {
        Mentions mentions = reading->block.settings[kind].items[line].states;
        if (mentions.count == 1 && mentions.items[0]->is_set &&
            interner_find_name(known, mentions.items[0]->name) == NONE)
            mentions = mentions.items[0]->members;
        for (uint32_t i = 0; i < mentions.count; i++)
            PUSH(reading->scratch, all, mentions.items[i]);
    }
    return all;
}

static Interner *names_in_moves(Reading *reading)
{
    Interner *names = interner_new(reading->scratch);
    for (uint32_t i = 0; i < reading->block.arrows.count; i++) {
        interner_add_name(names, reading->block.arrows.items[i].from->name);
        interner_add_name(names, reading->block.arrows.items[i].to->name);
    }
    return names;
}

static void warn_if_idle(Reading *reading, const Mention *mention, const Interner *known)
{
    if (reading->block.arrows.count > 0 && nrd_may_warn(reading) &&
        interner_find_name(known, mention->name) == NONE)
        nrd_warning(reading, mention->at, "no move enters or leaves the state '%s'%s",
                    mention->name, nrd_suggestion(reading, mention->name, known));
}

static void warn_if_meant_as_targets(Machine *machine, const Mention *target)
{
    for (uint32_t i = 0; i < target->members.count; i++)
        if (machine_state(machine, target->members.items[i]) == NONE)
            return;
    if (target->is_set && target->members.count > 0)
        nrd_warning(machine->reading, target->at,
                    "%s is the name of one state, which has no moves; several targets are written "
                    "without braces",
                    target->name);
}

static void check_starts(Machine *machine, Mentions starts)
{
    Reading *reading = machine->reading;
    Indices *numbers = &machine->states.starts;
    numbers->count = indices_sort_unique(numbers->items, numbers->count);
    if (numbers->count == 0 && !reading->block.damaged)
        nrd_error(reading, reading->name.at,
                  "'%s' has no start state; expected a line such as "
                  "'start %s'",
                  reading->name.text,
                  machine->states.count > 0 ? interner_name(machine->names, 0) : "q0");
    if (starts.count > 1 && numbers->count > 1 && reading->block.kind != KIND_AUTOMATON)
        nrd_error(reading, LAST(starts)->at,
                  "%s has one start state; only an automaton has several",
                  kind_phrase(reading->block.kind));
}

void machine_list_states(Machine *machine)
{
    Reading *reading = machine->reading;
    const Block *block = &reading->block;
    Interner *known = names_in_moves(reading);
    const Mentions declared = listed(reading, SETTING_STATES, known);
    for (uint32_t i = 0; i < declared.count; i++) {
        machine_add_state(machine, declared.items[i]);
        interner_add_name(known, declared.items[i]->name);
    }

    const Mentions starts = listed(reading, SETTING_START, known);
    for (uint32_t i = 0; i < starts.count; i++) {
        if (declared.count == 0)
            warn_if_idle(reading, starts.items[i], known);
        interner_add_name(known, starts.items[i]->name);
        const uint32_t start = use_state(machine, starts.items[i]);
        PUSH(reading->arena, machine->states.starts, start);
    }
    for (uint32_t i = 0; i < block->arrows.count; i++)
        use_state(machine, block->arrows.items[i].from);
    Mentions sinks = {0};
    for (uint32_t i = 0; i < block->arrows.count; i++) {
        const uint32_t count = machine->states.count;
        if (use_state(machine, block->arrows.items[i].to) == count)
            PUSH(reading->scratch, sinks, block->arrows.items[i].to);
    }

    const Mentions accepting = listed(reading, SETTING_ACCEPT, known);
    for (uint32_t i = 0; i < accepting.count; i++) {
        if (declared.count == 0)
            warn_if_idle(reading, accepting.items[i], known);
        const uint32_t state = use_state(machine, accepting.items[i]);
        machine->states.accepting.items[state] = true;
    }
    for (uint32_t i = 0; i < sinks.count; i++)
        if (!states_accepts(&machine->states, machine_state(machine, sinks.items[i])))
            warn_if_meant_as_targets(machine, sinks.items[i]);
    check_starts(machine, starts);
}
