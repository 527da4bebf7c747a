/* Nothing here allocates, because running out of memory is reported this way too. */
#include "cli/terminal.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <unistr.h>
#include <uniwidth.h>

#include "backends/graph/lettering.h"

/* How many bytes of a long line are shown on each side of the caret. */
enum { SHOWN_BEFORE = 70, SHOWN_AFTER = 70, TAB_WIDTH = 4 };

#define BOLD "\033[1m"
#define PLAIN "\033[0m"

bool terminal_wants_colour(int file)
{
    const char *no_colour = getenv("NO_COLOR"), *kind = getenv("TERM");
    return isatty(file) && !(no_colour && *no_colour) && !(kind && strcmp(kind, "dumb") == 0);
}

/* Gives the width of the text. If `shown`, prints it, with nothing that could drive a terminal. */
static int put_text(const char *text, const char *end, bool shown)
{
    int width = 0;
    while (text < end) {
        ucs4_t character;
        const int size = u8_mbtouc(&character, (const uint8_t *)text, (size_t)(end - text));
        const int columns = character == '\t' ? TAB_WIDTH : uc_width(character, "UTF-8");
        const bool printable = character == '\t' || (columns >= 0 && character != 0xFFFD &&
                                                     !lettering_needs_escape(character));
        if (shown && character == '\t')
            fprintf(stderr, "%*s", TAB_WIDTH, "");
        else if (shown && printable)
            fwrite(text, 1, (size_t)size, stderr);
        else if (shown)
            fputs("\uFFFD", stderr);
        width += printable ? columns : 1;
        text += size;
    }
    return width;
}

static void put_lines(const char *text)
{
    for (const char *end; *text; text = end + (*end == '\n')) {
        end = text + strcspn(text, "\n");
        put_text(text, end, true);
        fputc('\n', stderr);
    }
}

static void move_cursor(Cursor *cursor, Location at)
{
    if (cursor->source != at.source || cursor->offset > at.offset)
        *cursor = (Cursor){at.source, .line = 1, .column = 1};
    while (cursor->offset < at.offset) {
        const unsigned char byte = (unsigned char)at.source->text[cursor->offset++];
        if (byte == '\n')
            *cursor = (Cursor){at.source, cursor->offset, cursor->offset, cursor->line + 1, 1};
        else
            cursor->column += (byte & 0xC0) != 0x80;
    }
}

static void put_source_line(const Terminal *terminal, Location at)
{
    const char *line = at.source->text + terminal->cursor.line_start;
    const char *caret = at.source->text + at.offset;
    const size_t rest = MIN(at.source->size - at.offset, SHOWN_AFTER + 1);
    const char *line_end = memchr(caret, '\n', rest);
    line_end = line_end ? line_end : caret + rest;
    const char *from = text_character_start(caret - MIN(caret - line, SHOWN_BEFORE), line);
    const char *to = text_character_start(caret + MIN(line_end - caret, SHOWN_AFTER), caret);

    const char *lead = from > line ? "    ..." : "    ";
    fputs(lead, stderr);
    put_text(from, to, true);
    fputs(to < line_end ? "...\n" : "\n", stderr);

    fprintf(stderr, "%*s%s^", (int)strlen(lead) + put_text(from, caret, false), "",
            terminal->colour ? "\033[1;32m" : "");
    for (int i = put_text(caret, caret + MIN(to - caret, (ptrdiff_t)at.length), false); i > 1; i--)
        fputc('~', stderr);
    fputs(terminal->colour ? PLAIN "\n" : "\n", stderr);
}

static void diagnose(void *data, Severity severity, Location at, const char *message)
{
    static const char *const names[] = {"note", "warning", "error"};
    static const char *const colours[] = {"\033[1;36m", "\033[1;35m", "\033[1;31m"};
    Terminal *terminal = data;
    terminal_clear_progress(terminal);

    fputs(terminal->colour ? BOLD : "", stderr);
    if (at.source) {
        at.offset = MIN(at.offset, at.source->size);
        move_cursor(&terminal->cursor, at);
        put_text(at.source->name, at.source->name + strlen(at.source->name), true);
        fprintf(stderr, ":%u:%u", terminal->cursor.line, terminal->cursor.column);
    } else {
        fputs("nerode", stderr);
    }
    fprintf(stderr, ": %s%s:%s ", terminal->colour ? colours[severity] : "", names[severity],
            terminal->colour ? PLAIN : "");
    put_lines(message);
    if (at.source && at.source->size > 0)
        put_source_line(terminal, at);
    fflush(stderr);
}

static void show_progress(void *data, const char *unit, uint64_t count)
{
    Terminal *terminal = data;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    const double seconds = (double)(now.tv_sec - terminal->started.tv_sec) +
                           (double)(now.tv_nsec - terminal->started.tv_nsec) / 1e9;
    if (seconds < terminal->next_progress)
        return;
    fprintf(stderr, "\r\033[Knerode: %" PRIu64 " %s, %.0f s", count, unit, seconds);
    fflush(stderr);
    terminal->progress_shown = true;
    terminal->next_progress = seconds + 0.1;
}

void terminal_clear_progress(Terminal *terminal)
{
    if (terminal->progress_shown) {
        fputs("\r\033[K", stderr);
        fflush(stderr);
    }
    terminal->progress_shown = false;
}

Listener terminal_open(Terminal *terminal)
{
    /* A diagnostic goes out in one write, so that those of a parallel make do not mix. */
    setvbuf(stderr, NULL, _IOFBF, BUFSIZ);
    *terminal = (Terminal){.colour = terminal_wants_colour(STDERR_FILENO), .next_progress = 1};
    clock_gettime(CLOCK_MONOTONIC, &terminal->started);
    return (Listener){diagnose, isatty(STDERR_FILENO) ? show_progress : NULL, terminal};
}
