#include "backends/text/dependencies.h"

#include <string.h>

static void add_path(Text *text, const char *path, bool is_target)
{
    const size_t size = strlen(path);
    if (strpbrk(path, "\n\r\t;=|") || path[size - 1] == '\\' || path[size - 1] == ')')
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
