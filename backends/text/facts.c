#include "backends/text/facts.h"

#include <inttypes.h>
#include <string.h>

#include "backends/graph/lettering.h"
#include "lang/base/columns.h"
#include "lang/base/json.h"

enum { LONGEST_LIST_LINE = 80 };

static const char *title_of(Arena *arena, const char *key)
{
    char *title = arena_string(arena, key, strlen(key));
    for (char *underscore = title; (underscore = strchr(underscore, '_'));)
        *underscore = ' ';
    return format_string(arena, "%s:", title);
}

/* The value, in one line or in several. */
static Names lines_of(Arena *arena, const Fact *fact)
{
    Text line = text_new(arena);
    switch (fact->type) {
    case FACT_FLAG: text_add(&line, fact->number ? "yes" : "no"); break;
    case FACT_NUMBER: text_format(&line, "%" PRIu64, fact->number); break;
    case FACT_TEXT: text_add(&line, fact->text); break;
    case FACT_WORD: text_add(&line, fact->label); break;
    case FACT_NONE: text_add(&line, "none"); break;
    case FACT_UNKNOWN: text_add(&line, "unknown"); break;
    case FACT_LIST:
        text_add(&line, fact->list.count == 0 ? "none" : "");
        text_add_joined(&line, fact->list, ", ");
        if (line.count > LONGEST_LIST_LINE)
            return fact->list;
        break;
    }
    Names lines = {0};
    PUSH(arena, lines, text_string(&line));
    return lines;
}

void facts_write_text(Text *text, const Facts *facts)
{
    Arena *arena = text->arena;
    VECTOR(Names) rows = {0};
    for (uint32_t i = 0; i < facts->list.count; i++) {
        const Fact *fact = &facts->list.items[i];
        const Names lines = lines_of(arena, fact);
        for (uint32_t line = 0; line < lines.count; line++) {
            PUSH(arena, rows, (Names){0});
            PUSH(arena, LAST(rows), line == 0 ? title_of(arena, fact->key) : "");
            PUSH(arena, LAST(rows), lettering_visible(arena, lines.items[line]));
        }
    }
    text_add_columns(text, rows.items, rows.count, "", 1);
}

void facts_write_json(Text *text, const Facts *facts)
{
    for (uint32_t i = 0; i < facts->list.count; i++) {
        const Fact *fact = &facts->list.items[i];
        text_format(text, "%s\"%s\": ", i == 0 ? "{" : ",\n ", fact->key);
        switch (fact->type) {
        case FACT_FLAG: text_add(text, fact->number ? "true" : "false"); break;
        case FACT_NUMBER: text_format(text, "%" PRIu64, fact->number); break;
        case FACT_TEXT: json_add_string(text, fact->text); break;
        case FACT_WORD: json_add_bytes(text, fact->text, fact->text_size); break;
        case FACT_LIST: json_add_names(text, fact->list); break;
        case FACT_NONE: text_add(text, "null"); break;
        case FACT_UNKNOWN: text_add(text, "\"unknown\""); break;
        }
    }
    text_add(text, "}\n");
}
