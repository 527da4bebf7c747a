/* Pastes the files of runtime/embed/, with as little of a preprocessor as that takes. */
#include <string.h>

#include "backends/c/unit.h"
#include "lang/base/embedded.h"

/* An #if that is open. The lines of a settled one are left out. */
typedef struct {
    bool settled, kept, outer_kept;
} Conditional;

static const char *next_line(const char *line)
{
    line += strcspn(line, "\n");
    return *line ? line + 1 : line;
}

void c_set_switch(CUnit *unit, const char *name, bool on)
{
    PUSH(unit->arena, unit->switches, (CSwitch){name, on});
}

static const CSwitch *find_switch(const CUnit *unit, const char *line)
{
    if (!text_starts_with(line, "#ifdef ") && !text_starts_with(line, "#ifndef "))
        return NULL;
    const char *name = strchr(line, ' ') + 1;
    for (uint32_t i = unit->switches.count; i-- > 0;) {
        const CSwitch *candidate = &unit->switches.items[i];
        if (text_starts_with(name, candidate->name) && name[strlen(candidate->name)] == '\n')
            return candidate;
    }
    return NULL;
}

static bool is_include_guard(const char *line)
{
    if (!text_starts_with(line, "#ifndef "))
        return false;
    const char *name = line + strlen("#ifndef "), *next = next_line(line);
    return text_starts_with(next, "#define ") && text_starts_with(next - 3, "_H\n") &&
           strncmp(name, next + strlen("#define "), (size_t)(next - name)) == 0;
}

/* The text without its include guard, and with the switches settled. */
static const char *settle(const CUnit *unit, const char *line)
{
    Text text = text_new(unit->arena);
    VECTOR(Conditional) open = {0};
    PUSH(unit->arena, open, (Conditional){.kept = true});
    for (const char *next; *line; line = next) {
        next = next_line(line);
        const Conditional inner = LAST(open);
        const CSwitch *decider = find_switch(unit, line);
        bool shown = inner.kept;
        if (is_include_guard(line)) {
            PUSH(unit->arena, open, (Conditional){true, inner.kept, inner.kept});
            next = next_line(next);
            shown = false;
        } else if (text_starts_with(line, "#if")) {
            const bool holds = !decider || decider->on == text_starts_with(line, "#ifdef");
            PUSH(unit->arena, open, (Conditional){decider, inner.kept && holds, inner.kept});
            shown &= !decider;
        } else if (text_starts_with(line, "#else") && inner.settled) {
            LAST(open).kept = inner.outer_kept && !inner.kept;
            shown = false;
        } else if (text_starts_with(line, "#endif")) {
            shown &= !POP(open).settled;
        }
        if (shown)
            text_add_bytes(&text, line, (size_t)(next - line));
    }
    return text_string(&text);
}

void c_embed(CUnit *unit, const char *path)
{
    static const char folder[] = "runtime/embed/", include[] = "#include \"";
    if (!text_starts_with(path, folder))
        path = format_string(unit->arena, "%s%s", folder, path);
    if (!c_first_use(unit, path))
        return;
    const EmbeddedFile *file = embedded_file(path);
    if (!file)
        context_fail(unit->arena->context, STATUS_BAD_INPUT, unit->at,
                     "internal error: %s is not embedded", path);

    const char *code = c_prefixed(unit, settle(unit, file->text));
    for (const char *line = code; *line; line = next_line(line)) {
        if (text_starts_with(line, include)) {
            const char *name = line + strlen(include);
            c_embed(unit, arena_string(unit->arena, name, strcspn(name, "\"")));
        }
    }
    c_comment(unit, NULL);
    for (const char *line = code; *line; line = next_line(line)) {
        if (*line == '\n')
            c_comment(unit, NULL);
        else if (!text_starts_with(line, include))
            text_add_bytes(&unit->body, line, (size_t)(next_line(line) - line));
    }
    c_comment(unit, NULL);
}
