/* Teddy: looks for a small set of literals at once, with byte shuffles.
 *
 * The paths are sorted into eight buckets, one bit each. A look-up takes one nibble of the byte at
 * one offset, and gives the buckets that allow it; a place passes if some bucket survives them all.
 * Here each look-up is chosen singly, by how much it clears for its cost. Low nibbles are cheaper
 * and say more, so often no high one is used. */
#include "backends/c/find/scan/scanner.h"

#include <math.h>
#include <string.h>

enum {
    BUCKETS = 8,
    MOST_LENGTH = 8,
    MOST_PATHS = 512,
    MOST_GROUPS = 64, /* more are first merged with their neighbours, as comparing is quadratic */
    MOST_FIRST_LOOKUPS = 6,
    MOST_LOOKUPS = 9,
};

enum { LOW, HIGH, BOTH = 1 << LOW | 1 << HIGH };

/* The nibbles that some paths allow at one offset. */
typedef struct {
    uint16_t nibbles[2];
    double passing[4]; /* the share of bytes, by which halves are looked up */
} Allowance;

typedef struct {
    Allowance at[MOST_LENGTH];
} Group;

typedef struct {
    uint32_t offset, half;
    double cycles; /* for a block */
    double rate;   /* after this look-up and those before it */
} Lookup;

typedef struct {
    /* By high nibble, then by each four bits of a set of low nibbles. */
    double frequency[16][4][16];
    uint32_t length, group_count;
    Group groups[MOST_GROUPS];
    bool ascii[MOST_LENGTH];
    Lookup lookups[MOST_LOOKUPS];
    uint32_t count, first_count;
} Teddy;

static double frequency_of(const Teddy *teddy, unsigned lows, unsigned highs)
{
    double sum = 0;
    for (; highs; highs &= highs - 1)
        for (unsigned part = 0; part < 4; part++)
            sum += teddy->frequency[__builtin_ctz(highs)][part][lows >> (4 * part) & 15];
    return MIN(sum, 1);
}

static void weigh(const Teddy *teddy, Group *group, unsigned halves)
{
    for (Allowance *at = group->at; at < group->at + teddy->length; at++) {
        unsigned all_highs = at->nibbles[HIGH] <= 0xff ? 0x00ffU : 0xffffU;
        at->passing[halves] = frequency_of(teddy, halves & 1U << LOW ? at->nibbles[LOW] : 0xffffU,
                                           halves & 1U << HIGH ? at->nibbles[HIGH] : all_highs);
    }
}

/* `used` has the bit 2 * offset + half for each look-up. Bytes of real text are not independent,
 * so each after the first is taken to clear less than it would alone. */
static double group_rate(const Teddy *teddy, const Group *group, unsigned used)
{
    double rate = 1;
    for (uint32_t offset = 0; offset < teddy->length; offset++) {
        unsigned halves = used >> (2 * offset) & BOTH;
        double passing = halves ? group->at[offset].passing[halves] : 1;
        rate *= rate < 1 ? passing * (1.5 - passing / 2) : passing;
    }
    return rate;
}

static Group merged(const Teddy *teddy, Group left, const Group *right)
{
    for (uint32_t offset = 0; offset < MOST_LENGTH; offset++) {
        left.at[offset].nibbles[LOW] |= right->at[offset].nibbles[LOW];
        left.at[offset].nibbles[HIGH] |= right->at[offset].nibbles[HIGH];
    }
    weigh(teddy, &left, BOTH);
    return left;
}

/* Then no care in filling the buckets would make them rare. */
static bool are_common(Paths paths)
{
    double rate = 0;
    for (uint32_t path = 0; path < paths.count && rate < 0.02; path++) {
        double chance = 1;
        for (uint32_t offset = 0; offset < paths.length; offset++)
            chance *=
                byte_set_frequency(byte_set_ascii_part(paths.sets[path * paths.length + offset]));
        rate += chance;
    }
    return rate >= 0.02;
}

static void group_paths(Teddy *teddy, Paths paths)
{
    teddy->group_count = MIN(paths.count, are_common(paths) ? BUCKETS : MOST_GROUPS);
    memset(teddy->ascii, true, sizeof teddy->ascii);
    for (uint32_t path = 0; path < paths.count; path++) {
        Group *group = &teddy->groups[path * teddy->group_count / paths.count];
        for (uint32_t offset = 0; offset < paths.length; offset++) {
            const ByteSet *set = &paths.sets[path * paths.length + offset];
            for (unsigned byte = byte_set_next(set, 0); byte < 256;
                 byte = byte_set_next(set, byte + 1)) {
                group->at[offset].nibbles[LOW] |= (uint16_t)(1U << (byte & 15));
                group->at[offset].nibbles[HIGH] |= (uint16_t)(1U << (byte >> 4));
                teddy->ascii[offset] &= byte < 0x80;
            }
        }
    }
}

/* A nibble lets through bytes of every script, but a text has just one: that of the pattern. */
static void guess_frequencies(Teddy *teddy, const Columns *columns)
{
    ByteSet used = {0};
    for (uint32_t offset = 0; offset < teddy->length; offset++)
        used = byte_set_union(used, columns->sets[offset]);
    bool is_latin = byte_set_next(&used, 'A') <= 'z';
    for (unsigned byte = 0; byte < 256; byte++) {
        bool foreign = byte < 0x80   ? !is_latin && byte_set_next(&used, 0x80) < 256
                       : byte < 0xc0 ? is_latin && !byte_set_has(&used, byte)
                                     : !byte_set_has(&used, byte);
        double frequency = byte_frequency(byte) * (foreign ? 0.1 : 1);
        for (unsigned lows = 0; lows < 16; lows++)
            teddy->frequency[byte / 16][byte / 4 % 4][lows] +=
                lows >> (byte % 4) & 1 ? frequency : 0;
    }
}

static double merging_loss(const Teddy *teddy, uint32_t left, uint32_t right)
{
    const Group *groups = teddy->groups;
    Group both = merged(teddy, groups[left], &groups[right]);
    return group_rate(teddy, &both, ~0U) - group_rate(teddy, &groups[left], ~0U) -
           group_rate(teddy, &groups[right], ~0U);
}

/* Merges the two groups that lose least by it, until each has a bucket. */
static void fill_buckets(Teddy *teddy)
{
    double loss[MOST_GROUPS][MOST_GROUPS];
    bool gone[MOST_GROUPS] = {false};
    uint32_t count = teddy->group_count, changed = NONE;
    for (uint32_t i = 0; i < count; i++)
        weigh(teddy, &teddy->groups[i], BOTH);
    for (; teddy->group_count > BUCKETS; teddy->group_count--) {
        uint32_t kept = NONE, dropped = NONE;
        for (uint32_t left = 0; left < count; left++) {
            for (uint32_t right = left + 1; right < count && !gone[left]; right++) {
                if (gone[right])
                    continue;
                if (changed == NONE || changed == left || changed == right)
                    loss[left][right] = merging_loss(teddy, left, right);
                if (kept == NONE || loss[left][right] < loss[kept][dropped]) {
                    kept = left;
                    dropped = right;
                }
            }
        }
        teddy->groups[kept] = merged(teddy, teddy->groups[kept], &teddy->groups[dropped]);
        gone[dropped] = true;
        changed = kept;
    }
    for (uint32_t from = 0, to = 0; from < count; from++)
        if (!gone[from])
            teddy->groups[to++] = teddy->groups[from];
}

static void choose_lookups(Teddy *teddy)
{
    for (uint32_t bucket = 0; bucket < teddy->group_count; bucket++) {
        weigh(teddy, &teddy->groups[bucket], 1U << LOW);
        weigh(teddy, &teddy->groups[bucket], 1U << HIGH);
    }
    unsigned used = 0;
    for (double rate = 10 * BUCKETS; teddy->count < MOST_LOOKUPS && rate > 2e-7;) {
        Lookup best = {0};
        double best_gain = 0.05;
        for (uint32_t bit = 0; bit < 2 * teddy->length; bit++) {
            Lookup lookup = {bit / 2, bit % 2, 0, 0};
            lookup.cycles = lookup.half == HIGH ? 2.5 : teddy->ascii[lookup.offset] ? 1.3 : 1.8;
            for (uint32_t bucket = 0; bucket < teddy->group_count; bucket++)
                lookup.rate += group_rate(teddy, &teddy->groups[bucket], used | 1U << bit);
            double gain = log(rate / lookup.rate) / (1 + lookup.cycles);
            if (gain > best_gain) {
                best_gain = gain;
                best = lookup;
            }
        }
        if (best.cycles == 0)
            return;
        used |= 1U << (2 * best.offset + best.half);
        rate = best.rate;
        teddy->lookups[teddy->count++] = best;
    }
}

static double cycles_with(const Teddy *teddy, uint32_t first_count)
{
    double cycles[2] = {0.5, 0.5};
    for (uint32_t i = 0; i < teddy->count; i++)
        cycles[i >= first_count] += teddy->lookups[i].cycles;
    return sieve_cycles(cycles[0], teddy->lookups[first_count - 1].rate, cycles[1],
                        teddy->lookups[teddy->count - 1].rate);
}

static void write_buckets(CUnit *unit, const Teddy *teddy)
{
    uint32_t entries[MOST_LOOKUPS * 16] = {0};
    for (uint32_t i = 0; i < teddy->count * 16; i++) {
        Lookup lookup = teddy->lookups[i / 16];
        for (uint32_t bucket = 0; bucket < teddy->group_count; bucket++)
            if (teddy->groups[bucket].at[lookup.offset].nibbles[lookup.half] >> (i % 16) & 1)
                entries[i] |= 1U << bucket;
    }
    c_write_table(unit,
                  "The ways that a match can go are sorted into eight buckets, one bit each. Each "
                  "sixteen entries give the buckets that allow a nibble of one byte.",
                  "P_find_buckets", entries, teddy->count * 16);
}

static void write_byte_sieve(CUnit *unit, const Teddy *teddy)
{
    c_comment(unit, "The buckets that allow the bytes from p on.");
    c_write(unit, "P_ALWAYS_INLINE int P_find_sieve(const unsigned char *p)\n{\n");
    for (uint32_t i = 0; i < teddy->count; i++) {
        Lookup lookup = teddy->lookups[i];
        if (i == MIN(teddy->first_count, 4))
            c_write(unit, "    if (!passed)\n        return 0;\n");
        c_write(unit, "    %s P_find_buckets[%u + (p[%u] %s)];\n",
                i ? "passed &=" : "int passed =", 16 * i, lookup.offset,
                lookup.half == HIGH ? ">> 4" : "& 15");
    }
    c_write(unit, "    return passed;\n}\n");
}

/* A byte with its top bit set looks up 0, so where only ASCII is allowed it needs no masking. */
static void write_lookups(CUnit *unit, const Teddy *teddy, uint32_t first, uint32_t end)
{
    c_write(unit, "{\n%s", first == end ? "    (void)p;\n" : "");
    for (uint32_t i = first; i < end; i++) {
        Lookup lookup = teddy->lookups[i];
        const char *kind = lookup.half == HIGH           ? "wide_high"
                           : teddy->ascii[lookup.offset] ? "find_ascii"
                                                         : "wide_low";
        const char *indices = format_string(unit->arena, "%s_%s_nibbles(%s_wide_load(p + %u))",
                                            unit->prefix, kind, unit->prefix, lookup.offset);
        if (i == 0)
            c_write(unit, "    P_wide passed = P_find_look_up(0, %s);\n", indices);
        else
            c_write(unit, "    passed = P_wide_and(passed, P_find_look_up(%u, %s));\n", 16 * i,
                    indices);
    }
    c_write(unit, "    return passed;\n}\n\n");
}

static void write_teddy(CUnit *unit, const Scanner *scanner)
{
    const Teddy *teddy = scanner->plan;
    write_buckets(unit, teddy);
    write_byte_sieve(unit, teddy);
    if (!unit->options->small) {
        c_embed(unit, "find/teddy.h");
        c_write(unit, "#if P_HAS_WIDE\n"
                      "/* The buckets that survive the first look-ups, for 32 places. */\n"
                      "P_WIDE_INLINE P_wide P_find_first_sieve(const unsigned char *p)\n");
        write_lookups(unit, teddy, 0, teddy->first_count);
        c_write(unit, "/* Those that survive the rest. */\n"
                      "P_WIDE_INLINE P_wide P_find_second_sieve(const unsigned char *p, "
                      "P_wide passed)\n");
        write_lookups(unit, teddy, teddy->first_count, teddy->count);
        c_write(unit, "#endif\n");
    }
    c_write_sieve_loop(unit);
}

const Scanner *scanner_teddy(Arena *arena, const Fingerprint *fingerprint)
{
    Paths paths = fingerprint_paths(arena, fingerprint,
                                    MIN(MOST_LENGTH, fingerprint->columns.count), MOST_PATHS);
    if (paths.length == 0)
        return NULL;
    Teddy *teddy = NEW(arena, Teddy);
    teddy->length = paths.length;
    guess_frequencies(teddy, &fingerprint->columns);
    group_paths(teddy, paths);
    fill_buckets(teddy);
    choose_lookups(teddy);
    teddy->first_count = MIN(teddy->count, 2);
    for (uint32_t count = 3; count <= MIN(teddy->count, MOST_FIRST_LOOKUPS); count++)
        if (cycles_with(teddy, count) < cycles_with(teddy, teddy->first_count))
            teddy->first_count = count;

    Scanner *scanner = NEW(arena, Scanner);
    *scanner = (Scanner){
        .name = "teddy",
        .summary =
            format_string(arena, "looks for %u string%s of %u byte%s with %u shuffle%s",
                          paths.count, plural(paths.count), paths.length, plural(paths.length),
                          teddy->first_count, plural(teddy->first_count)),
        .fingerprint = fingerprint,
        .cycles = cycles_with(teddy, teddy->first_count),
        .rate = MIN(teddy->lookups[teddy->count - 1].rate, 1),
        .plan = teddy,
        .write = write_teddy,
    };
    return scanner;
}
