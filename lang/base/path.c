#include "lang/base/path.h"

#include <ctype.h>
#include <string.h>

#include "lang/base/text.h"

const char *path_file_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* The dot before the extension, or else the end. */
static const char *extension_dot(const char *path)
{
    const char *name = path_file_name(path), *dot = strrchr(name, '.');
    return dot && dot != name ? dot : name + strlen(name);
}

const char *path_extension(Arena *arena, const char *path)
{
    Text extension = text_new(arena);
    for (const char *dot = extension_dot(path); dot[0] && dot[1]; dot++)
        text_add_char(&extension, (char)tolower((unsigned char)dot[1]));
    return text_string(&extension);
}

const char *path_without_extension(Arena *arena, const char *path)
{
    return arena_string(arena, path, (size_t)(extension_dot(path) - path));
}

const char *path_beside(Arena *arena, const char *file, const char *relative)
{
    const int folder_size = *relative == '/' ? 0 : (int)(path_file_name(file) - file);
    return format_string(arena, "%.*s%s", folder_size, file, relative);
}
