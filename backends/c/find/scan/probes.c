/* Compares a few columns of the fingerprint, the rarest, a vector of places at a time. For a
 * literal that is a pair of rare bytes; a column may also be both cases of a letter, or a class.
 *
 * Which bytes are rare is a guess, so a block that passes meets a second set of probes before any
 * of its places is looked at alone. In a text where the first are common, that is what keeps the
 * scan fast. */
#include "backends/c/bytes/byte_test.h"
#include "backends/c/find/scan/scanner.h"

enum { MOST_FIRST_PROBES = 4, MOST_PROBES = 6, MOST_PROBE_COST = 8 };

typedef struct {
    uint32_t offset;
    ByteSet set;
    double frequency, cycles; /* for a block */
} Probe;

typedef struct {
    Probe probes[MOST_PROBES];
    uint32_t count, first_count;
} Probes;

/* Next to a byte that was found, the expected one is far likelier than elsewhere. */
static double frequency_given(const Probes *chosen, const Probe *probe)
{
    double frequency = probe->frequency;
    for (uint32_t i = 0; i < chosen->count; i++) {
        uint32_t other = chosen->probes[i].offset;
        uint32_t distance = MAX(other, probe->offset) - MIN(other, probe->offset);
        if (distance == 0)
            return 1;
        frequency *= distance == 1 ? 2.5 : distance == 2 ? 1.5 : 1.1;
    }
    return MIN(frequency, MAX(probe->frequency, 0.6));
}

static void choose_probes(Probes *chosen, const Columns *columns)
{
    Probe all[MOST_COLUMNS];
    for (uint32_t offset = 0; offset < columns->count; offset++) {
        ByteSet set = byte_test_cheapened(columns->sets[offset], MOST_PROBE_COST);
        all[offset] =
            (Probe){offset, set, byte_set_frequency(set), 0.7 * (1 + byte_test_cost(set))};
    }
    while (chosen->count < MOST_PROBES) {
        Probe best = all[0];
        double least = 100;
        for (uint32_t offset = 0; offset < columns->count; offset++) {
            double frequency = frequency_given(chosen, &all[offset]);
            double price = frequency * (2 + all[offset].cycles);
            if (price < least && (frequency < 0.9 || chosen->count == 0)) {
                least = price;
                best = all[offset];
                best.frequency = frequency;
            }
        }
        if (least == 100)
            return;
        chosen->probes[chosen->count++] = best;
    }
}

static double rate_of(const Probes *probes, uint32_t count)
{
    double rate = 1;
    for (uint32_t i = 0; i < count; i++)
        rate *= probes->probes[i].frequency;
    return rate;
}

static double cycles_with(const Probes *probes, uint32_t first_count)
{
    double cycles[2] = {0, 0};
    for (uint32_t i = 0; i < probes->count; i++)
        cycles[i >= first_count] += probes->probes[i].cycles;
    return sieve_cycles(cycles[0], rate_of(probes, first_count), cycles[1],
                        rate_of(probes, probes->count));
}

static const char *probe_text(const CUnit *unit, const Probe *probe, Width width)
{
    const char *value = width == WIDTH_BYTE ? format_string(unit->arena, "p[%u]", probe->offset)
                                            : format_string(unit->arena, "at_%u", probe->offset);
    return c_byte_test(unit, probe->set, value, width);
}

/* The body of a function that makes the probes from `first` to `end` on the places from p on. */
static void write_vector_body(CUnit *unit, const Probes *probes, uint32_t first, uint32_t end,
                              Width width)
{
    const char *type = c_prefixed(unit, width == WIDTH_WIDE ? "P_wide" : "P_narrow");
    c_write(unit, "{\n");
    for (uint32_t i = first; i < end; i++)
        c_write(unit, "    const %s at_%u = %s_load(p + %u);\n", type, probes->probes[i].offset,
                type, probes->probes[i].offset);
    if (first > 0 && first == end)
        c_write(unit, "    (void)p;\n");
    for (uint32_t i = first; i < end; i++) {
        const char *test = probe_text(unit, &probes->probes[i], width);
        if (i == 0)
            c_write(unit, "    %s passed = %s;\n", type, test);
        else if (width == WIDTH_WIDE)
            c_write(unit, "    passed = P_wide_and(passed, %s);\n", test);
        else
            c_write(unit, "    passed &= %s;\n", test);
    }
    c_write(unit, "    return passed;\n}\n\n");
}

static void write_probes(CUnit *unit, const Scanner *scanner)
{
    const Probes *probes = scanner->plan;
    c_comment(unit,
              "Whether the rarest of the bytes that a match needs are there, counting from p.");
    c_write(unit, "P_ALWAYS_INLINE int P_find_sieve(const unsigned char *p)\n{\n    return ");
    for (uint32_t i = 0; i < probes->first_count; i++)
        c_write(unit, "%s%s", i ? " &\n           " : "",
                probe_text(unit, &probes->probes[i], WIDTH_BYTE));
    c_write(unit, ";\n}\n");

    if (!unit->options->small) {
        c_embed(unit, "vector_wide.h");
        c_write(unit, "#if P_HAS_VECTORS\n"
                      "#define P_FIND_HAS_NARROW_SIEVE\n\n"
                      "/* The same for 16 places. */\n"
                      "P_ALWAYS_INLINE P_narrow P_find_narrow_sieve(const unsigned char *p)\n");
        write_vector_body(unit, probes, 0, probes->first_count, WIDTH_NARROW);
        c_write(unit, "#endif\n\n"
                      "#if P_HAS_WIDE\n"
                      "#define P_FIND_ANY P_wide_any\n"
                      "#define P_FIND_PLACES P_wide_mask\n\n"
                      "/* The same for 32 places. */\n"
                      "P_WIDE_INLINE P_wide P_find_first_sieve(const unsigned char *p)\n");
        write_vector_body(unit, probes, 0, probes->first_count, WIDTH_WIDE);
        c_write(unit, "/* Keeps those that have the next rarest bytes too. */\n"
                      "P_WIDE_INLINE P_wide P_find_second_sieve(const unsigned char *p, "
                      "P_wide passed)\n");
        write_vector_body(unit, probes, probes->first_count, probes->count, WIDTH_WIDE);
        c_write(unit, "#endif\n");
    }
    c_write_sieve_loop(unit);
}

const Scanner *scanner_probes(Arena *arena, const Fingerprint *fingerprint)
{
    Probes *probes = NEW(arena, Probes);
    choose_probes(probes, &fingerprint->columns);
    probes->first_count = MIN(probes->count, 2);
    while (probes->first_count < MIN(probes->count, MOST_FIRST_PROBES) &&
           cycles_with(probes, probes->first_count + 1) < cycles_with(probes, probes->first_count))
        probes->first_count++;

    Scanner *scanner = NEW(arena, Scanner);
    *scanner = (Scanner){
        .name = "probes",
        .summary =
            format_string(arena, "test the rarest %u of %u required byte%s", probes->first_count,
                          fingerprint->columns.count, plural(fingerprint->columns.count)),
        .fingerprint = fingerprint,
        .cycles = cycles_with(probes, probes->first_count),
        .rate = rate_of(probes, probes->count),
        .plan = probes,
        .write = write_probes,
    };
    return scanner;
}
