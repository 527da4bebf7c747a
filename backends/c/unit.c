#include "backends/c/unit.h"

#include <inttypes.h>
#include <string.h>

#include "backends/c/quote.h"

enum { LINE_WIDTH = 100 };

CUnit *c_unit_new(Arena *arena, const COptions *options, const char *prefix, Location at)
{
    CUnit *unit = NEW(arena, CUnit);
    *unit = (CUnit){.arena = arena,
                    .options = options,
                    .prefix = prefix,
                    .at = at,
                    .declarations = text_new(arena),
                    .body = text_new(arena),
                    .choices = NEW(arena, Names),
                    .tables = NEW(arena, CTables),
                    .parts = interner_new(arena)};
    c_set_switch(unit, "P_GENERATED", true);
    c_set_switch(unit, "P_TEXT_IS_BYTES", arena->context->bytes);
    return unit;
}

/* In a format, "\nP_x" starts an identifier and "%sP_x" does not. */
const char *c_prefixed(const CUnit *unit, const char *code)
{
    Text text = text_new(unit->arena);
    const char *rest = code;
    for (const char *at = strstr(code, "P_"); at; at = strstr(at + 2, "P_")) {
        if (at > code && c_is_identifier_byte(at[-1]))
            continue;
        text_add_bytes(&text, rest, (size_t)(at - rest));
        text_add(&text, unit->prefix);
        rest = at + 1;
    }
    if (rest == code)
        return code;
    text_add(&text, rest);
    return text_string(&text);
}

/* A prefix holds no %, so the format still takes the arguments that the compiler checked. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
void c_declare(CUnit *unit, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&unit->declarations, c_prefixed(unit, format), arguments);
    va_end(arguments);
}

void c_write(CUnit *unit, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&unit->body, c_prefixed(unit, format), arguments);
    va_end(arguments);
}
#pragma GCC diagnostic pop

/* Leaves exactly one empty line before what comes next, but none after an #if. */
static void start_paragraph(Text *text)
{
    uint32_t end = text->count;
    while (end > 0 && text->items[end - 1] == '\n')
        end--;
    uint32_t line = end;
    while (line > 0 && text->items[line - 1] != '\n')
        line--;
    text_truncate(text, end);
    const char *last = text_string(text) + line;
    if (end > 0)
        text_add(text, !strncmp(last, "#if", 3) || !strncmp(last, "#el", 3) ? "\n" : "\n\n");
}

static void add_comment(const CUnit *unit, Text *text, const char *comment)
{
    start_paragraph(text);
    if (comment)
        c_add_comment(text, c_prefixed(unit, comment));
}

void c_comment(CUnit *unit, const char *comment)
{
    add_comment(unit, &unit->body, comment);
}

void c_begin_function(CUnit *unit, const char *comment, const char *signature)
{
    const bool is_local = unit->internal || unit->options->header_only;
    const char *linkage = is_local ? c_prefixed(unit, "P_LOCAL_FUNCTION ") : "";
    if (is_local && !unit->has_local_function) {
        unit->has_local_function = true;
        start_paragraph(&unit->declarations);
        c_declare(unit, "#ifdef __GNUC__\n"
                        "#define P_LOCAL_FUNCTION static inline __attribute__((unused))\n"
                        "#else\n"
                        "#define P_LOCAL_FUNCTION static inline\n"
                        "#endif\n");
    }
    signature = c_prefixed(unit, signature);
    if (!unit->internal) {
        add_comment(unit, &unit->declarations, comment);
        c_declare(unit, "%s%s;\n", linkage, signature);
    }
    c_comment(unit, unit->internal ? comment : NULL);
    c_write(unit, "%s%s\n{\n", linkage, signature);
}

/* Tables can be long, so this does without printf. */
static void add_decimal_items(Text *text, const uint32_t *values, size_t count)
{
    char line[LINE_WIDTH + 16] = "   ";
    size_t size = 3;
    for (size_t i = 0; i < count; i++) {
        char digits[10];
        size_t digit_count = 0;
        for (uint32_t rest = values[i]; rest > 0 || digit_count == 0; rest /= 10)
            digits[digit_count++] = (char)('0' + rest % 10);
        if (size + digit_count + 2 > LINE_WIDTH) {
            line[size++] = '\n';
            text_add_bytes(text, line, size);
            size = 3;
        }
        line[size++] = ' ';
        while (digit_count > 0)
            line[size++] = digits[--digit_count];
        line[size++] = ',';
    }
    text_add_bytes(text, line, size);
}

size_t c_entry_bytes(size_t largest)
{
    return largest <= UINT8_MAX ? 1 : largest <= UINT16_MAX ? 2 : 4;
}

static void begin_table(CUnit *unit, const char *comment, CTable table)
{
    table.name = c_prefixed(unit, table.name);
    PUSH(unit->arena, *unit->tables, table);
    c_comment(unit, comment);
    /* C has no empty arrays. */
    c_write(unit, "static const uint%zu_t %s[%zu] = {%s", 8 * table.entry_size, table.name,
            MAX(table.count, 1), table.count == 0 ? "0" : "\n");
}

void c_write_table(CUnit *unit, const char *comment, const char *name, const uint32_t *values,
                   size_t count)
{
    uint32_t largest = 0;
    for (size_t i = 0; i < count; i++)
        largest = MAX(largest, values[i]);
    begin_table(unit, comment, (CTable){name, count, c_entry_bytes(largest)});
    add_decimal_items(&unit->body, values, count);
    c_write(unit, "\n};\n\n");
}

void c_write_table64(CUnit *unit, const char *comment, const char *name, const uint64_t *values,
                     size_t count)
{
    begin_table(unit, comment, (CTable){name, count, sizeof *values});
    for (size_t i = 0; i < count; i++)
        text_format(&unit->body, "%s0x%016" PRIx64 "u,",
                    i == 0  ? "    "
                    : i % 4 ? " "
                            : "\n    ",
                    values[i]);
    c_write(unit, "\n};\n\n");
}

bool c_first_use(CUnit *unit, const char *part)
{
    const uint32_t count = interner_count(unit->parts);
    return interner_add_name(unit->parts, part) == count;
}

bool c_strategy_is_forced(const CUnit *unit, const char *strategy)
{
    const Names forced = unit->options->strategies;
    for (uint32_t i = 0; i < forced.count; i++)
        if (strcmp(forced.items[i], strategy) == 0)
            return true;
    return false;
}

void c_fail_strategy(const CUnit *unit, const char *function, const char *strategy,
                     const char *obstacle)
{
    context_fail(unit->arena->context, STATUS_BAD_INPUT, unit->at,
                 "--strategy %s cannot apply to %s_%s: %s", strategy, unit->prefix, function,
                 obstacle);
}

void c_record_choice(CUnit *unit, const char *function, const char *strategy, const char *why, ...)
{
    Text reason = text_new(unit->arena);
    va_list arguments;
    va_start(arguments, why);
    text_format_list(&reason, why, arguments);
    va_end(arguments);
    const char *line = format_string(unit->arena, "%s_%s: %s (%s)", unit->prefix, function,
                                     strategy, text_string(&reason));
    PUSH(unit->arena, *unit->choices, line);
    trace_note(unit->plan, "%s", line);
}

CUnit *c_inner_unit(CUnit *outer, const char *suffix)
{
    const char *prefix = format_string(outer->arena, "%s_%s", outer->prefix, suffix);
    CUnit *inner = c_unit_new(outer->arena, outer->options, prefix, outer->at);
    inner->plan = outer->plan;
    inner->choices = outer->choices;
    inner->tables = outer->tables;
    inner->internal = true;
    return inner;
}

void c_absorb(CUnit *outer, const CUnit *inner)
{
    start_paragraph(&outer->body);
    text_add(&outer->body, text_string(&inner->declarations));
    start_paragraph(&outer->body);
    text_add(&outer->body, text_string(&inner->body));
    start_paragraph(&outer->body);
}
