/* A window of text becomes a mask with a bit for each byte in the class. Shifting the mask against
 * itself leaves the places where a long enough run starts, and the next clear bit is where that
 * run ends. So a match costs the same few instructions, whatever its length, and no branch depends
 * on a single byte. */
#include "backends/c/find/runs.h"

#include "backends/c/bytes/byte_test.h"
#include "backends/c/dfa/byte_dfa.h"
#include "lang/base/interner.h"

/* The longest runs that a window of bytes, or of UTF-8, is searched for. */
enum { MOST_BYTES_SEEN = 16, MOST_CHARACTERS_SEEN = 10 };
enum { MOST_MASK_COST = 30, MOST_PARTS = 4, PAGE_COUNT = 0x110 };

/* ---- Recognizing */

/* Lists the parts in a row, through groups. False if there are too many. */
static bool flatten(const RegexNode *node, const RegexNode **parts, uint32_t *count)
{
    if (node->op != REGEX_CONCAT && node->op != REGEX_GROUP) {
        if (*count == MOST_PARTS)
            return false;
        parts[(*count)++] = node;
        return true;
    }
    for (uint32_t i = 0; i < node->children.count; i++)
        if (!flatten(node->children.items[i], parts, count))
            return false;
    return true;
}

static bool is_boundary(const RegexNode *node)
{
    return node->op == REGEX_ASSERT && node->assertion == ASSERT_WORD_BOUNDARY;
}

static ByteSet members_below(SymbolSet set, Symbol end)
{
    ByteSet bytes = {0};
    for (uint32_t i = 0; i < set.count && set.ranges[i].first < end; i++)
        byte_set_add_range(&bytes, set.ranges[i].first, MIN(set.ranges[i].last, end - 1));
    return bytes;
}

static ByteSet word_bytes(void)
{
    ByteSet words = {0};
    for (unsigned byte = 0; byte < 256; byte++)
        if (byte_kind((uint8_t)byte) == BYTE_KIND_WORD)
            byte_set_add(&words, byte);
    return words;
}

static bool is_usable(SymbolSet set, const Run *run)
{
    if (set.count == 0 || symbol_set_has_words(set))
        return false;
    ByteSet bytes = members_below(set, run->utf8 ? 0x80 : 0x100);
    if (byte_test_cost(bytes) > MOST_MASK_COST)
        return false;
    return !(run->starts_word || run->ends_word) ||
           (!run->utf8 && byte_set_equal(byte_set_union(bytes, word_bytes()), word_bytes()));
}

static bool passes_ascii(SymbolSet set)
{
    return set.count > 0 && set.ranges[set.count - 1].last >= 0x80;
}

static bool read_repeat(Run *run, const RegexNode *node)
{
    const RegexNode *parts[MOST_PARTS];
    uint32_t count = 0;
    if (node->op == REGEX_SYMBOLS) {
        run->body = node->symbols;
        run->min = run->max = 1;
        return true;
    }
    if (node->op != REGEX_REPEAT || (node->lazy && node->min != node->max) ||
        !flatten(node->children.items[0], parts, &count) || count != 1 ||
        parts[0]->op != REGEX_SYMBOLS)
        return false;
    run->body = parts[0]->symbols;
    run->min = node->min;
    run->max = node->max;
    return true;
}

const Run *run_of(Arena *arena, Language language)
{
    const RegexNode *parts[MOST_PARTS];
    uint32_t end = 0;
    if (language.kind != KIND_REGEX || !flatten(language.regex->root, parts, &end) || end == 0)
        return NULL;
    Run run = {.starts_word = is_boundary(parts[0]), .ends_word = is_boundary(parts[end - 1])};
    uint32_t first = run.starts_word;
    end -= run.ends_word;
    if (first >= end || end - first > 2 || !read_repeat(&run, parts[end - 1]))
        return NULL;
    run.head = run.body;
    if (end - first == 2) {
        if (parts[first]->op != REGEX_SYMBOLS || parts[end - 1]->op != REGEX_REPEAT)
            return NULL;
        run.head = parts[first]->symbols;
        run.min++;
        run.max += run.max != REPEAT_UNBOUNDED;
    }
    run.utf8 = !arena->context->bytes && (passes_ascii(run.head) || passes_ascii(run.body));

    /* \d{2}\b may start in the middle of a run. */
    bool starts_late = run.ends_word && !run.starts_word && run.max != REPEAT_UNBOUNDED;
    if (run.min == 0 || starts_late || (run.utf8 && !symbol_set_equal(run.head, run.body)) ||
        !is_usable(run.head, &run) || !is_usable(run.body, &run))
        return NULL;
    return COPY_ARRAY(arena, Run, &run, 1);
}

/* ---- Printing */

static void write_start_mask(CUnit *unit, const Run *run, uint32_t seen)
{
    ByteSet head = members_below(run->head, 0x100), body = members_below(run->body, 0x100);
    bool own_head = !byte_set_equal(head, body);
    bool own_words = run->starts_word && !byte_set_equal(body, word_bytes());
    if (own_head)
        c_write_byte_mask(unit, "can start a run", "head", head);
    if (own_words)
        c_write_byte_mask(unit, "is a word character", "word", word_bytes());

    c_comment(unit, "Where among 32 bytes a run starts that may be long enough.");
    c_write(unit,
            "P_ALWAYS_INLINE uint32_t P_find_start_mask(const unsigned char *p, uint32_t body,"
            "\n        uint32_t after_word)\n{\n");
    if (own_head)
        c_write(unit,
                "    uint32_t starts = P_find_head_mask(p) | P_find_head_mask(p + 16) << 16;\n");
    else
        c_write(unit, "    uint32_t starts = body;\n");
    if (own_words)
        c_write(unit, "    starts &= ~(P_find_word_mask(p) << 1 | P_find_word_mask(p + 16) << 17 | "
                      "after_word);\n");
    else if (run->starts_word)
        c_write(unit, "    starts &= ~(body << 1 | after_word);\n");
    for (uint32_t length = 1; length + 1 < seen; length = MIN(2 * length, seen - 1))
        c_write(unit, "    body &= body >> %u;\n", MIN(length, seen - 1 - length));
    c_write(unit, "    (void)p, (void)body, (void)after_word;\n    return starts%s;\n}\n",
            seen > 1 ? " & body >> 1" : "");
}

/* Whether the class is common, and every whole run of it is a match. */
static bool runs_abound(const Run *run)
{
    ByteSet body = members_below(run->body, 0x100);
    bool plain = !(run->starts_word || run->ends_word) || byte_set_equal(body, word_bytes());
    return plain && run->min == 1 && run->max == REPEAT_UNBOUNDED &&
           symbol_set_equal(run->head, run->body) && byte_set_frequency(body) > 0.4;
}

static void write_byte_tables(CUnit *unit, const Run *run)
{
    uint32_t roles[256];
    for (unsigned byte = 0; byte < 256; byte++)
        roles[byte] = (symbol_set_has(run->head, byte) ? 1U : 0) |
                      (symbol_set_has(run->body, byte) ? 2U : 0) |
                      (byte_kind((uint8_t)byte) == BYTE_KIND_WORD ? 4U : 0);
    c_write(unit,
            "#define P_FIND_STARTS_WORD %d\n#define P_FIND_ENDS_WORD %d\n#define "
            "P_FIND_RUNS_ABOUND %d\n\n",
            run->starts_word, run->ends_word, runs_abound(run));
    c_write(unit, "enum { P_FIND_HEAD = 1, P_FIND_BODY = 2, P_FIND_WORD = 4 };\n");
    c_write_table(unit, "Whether each byte can start a run, go on with one, and be in a word.",
                  "P_find_roles", roles, 256);
}

/* A trie of three levels of 64, with equal nodes shared. */
static void write_utf8_tables(CUnit *unit, SymbolSet set)
{
    Arena *scratch = arena_new(unit->arena->context);
    uint64_t *members = bitset_new(scratch, SYMBOL_LAST_CODE_POINT + 1);
    for (uint32_t i = 0; i < set.count; i++)
        for (Symbol symbol = set.ranges[i].first; symbol <= set.ranges[i].last; symbol++)
            bitset_add(members, symbol);
    c_write_table64(unit, "A bit for each member of the class below U+0800.", "P_find_low_members",
                    members, 32);

    Interner *words = interner_new(scratch), *rows = interner_new(scratch);
    VECTOR(uint64_t) all_words = {0};
    Indices all_rows = {0};
    uint32_t pages[PAGE_COUNT];
    for (uint32_t page = 0; page < PAGE_COUNT; page++) {
        uint32_t row[64];
        for (uint32_t i = 0; i < 64; i++) {
            uint64_t word = page == 0 && i < 32 ? 0 : members[page * 64 + i]; /* not overlong */
            row[i] = interner_add(words, &word, sizeof word);
            if (row[i] == all_words.count)
                PUSH(scratch, all_words, word);
        }
        pages[page] = interner_add(rows, row, sizeof row);
        for (uint32_t i = 0; all_rows.count < (pages[page] + 1) * 64; i++)
            PUSH(scratch, all_rows, row[i]);
    }
    c_write_table(unit, "The other members, as a trie. For each 4096 code points, their row.",
                  "P_find_pages", pages, PAGE_COUNT);
    c_write_table(unit, "A row has a word for each 64 code points.", "P_find_rows", all_rows.items,
                  all_rows.count);
    c_write_table64(unit, "A word has a bit for each.", "P_find_members", all_words.items,
                    all_words.count);
    arena_free(scratch);
}

static unsigned first_byte(Symbol symbol)
{
    if (symbol < 0x800)
        return symbol < 0x80 ? symbol : 0xc0 | symbol >> 6;
    return symbol < 0x10000 ? 0xe0 | symbol >> 12 : 0xf0 | symbol >> 18;
}

/* The likeliest two ranges of leading bytes, from `first` to `last`, that start only members. */
static ByteSet sure_leads(SymbolSet set, unsigned first, unsigned last)
{
    ByteSet best[2] = {0}, range = {0};
    for (unsigned lead = first; lead <= last + 1; lead++) {
        Symbol size = lead < 0xe0 ? 1U << 6 : 1U << 12, start = (lead & 31) * size;
        if (lead <= last && symbol_set_covers(set, (SymbolRange){start, start + size - 1})) {
            byte_set_add(&range, lead);
            continue;
        }
        size_t worse = byte_set_frequency(best[1]) < byte_set_frequency(best[0]);
        if (byte_set_frequency(range) > byte_set_frequency(best[worse]))
            best[worse] = range;
        range = (ByteSet){0};
    }
    return byte_set_union(best[0], best[1]);
}

/* The leads may hold too much, but never a continuation byte. */
static void write_utf8_masks(CUnit *unit, SymbolSet set, uint32_t seen)
{
    ByteSet ascii = members_below(set, 0x80), leads = {0};
    for (uint32_t i = 0; i < set.count; i++)
        if (set.ranges[i].last >= 0x80)
            byte_set_add_range(&leads, first_byte(MAX(set.ranges[i].first, 0x80)),
                               first_byte(set.ranges[i].last));
    ByteSet tails = {0};
    byte_set_add_range(&tails, 0x80, 0xbf);
    c_write_byte_mask(unit, "is an ASCII member", "ascii", ascii);
    c_write_byte_mask(unit, "surely starts a member of two bytes", "pair",
                      sure_leads(set, 0xc2, 0xdf));
    c_write_byte_mask(unit, "surely starts a member of three", "triple",
                      sure_leads(set, 0xe1, 0xef));
    c_write_byte_mask(unit, "goes on with a character", "tail", tails);
    c_write_byte_mask(unit, "may start a member", "lead",
                      byte_set_union(ascii, byte_test_cheapened(leads, 2)));

    c_comment(unit, "Marks each lead that has enough others just before it. Adding the tails "
                    "carries a mark over them, to the next character.");
    c_write(unit, "P_ALWAYS_INLINE uint64_t P_find_last_of_runs(uint64_t leads, uint64_t tails)\n"
                  "{\n"
                  "    uint64_t marks = leads;\n");
    for (uint32_t i = 1; i < seen; i++)
        c_write(unit, "    marks = (marks * 2 + tails) & leads;\n");
    c_write(unit, "%s    return marks;\n}\n", seen > 1 ? "" : "    (void)tails;\n");
}

void c_write_run(CUnit *unit, const Run *run)
{
    uint32_t seen = MIN(run->min, run->utf8 ? MOST_CHARACTERS_SEEN : MOST_BYTES_SEEN);
    c_embed(unit, unit->options->small ? "compiler.h" : "vector.h");
    c_comment(unit, "A match is a run of MIN to MAX characters. Masks look at the first SEEN.");
    c_write(unit,
            "#define P_FIND_RUN_MIN %uu\n#define P_FIND_RUN_MAX %s\n#define P_FIND_RUN_SEEN %uu\n",
            run->min,
            run->max == REPEAT_UNBOUNDED ? "SIZE_MAX" : format_string(unit->arena, "%uu", run->max),
            seen);
    c_write(unit, "#define P_FIND_RUN_VECTORS %s\n",
            unit->options->small ? "0" : c_prefixed(unit, "P_HAS_VECTORS"));
    if (run->utf8)
        write_utf8_tables(unit, run->body);
    else
        write_byte_tables(unit, run);

    if (!unit->options->small) {
        c_write(unit, "#if P_FIND_RUN_VECTORS\n");
        if (run->utf8) {
            write_utf8_masks(unit, run->body, seen);
        } else {
            c_write_byte_mask(unit, "can go on with a run", "body",
                              members_below(run->body, 0x100));
            write_start_mask(unit, run, seen);
        }
        c_write(unit, "#endif\n");
    }
    c_embed(unit, run->utf8 ? "find/utf8_runs.h" : "find/byte_runs.h");
}
