/* What other engines have and RE2 has not. Each gets an error that names it, and a way round it
 * where there is one. */
#include <string.h>

#include "lang/front/regex/reader.h"

#define BACK_REFERENCE                                                                           \
    "back-references are not supported: no finite automaton can remember any text that a group " \
    "matched. To use a pattern twice, define it and write (?&Name)"

typedef struct {
    const char *opening, *message;
} Refusal;

static const Refusal refused_groups[] = {
    {"(?P=", BACK_REFERENCE},
    {"(?P>", "recursion is not supported in a regex; a grammar can nest"},
    {"(?R", "recursion is not supported in a regex; a grammar can nest"},
    {"(?>", "atomic groups are not supported; nothing backtracks here, so try (?:...)"},
    {"(?#", "(?#...) comments are not supported; under (?x), # starts a comment"},
    {"(?|", "branch-reset groups are not supported"},
    {"(?(", "conditional groups are not supported"},
    {"(?'", "a named group is written (?<name>...)"},
};

static const Refusal refused_escapes[] = {
    {"\\k", BACK_REFERENCE},
    {"\\g", BACK_REFERENCE},
    {"\\Z", "\\Z is not supported; \\z is the very end, and \\n?\\z allows a last newline"},
    {"\\G", "\\G is not supported; \\A is the start of the text"},
    {"\\K", "\\K is not supported; put what you want to keep in a group"},
    {"\\R", "\\R is not supported; write (?:\\r\\n|[\\n\\r])"},
    {"\\h", "\\h is not supported; write [ \\t]"},
    {"\\e", "\\e is not supported; write \\x1b"},
    {"\\X", "\\X is not supported; \\P{M}\\p{M}* is a character with its marks"},
    {"\\C", "\\C matches a single byte, so it needs --bytes"},
};

static bool refuse(RegexReader *reader, const Refusal *refusals, size_t count)
{
    const uint32_t start = reader->at;
    for (size_t i = 0; i < count; i++) {
        if (reader_accept(reader, refusals[i].opening)) {
            reader_fail(reader, start, "%s", refusals[i].message);
            return true;
        }
    }
    return false;
}

bool regex_refuse_escape(RegexReader *reader)
{
    const uint32_t start = reader->at;
    const char first = reader_peek(reader, 1), second = reader_peek(reader, 2);
    const bool octal = first <= '7' && second >= '0' && second <= '7';
    if (first >= '1' && first <= '9' && !octal) {
        reader->at += 2;
        reader_fail(reader, start, BACK_REFERENCE);
        return true;
    }
    if (first == 'u' && second != '{') {
        reader->at += 2;
        reader_fail(reader, start, "a code point is written with braces, as in \\x{20AC}");
        return true;
    }
    return refuse(reader, refused_escapes, COUNT_OF(refused_escapes));
}

/* Moves past the ')' that closes the group it is in, or to the end. Gives the text before it. */
static const char *skip_group(RegexReader *reader)
{
    const uint32_t start = reader->at;
    bool in_class = false;
    for (uint32_t depth = 1; !reader_done(reader); reader->at++) {
        const char byte = reader_peek(reader, 0);
        if (byte == '\\' && reader->at + 1 < reader->end) {
            reader->at++;
        } else if (in_class || byte == '[') {
            in_class = byte != ']';
        } else if (byte == '(') {
            depth++;
        } else if (byte == ')' && --depth == 0) {
            const char *inside = reader_text_since(reader, start);
            reader->at++;
            return inside;
        }
    }
    return reader_text_since(reader, start);
}

static const char *grouped(Arena *arena, const char *pattern)
{
    return strchr(pattern, '|') ? format_string(arena, "(?:%s)", pattern) : pattern;
}

/* ^(?=A)(?!B)C is /C/ & /A.../ - /B.../. */
static const char *rewrite_leading(RegexReader reader)
{
    Text conditions = text_new(reader.arena);
    while (reader_accept(&reader, "(?=") || reader_accept(&reader, "(?!")) {
        const char operation = reader.text[reader.at - 1] == '=' ? '&' : '-';
        text_format(&conditions, " %c /%s(?s:.*)/", operation,
                    grouped(reader.arena, skip_group(&reader)));
    }
    return format_string(reader.arena, "/%s/%s", skip_group(&reader), text_string(&conditions));
}

/* The same job done with & and -, where the look-around is at an end of the pattern. */
static const char *rewrite_look_around(RegexReader reader, bool behind, bool negative)
{
    Arena *arena = reader.arena;
    const char *before = reader_text_since(&reader, reader.pattern.text.offset);
    if (!behind && (strcmp(before, "") == 0 || strcmp(before, "^") == 0))
        return rewrite_leading(reader);
    reader.at += behind ? 4 : 3;
    const char *inside = grouped(arena, skip_group(&reader));
    reader_accept(&reader, "$");
    if (behind && reader.depth == 0 && reader_done(&reader))
        return format_string(arena, "/%s/ %c /(?s:.*)%s/", before, negative ? '-' : '&', inside);
    return NULL;
}

bool regex_refuse_group(RegexReader *reader)
{
    const bool behind = reader_sees(reader, "(?<=") || reader_sees(reader, "(?<!");
    if (!behind && !reader_sees(reader, "(?=") && !reader_sees(reader, "(?!"))
        return refuse(reader, refused_groups, COUNT_OF(refused_groups));

    const uint32_t start = reader->at;
    const bool negative = reader_peek(reader, behind ? 3 : 2) == '!';
    const char *rewritten = rewrite_look_around(*reader, behind, negative);
    const char *name = behind ? "look-behind" : "look-ahead";
    reader->at++;
    skip_group(reader);
    if (rewritten)
        reader_fail(reader, start,
                    "look-around (here a %s) is not supported; to match whole texts, a .nrd file "
                    "can say the same with & and -:  let L = %s",
                    name, rewritten);
    else
        reader_fail(reader, start,
                    "look-around (here a %s) is not supported; in a .nrd file, let L = /A/ %c /B/ "
                    "is what matches A %s B",
                    name, negative ? '-' : '&', negative ? "but not" : "and also");
    return true;
}
