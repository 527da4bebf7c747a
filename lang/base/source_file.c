#include "lang/base/source_file.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>
#include <unistr.h>

#include "lang/base/text.h"

enum { BUFFER_SIZE = 1 << 14, SNIFFED_SIZE = 1 << 10 };

static const Source *source_of(const char *name, const Text *text)
{
    Source *source = NEW(text->arena, Source);
    *source = (Source){name, text_string(text), text->count};
    return source;
}

const Source *source_from_text(Arena *arena, const char *name, const char *text, size_t size)
{
    Text copy = text_new(arena);
    text_add_bytes(&copy, text, size);
    return source_of(name, &copy);
}

static void close_file(void *data)
{
    if (*(int *)data > STDIN_FILENO)
        close(*(int *)data);
}

const Source *source_read_bytes(Arena *arena, const char *path, Location wanted_at)
{
    const bool piped = strcmp(path, "-") == 0;
    int file = piped ? STDIN_FILENO : open(path, O_RDONLY);
    Deferred closing;
    context_defer(arena->context, &closing, close_file, &file);

    Text text = text_new(arena);
    char buffer[BUFFER_SIZE];
    ssize_t size = -1;
    while (file >= 0 && (size = read(file, buffer, sizeof buffer)) > 0)
        text_add_bytes(&text, buffer, (size_t)size);
    if (size < 0)
        context_fail(arena->context, STATUS_BAD_INPUT, wanted_at, "cannot read '%s': %s", path,
                     strerror(errno));
    context_undefer(arena->context);
    return source_of(piped ? "<stdin>" : path, &text);
}

/* Without a mark, UTF-16 shows by its ASCII characters: NULs at every other place only. */
static const char *unmarked_utf16(const Source *bytes)
{
    const uint32_t size = MIN(bytes->size, SNIFFED_SIZE);
    uint32_t nuls[2] = {0, 0};
    for (uint32_t i = 0; i < size; i++)
        nuls[i % 2] += bytes->text[i] == '\0';
    if (bytes->size % 2 != 0 || MAX(nuls[0], nuls[1]) < MAX(size / 4, 2) ||
        MIN(nuls[0], nuls[1]) > size / 32)
        return NULL;
    return nuls[1] > nuls[0] ? "UTF-16LE" : "UTF-16BE";
}

static const char *marked_encoding(const Source *bytes)
{
    static const struct {
        const char *mark;
        uint32_t size;
        const char *encoding;
    } marks[] = {
        {"\xEF\xBB\xBF", 3, "UTF-8"},    {"\xFF\xFE\0\0", 4, "UTF-32LE"},
        {"\0\0\xFE\xFF", 4, "UTF-32BE"}, {"\xFF\xFE", 2, "UTF-16LE"},
        {"\xFE\xFF", 2, "UTF-16BE"},
    };
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (bytes->size >= marks[i].size && memcmp(bytes->text, marks[i].mark, marks[i].size) == 0)
            return marks[i].encoding;
    return NULL;
}

static void close_converter(void *data)
{
    iconv_close(data);
}

/* Converts to UTF-8 as far as it can, and gives how many bytes that took. */
static size_t convert(Text *text, const Source *bytes, const char *encoding)
{
    Context *context = text->arena->context;
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1 && errno == ENOMEM)
        context_fail_for_memory(context);
    if ((intptr_t)converter == -1)
        context_fail(context, STATUS_BAD_INPUT, NOWHERE,
                     "unknown encoding '%s'; `iconv -l` lists them", encoding);
    Deferred closing;
    context_defer(context, &closing, close_converter, converter);

    char *input = (char *)bytes->text;
    size_t input_size = bytes->size;
    for (bool more = true; more;) {
        char buffer[BUFFER_SIZE], *output = buffer;
        size_t room = sizeof buffer;
        more =
            iconv(converter, &input, &input_size, &output, &room) == (size_t)-1 && errno == E2BIG;
        text_add_bytes(text, buffer, sizeof buffer - room);
    }
    context_undefer(context);
    return bytes->size - input_size;
}

/* Drops the mark and turns CRLF and CR into LF, in place. */
static void tidy(Text *text)
{
    const char *from = text_string(text);
    uint32_t kept = 0;
    for (uint32_t i = strncmp(from, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0; i < text->count; i++) {
        if (from[i] != '\r')
            text->items[kept++] = from[i];
        else if (from[i + 1] != '\n')
            text->items[kept++] = '\n';
    }
    text_truncate(text, kept);
}

const Source *source_decode(Arena *arena, const Source *bytes, const char *encoding)
{
    if (marked_encoding(bytes))
        encoding = marked_encoding(bytes);
    if (!encoding)
        encoding = unmarked_utf16(bytes) ? unmarked_utf16(bytes) : "UTF-8";

    Text text = text_new(arena);
    size_t good_size;
    if (strcasecmp(encoding, "UTF-8") == 0) {
        const char *bad = (const char *)u8_check((const uint8_t *)bytes->text, bytes->size);
        good_size = bad ? (size_t)(bad - bytes->text) : bytes->size;
        text_add_bytes(&text, bytes->text, good_size);
    } else {
        good_size = convert(&text, bytes, encoding);
    }
    tidy(&text);

    const Source *source = source_of(bytes->name, &text);
    if (good_size < bytes->size)
        context_fail(arena->context, STATUS_BAD_INPUT, (Location){source, source->size, 0},
                     "byte 0x%02X is not valid %s; save the file as UTF-8, or name its encoding, "
                     "as in --encoding windows-1252",
                     (unsigned char)bytes->text[good_size], encoding);
    return source;
}

const Source *source_read(Arena *arena, const char *path, const char *encoding, Location wanted_at)
{
    return source_decode(arena, source_read_bytes(arena, path, wanted_at), encoding);
}

bool source_next_line(const Source *source, uint32_t *next, Location *line)
{
    if (*next >= source->size)
        return false;
    const char *start = source->text + *next, *end = memchr(start, '\n', source->size - *next);
    *line = (Location){source, *next, end ? (uint32_t)(end - start) : source->size - *next};
    *next += line->length + 1;
    return true;
}
