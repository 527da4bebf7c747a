/* The lines of a block that start with a keyword. */
#include <stdlib.h>
#include <string.h>

#include "lang/base/names.h"
#include "lang/front/nrd/syntax.h"

#define FOR(kind) (1U << KIND_##kind)
#define ACCEPTORS (FOR(AUTOMATON) | FOR(TWOWAY) | FOR(PDA) | FOR(TURING))
#define MACHINES (ACCEPTORS | FOR(MEALY) | FOR(MOORE))

static const struct {
    const char *keyword;
    unsigned kinds;
} settings[SETTING_COUNT] = {
    [SETTING_START] = {"start", MACHINES | FOR(GRAMMAR)},
    [SETTING_ACCEPT] = {"accept", ACCEPTORS},
    [SETTING_STATES] = {"states", MACHINES},
    [SETTING_OUTPUT] = {"output", FOR(MOORE)},
    [SETTING_ALPHABET] = {"alphabet", MACHINES | FOR(PCP)},
    [SETTING_STACK_ALPHABET] = {"stack-alphabet", FOR(PDA)},
    [SETTING_ACCEPTANCE] = {"acceptance", FOR(PDA) | FOR(TURING)},
    [SETTING_BOTTOM] = {"bottom", FOR(PDA)},
    [SETTING_STACKS] = {"stacks", FOR(PDA)},
    [SETTING_BLANK] = {"blank", FOR(TURING)},
    [SETTING_TAPE] = {"tape", FOR(TURING)},
    [SETTING_TAPES] = {"tapes", FOR(TURING)},
    [SETTING_VARIABLES] = {"variables", FOR(GRAMMAR)},
    [SETTING_TERMINALS] = {"terminals", FOR(GRAMMAR)},
};

const char *setting_keyword(SettingKind kind)
{
    return settings[kind].keyword;
}

bool setting_applies(SettingKind setting, Kind kind)
{
    return (settings[setting].kinds >> kind) & 1;
}

const Atom *setting_value(Reading *reading, SettingKind kind)
{
    const Setting *lines = reading->block.settings[kind].items;
    const uint32_t count = reading->block.settings[kind].count;
    if (count > 1)
        nrd_error(reading, lines[1].at, "'%s' is given twice", setting_keyword(kind));
    if (count > 0 && lines[0].atoms.count != 1)
        nrd_error(reading, lines[0].atoms.count > 1 ? lines[0].atoms.items[1].at : lines[0].at,
                  "expected one value after '%s'", setting_keyword(kind));
    return count > 0 ? lines[0].atoms.items : NULL;
}

uint32_t setting_choice(Reading *reading, SettingKind kind, const char *const *choices)
{
    const Atom *value = setting_value(reading, kind);
    if (!value)
        return 0;
    Names known = {0};
    Text listed = text_new(reading->scratch);
    for (uint32_t i = 0; choices[i]; i++) {
        if (strcmp(value->text, choices[i]) == 0)
            return i;
        PUSH(reading->scratch, known, choices[i]);
        text_format(&listed, "%s'%s'", i == 0 ? "" : choices[i + 1] ? ", " : " or ", choices[i]);
    }
    nrd_error(reading, value->at, "expected %s after '%s'%s", text_string(&listed),
              setting_keyword(kind), name_suggestion(reading->scratch, value->text, known));
    return 0;
}

uint32_t setting_count(Reading *reading, SettingKind kind, uint32_t most)
{
    const Atom *value = setting_value(reading, kind);
    if (!value)
        return 1;
    char *end;
    const unsigned long count = strtoul(value->text, &end, 10);
    if (*end == '\0' && count >= 1 && count <= most)
        return (uint32_t)count;
    nrd_error(reading, value->at, "expected a number from 1 to %u after '%s'", most,
              setting_keyword(kind));
    return 1;
}
