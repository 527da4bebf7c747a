/* Looks for hundreds of literals of any lengths, by shift-or over hashed grams of three bytes.
 *
 * The paths are sorted into eight buckets, short ones apart from long ones. A gram's entry has a
 * byte for each of five offsets, with a clear bit for each bucket that allows the gram there.
 * Shifting the entries of neighbouring grams together leaves a clear bit only where all agree.
 * Just the low five bits of a byte count, so case does not, and a class is at most 32 ways. */
#include "backends/c/find/scan/scanner.h"

/* As in runtime/embed/find/shift_or.h. */
enum { GRAM = 3, OFFSETS = 5, BUCKETS = 8 };
#define MULTIPLIER 0x9e3779b1U

enum { LENGTH = OFFSETS + GRAM - 1, MOST_PATHS = 20000, MOST_WAYS = 1024, MOST_WORK = 2000000 };

typedef struct {
    uint32_t bits;
    uint64_t *entries;
} Table;

typedef struct {
    Paths paths;
    Table *table;
    uint64_t open; /* the bits that every gram leaves clear */
    uint64_t work;
    /* By length. */
    uint32_t path_count[LENGTH + 1], bucket_count[LENGTH + 1];
} Filling;

static uint32_t slot_of(const Table *table, uint32_t first, uint32_t second, uint32_t third)
{
    return (first | second << 8 | third << 16) * MULTIPLIER >> (32 - table->bits);
}

/* Those of less than a gram go with those of just one. */
static uint32_t length_of(Paths paths, uint32_t path)
{
    uint32_t length = GRAM;
    while (length < paths.length && byte_set_size(paths.sets[path * paths.length + length]) > 0)
        length++;
    return length;
}

/* Paths of a single gram gain nothing by being spread out. */
static void share_buckets(Filling *filling)
{
    uint32_t *paths = filling->path_count, *buckets = filling->bucket_count, left = BUCKETS;
    for (uint32_t path = 0; path < filling->paths.count; path++)
        paths[length_of(filling->paths, path)]++;
    for (uint32_t length = GRAM; length <= LENGTH; length++) {
        buckets[length] = paths[length] > 0;
        left -= buckets[length];
    }
    for (; left > 0; left--) {
        uint32_t fullest = GRAM, most = 0;
        for (uint32_t length = GRAM + 1; length <= LENGTH; length++) {
            uint32_t load =
                buckets[length] ? paths[length] * (LENGTH + 1 - length) / buckets[length] : 0;
            if (load > most) {
                most = load;
                fullest = length;
            }
        }
        buckets[fullest]++;
    }
}

/* The values of the low five bits that a path allows at an offset. */
static uint32_t ways_at(Paths paths, uint32_t path, uint32_t offset)
{
    uint64_t ways = 0;
    for (size_t word = 0; word < 4 && offset < paths.length; word++)
        ways |= paths.sets[path * paths.length + offset].bits[word];
    return ways ? (uint32_t)(ways | ways >> 32) : UINT32_MAX;
}

static void allow_grams(Filling *filling, const uint32_t ways[GRAM], uint64_t bit)
{
    int count =
        __builtin_popcount(ways[0]) * __builtin_popcount(ways[1]) * __builtin_popcount(ways[2]);
    if (count > MOST_WAYS || filling->work > MOST_WORK)
        filling->open |= bit;
    if (filling->open & bit)
        return;
    filling->work += (uint64_t)count;
    for (uint32_t first = ways[0]; first; first &= first - 1)
        for (uint32_t second = ways[1]; second; second &= second - 1)
            for (uint32_t third = ways[2]; third; third &= third - 1)
                filling->table->entries[slot_of(filling->table, (uint32_t)__builtin_ctz(first),
                                                (uint32_t)__builtin_ctz(second),
                                                (uint32_t)__builtin_ctz(third))] &= ~bit;
}

static void fill_table(Filling *filling)
{
    Table *table = filling->table;
    for (uint32_t slot = 0; slot < 1U << table->bits; slot++)
        table->entries[slot] = ((uint64_t)1 << (8 * OFFSETS)) - 1;
    uint32_t placed[LENGTH + 1] = {0};
    for (uint32_t path = 0; path < filling->paths.count; path++) {
        uint32_t length = length_of(filling->paths, path);
        uint32_t bucket =
            placed[length]++ * filling->bucket_count[length] / filling->path_count[length];
        for (uint32_t shorter = GRAM; shorter < length; shorter++)
            bucket += filling->bucket_count[shorter];
        uint32_t ways[LENGTH];
        for (uint32_t offset = 0; offset < LENGTH; offset++)
            ways[offset] = ways_at(filling->paths, path, offset);
        for (uint32_t offset = 0; offset < OFFSETS; offset++)
            allow_grams(filling, ways + offset, (uint64_t)1 << (8 * offset + bucket));
    }
    for (uint32_t slot = 0; slot < 1U << table->bits; slot++)
        table->entries[slot] &= ~filling->open;
}

/* The share of a text's grams that fall into each slot. */
static double *slot_frequencies(Arena *arena, const Table *table)
{
    double share[32] = {0}, total = 0;
    for (unsigned byte = 0; byte < 0x80; byte++) {
        share[byte % 32] += byte_frequency(byte);
        total += byte_frequency(byte);
    }
    double *frequencies = NEW_ARRAY(arena, double, (size_t)1 << table->bits);
    for (uint32_t gram = 0; gram < 32 * 32 * 32; gram++)
        frequencies[slot_of(table, gram % 32, gram / 32 % 32, gram / 1024)] +=
            share[gram % 32] * share[gram / 32 % 32] * share[gram / 1024] / (total * total * total);
    return frequencies;
}

/* Real words are likelier than their letters make them, and neighbouring grams overlap. */
static double passing_rate(Arena *arena, const Table *table)
{
    const double *frequencies = slot_frequencies(arena, table);
    double allowed[8 * OFFSETS] = {0}, rate = 0;
    for (uint32_t slot = 0; slot < 1U << table->bits; slot++)
        for (uint32_t bit = 0; bit < 8 * OFFSETS; bit++)
            allowed[bit] += table->entries[slot] >> bit & 1 ? 0 : frequencies[slot];
    for (uint32_t bucket = 0; bucket < BUCKETS; bucket++) {
        double passing = 1;
        for (uint32_t offset = 0; offset < OFFSETS; offset++)
            passing *= MIN(1.5 * allowed[8 * offset + bucket] + (offset ? 0.06 : 0), 1);
        rate += passing;
    }
    return MIN(rate, 1);
}

static void write_shift_or(CUnit *unit, const Scanner *scanner)
{
    const Table *table = scanner->plan;
    c_write_table64(
        unit,
        "The ways that a match can go are sorted into eight buckets. For each hash of "
        "three bytes, byte i has a clear bit for each bucket that has them at offset i.",
        "P_find_grams", table->entries, (size_t)1 << table->bits);
    c_write(unit, "#define P_FIND_GRAM_BITS %u\n", table->bits);
    c_embed(unit, "find/shift_or.h");
}

const Scanner *scanner_shift_or(Arena *arena, const Fingerprint *fingerprint)
{
    Arena *scratch = arena_new(arena->context);
    uint32_t most_paths = MIN(MOST_PATHS, 200 + fingerprint->nfa->states.count);
    Filling filling = {.paths = fingerprint_paths(scratch, fingerprint, LENGTH, most_paths)};
    Table *table = filling.table = NEW(arena, Table);
    table->bits = 8;
    while (table->bits < 12 && 1U << table->bits < 8 * filling.paths.count)
        table->bits++;
    table->entries = NEW_ARRAY(arena, uint64_t, (size_t)1 << table->bits);
    share_buckets(&filling);
    fill_table(&filling);

    Scanner *scanner = NEW(arena, Scanner);
    *scanner = (Scanner){
        .name = "shift-or",
        .summary = format_string(arena, "looks for %u string%s by their grams", filling.paths.count,
                                 plural(filling.paths.count)),
        .fingerprint = fingerprint,
        .rate = passing_rate(scratch, table),
        .plan = table,
        .write = write_shift_or,
    };
    scanner->cycles = 2.8 + 40 * scanner->rate;
    arena_free(scratch);
    return scanner;
}
