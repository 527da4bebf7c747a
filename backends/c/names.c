#include "backends/c/names.h"

#include <fnmatch.h>
#include <string.h>

#include "backends/c/quote.h"

/* Patterns for fnmatch. */
static const char *const standard_words[] = {
    /* Keywords, and what compilers know. */
    "and_eq", "not_eq", "or_eq", "xor_eq", "co_await", "co_return", "co_yield", "const_cast",
    "dynamic_cast", "reinterpret_cast", "static_cast", "static_assert", "thread_local",
    "typeof_unqual", "_Static_assert", "_Thread_local", "__builtin_*", "va_arg", "va_copy",
    "va_end", "va_list", "va_start",
    /* The switches of generated C. */
    "NERODE_PORTABLE", "NERODE_NO_AVX2",
    /* <stdint.h> */
    "INT*_C", "INT*_MAX", "INT*_MIN", "INT*_WIDTH", "UINT*_C", "UINT*_MAX", "UINT*_WIDTH",
    "PTRDIFF_MAX", "PTRDIFF_MIN", "PTRDIFF_WIDTH", "SIG_ATOMIC_M??", "SIG_ATOMIC_WIDTH", "SIZE_MAX",
    "SIZE_WIDTH", "WCHAR_MAX", "WCHAR_MIN", "WCHAR_WIDTH", "WINT_MAX", "WINT_MIN", "WINT_WIDTH",
    /* <stdio.h> and <stdlib.h> */
    "EXIT_FAILURE", "EXIT_SUCCESS", "FILENAME_MAX", "FOPEN_MAX", "L_tmpnam", "MB_CUR_MAX",
    "RAND_MAX", "SEEK_CUR", "SEEK_END", "SEEK_SET", "TMP_MAX", "aligned_alloc", "at_quick_exit",
    "quick_exit",
    /* What POSIX and BSD add to those. */
    "BIG_ENDIAN", "BYTE_ORDER", "FD_SETSIZE", "LITTLE_ENDIAN", "PDP_ENDIAN", "fd_mask", "fd_set",
    "on_exit", "open_memstream", "posix_memalign", "rand_r", "strerror_[lr]", "strtok_r",
    "ttyname_r", "u_char", "u_int", "u_long", "u_short"};

/* Generated declarations mention some of these, but only a token's name can end as they do. */
static const char *const standard_types[] = {
    "char[0-9]*_t", "clock_t", "dev_t",      "*div_t",    "error_t",    "fpos_t",      "[gpu]id_t",
    "id_t",         "ino_t",   "int*_t",     "key_t",     "locale_t",   "max_align_t", "mode_t",
    "nullptr_t",    "off_t",   "pthread*_t", "ptrdiff_t", "register_t", "size_t",      "ssize_t",
    "time_t",       "timer_t", "uint*_t",    "wchar_t"};

static bool fits_one(const char *name, const char *const *patterns, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (fnmatch(patterns[i], name, 0) == 0)
            return true;
    return false;
}

bool c_name_is_standard(const char *name)
{
    return fnmatch("__*__", name, 0) == 0 ||
           fits_one(name, standard_words, COUNT_OF(standard_words)) ||
           fits_one(name, standard_types, COUNT_OF(standard_types));
}

static void add_names(Interner *names, const Text *code)
{
    for (const char *at = text_string(code); *at;) {
        const char *start = at;
        while (c_is_identifier_byte(*at))
            at++;
        if (at > start) {
            if (memchr(start, '_', (size_t)(at - start)))
                interner_add_name(names, arena_string(names->arena, start, (size_t)(at - start)));
        } else {
            const char *comment_end = at[0] == '/' && at[1] == '*' ? strstr(at + 2, "*/") : NULL;
            at = comment_end ? comment_end + 2 : at + 1;
        }
    }
}

Interner *c_names_used(Arena *arena, const CUnit *unit)
{
    Interner *names = interner_new(arena);
    add_names(names, &unit->declarations);
    add_names(names, &unit->body);
    return names;
}

static bool has_prefix(const CUnit *unit, const char *name)
{
    const size_t size = strlen(unit->prefix);
    return strncmp(name, unit->prefix, size) == 0 && name[size] == '_';
}

/* A lexer called SEEK would declare SEEK_END. */
static void check_declarations(Arena *arena, const CDefinition *definition, const CUnit *unit)
{
    Interner *names = interner_new(arena);
    add_names(names, &unit->declarations);
    for (uint32_t i = 0; i < interner_count(names); i++) {
        const char *name = interner_name(names, i);
        if (has_prefix(unit, name) && fits_one(name, standard_words, COUNT_OF(standard_words)))
            context_fail(arena->context, STATUS_BAD_INPUT, definition->at,
                         "'%s' would define %s in C, and that name is taken; rename it, or give "
                         "another --prefix",
                         definition->name, name);
    }
}

/* `a-b` and `a_b` have one prefix, and the helpers of `a` may be named like those of `a_b`. */
static void check_apart(Arena *arena, const CDefinition *definitions, CUnit *const *units,
                        uint32_t count)
{
    Interner *taken = interner_new(arena);
    Indices owners = {0};
    for (uint32_t i = 0; i < count; i++) {
        const Interner *names = c_names_used(arena, units[i]);
        for (uint32_t k = 0; k < interner_count(names); k++) {
            const char *name = interner_name(names, k);
            if (!has_prefix(units[i], name))
                continue;
            const uint32_t number = interner_add_name(taken, name);
            if (number < owners.count)
                context_fail(arena->context, STATUS_BAD_INPUT, definitions[i].at,
                             "'%s' and '%s' would both define %s in C; rename one",
                             definitions[owners.items[number]].name, definitions[i].name, name);
            PUSH(arena, owners, i);
        }
    }
}

void c_check_names(const CDefinition *definitions, CUnit *const *units, uint32_t count)
{
    Arena *scratch = arena_new(units[0]->arena->context);
    for (uint32_t i = 0; i < count; i++)
        check_declarations(scratch, &definitions[i], units[i]);
    if (count > 1)
        check_apart(scratch, definitions, units, count);
    arena_free(scratch);
}
