#include "backends/text/dependencies.h"

#include <string.h>

/* At the end of a name, make takes these for an escape, an archive's member, grouped targets or
 * padding. In a name that it globs, it drops a backslash. */
static bool make_misreads(const char *path)
{
    return strpbrk(path, "\n\r\t;=|") || strchr("\\)& ", path[strlen(path) - 1]) ||
           (strpbrk(path, "*?[") && strchr(path, '\\'));
}

static void add_path(Text *text, const char *path, bool is_target)
{
    if (make_misreads(path))
        context_fail(text->arena->context, STATUS_BAD_INPUT, NOWHERE,
                     "make has no way to spell the file name '%s' in a dependency file", path);

    text_add(text, *path == '~' ? "./" : "");
    size_t backslashes = 0;
    for (; *path; path++) {
        /* The backslashes before an escaped character are halved when make reads them. */
        if (strchr(" #:*?[", *path) || (*path == '%' && is_target))
            text_add_repeated(text, "\\", backslashes + 1);
        else if (*path == '$')
            text_add_char(text, '$');
        text_add_char(text, *path);
        backslashes = *path == '\\' ? backslashes + 1 : 0;
    }
}

void dependencies_write(Text *text, Names outputs, Names inputs, bool phony)
{
    for (uint32_t i = 0; i < outputs.count; i++) {
        text_add(text, i > 0 ? " " : "");
        add_path(text, outputs.items[i], true);
    }
    text_add_char(text, ':');
    for (uint32_t i = 0; i < inputs.count; i++) {
        text_add(text, i > 0 ? " \\\n " : " ");
        add_path(text, inputs.items[i], false);
    }
    text_add_char(text, '\n');
    for (uint32_t i = 1; i < inputs.count && phony; i++) {
        add_path(text, inputs.items[i], true);
        text_add(text, ":\n");
    }
}
