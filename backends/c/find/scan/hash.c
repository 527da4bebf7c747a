/* Looks for thousands of literals with a Bloom filter of their grams.
 *
 * If every literal has at least `length` bytes, then a gram of `size` bytes that is read once in
 * every length - size + 1 places lies within the start of any of them that is there. So the text
 * is hashed with that stride, and the longer the literals are, the less of it is looked at. Bit 5
 * of each byte is set first, which makes the two cases of an ASCII letter one. */
#include <inttypes.h>

#include "backends/c/find/scan/scanner.h"
#include "lang/base/interner.h"

enum {
    MOST_LENGTH = 16,
    MOST_PATHS = 150000,
    MOST_GRAMS = 1000000 /* with repeats */,
    FOLD = 0x20,
    GRAMS_PER_WORD = 2, /* at most, unless the filter is at its largest */
    MOST_WORD_BITS = 15,
};

/* As in runtime/embed/find/hash.h. */
#define MULTIPLIER 0x9e3779b97f4a7c15U

typedef struct {
    uint32_t size, stride, word_bits;
    uint32_t *filter;
} Hashing;

typedef struct {
    Interner *grams;
    uint32_t size;

    double rate; /* of all the grams in ordinary text */
} Gathering;

/* Adds each gram that goes on from the `length` bytes at hand as `sets` allow. */
static void gather(Gathering *gathering, const ByteSet *sets, uint32_t length, uint64_t gram,
                   double rate)
{
    if (length == gathering->size) {
        uint32_t count = interner_count(gathering->grams);
        if (interner_add(gathering->grams, &gram, sizeof gram) == count)
            gathering->rate += rate;

        return;
    }
    const ByteSet *set = &sets[length];
    for (unsigned byte = byte_set_next(set, 0); byte < 256; byte = byte_set_next(set, byte + 1)) {
        if (!(byte & FOLD) && byte_set_has(set, byte | FOLD))
            continue;
        double frequency = byte_frequency(byte) + byte_frequency(byte ^ FOLD);
        gather(gathering, sets, length + 1, gram | (uint64_t)(byte | FOLD) << (8 * length),
               rate * frequency * (length ? 2 : 1));
    }
}

static double count_grams(const ByteSet *sets, uint32_t size)
{
    double count = 1;
    for (uint32_t i = 0; i < size; i++) {
        ByteSet folded = sets[i];
        for (size_t word = 0; word < COUNT_OF(folded.bits); word++)
            folded.bits[word] = (uint32_t)(folded.bits[word] | folded.bits[word] >> FOLD);
        count *= byte_set_size(folded);
    }
    return count;
}

static bool gather_all(Gathering *gathering, Paths paths)
{
    double allowance = MIN(MOST_GRAMS, 20000 + 64.0 * paths.count);
    for (uint32_t path = 0; path < paths.count; path++) {
        for (uint32_t offset = 0; offset + gathering->size <= paths.length; offset++) {
            const ByteSet *sets = paths.sets + (size_t)path * paths.length + offset;
            allowance -= count_grams(sets, gathering->size);
            if (allowance < 0)
                return false;
            gather(gathering, sets, 0, 0, 1);
        }
    }
    return true;
}

/* Three bits, spread so that no two masks are alike. */
static uint32_t mask_of(uint32_t number)
{
    uint32_t first = number % 32, gap = 1 + number / 32;
    return 1U << first | 1U << (first + gap) % 32 | 1U << (first + 2 * gap + 7) % 32;
}

/* Gives the share of other grams that the filter passes. */
static double fill_filter(Arena *arena, Hashing *hashing, const Interner *grams)
{
    hashing->word_bits = 6;
    while (hashing->word_bits < MOST_WORD_BITS && interner_count(grams) > (uint32_t)GRAMS_PER_WORD
                                                                              << hashing->word_bits)
        hashing->word_bits++;
    uint32_t word_count = 1U << hashing->word_bits;
    hashing->filter = indices_filled(arena, word_count, UINT32_MAX);
    uint64_t ignored = ~(UINT64_MAX >> (64 - 8 * hashing->size)) | 0x2020202020202020U;
    for (uint32_t i = 0; i < interner_count(grams); i++) {
        uint64_t hash = (*(const uint64_t *)grams->keys.items[i].key | ignored) * MULTIPLIER;
        hashing->filter[hash >> (64 - hashing->word_bits)] &= ~mask_of(hash >> 40 & 255);
    }
    double passing = 0;
    for (uint32_t i = 0; i < word_count; i++) {
        double filled = __builtin_popcount(~hashing->filter[i]) / 32.0;
        passing += filled * filled * filled + filled / 24;
    }
    return passing / word_count;
}

static void write_hash(CUnit *unit, const Scanner *scanner)
{
    const Hashing *hashing = scanner->plan;
    c_comment(unit, "Each piece of GRAM bytes that a match can have in its first STRIDE places has "
                    "cleared the bits of a mask in one of the filter's 2^BITS words.");
    c_write(unit,
            "#define P_FIND_GRAM %uu\n#define P_FIND_STRIDE %uu\n#define P_FIND_FILTER_BITS %u\n",
            hashing->size, hashing->stride, hashing->word_bits);
    c_write_table(unit, NULL, "P_find_filter", hashing->filter, (size_t)1 << hashing->word_bits);
    uint32_t masks[256];
    for (uint32_t i = 0; i < COUNT_OF(masks); i++)
        masks[i] = mask_of(i);
    c_write_table(unit, "The masks, of which a hash picks one.", "P_find_filter_masks", masks,
                  COUNT_OF(masks));
    c_embed(unit, "find/hash.h");
}

/* Grams must be long enough to be rare, and what length is left goes to the stride. */
static uint32_t gram_size(Paths paths)
{
    uint32_t wanted = paths.count <= 50 ? 4 : paths.count <= 300 ? 5 : paths.count <= 1500 ? 6 : 8;
    return MIN(wanted, paths.length <= 5 ? paths.length : paths.length - 1 - paths.length / 10);
}

const Scanner *scanner_hash(Arena *arena, const Fingerprint *fingerprint)
{
    Arena *scratch = arena_new(arena->context);
    /* Far more paths than states come from classes, which a hash is no good for. */
    uint32_t most_paths = MIN(MOST_PATHS, 1000 + 2 * fingerprint->nfa->states.count);
    Paths paths = fingerprint_paths(scratch, fingerprint,
                                    MIN(MOST_LENGTH, fingerprint->columns.count), most_paths);
    Gathering gathering = {interner_new(scratch), gram_size(paths), 0};
    Scanner *scanner = NULL;
    if (paths.length > 0 && gather_all(&gathering, paths)) {
        Hashing *hashing = NEW(arena, Hashing);
        hashing->size = gathering.size;
        hashing->stride = paths.length - gathering.size + 1;
        double passing = MIN(fill_filter(arena, hashing, gathering.grams) + gathering.rate, 1);
        scanner = NEW(arena, Scanner);
        *scanner = (Scanner){
            .name = "hash",
            .summary = format_string(arena, "looks for %u string%s by %u byte%s in every %u",
                                     paths.count, plural(paths.count), hashing->size,
                                     plural(hashing->size), hashing->stride),
            .fingerprint = fingerprint,
            .cycles = (3.5 + passing * (35 + 4 * hashing->stride)) / hashing->stride,
            .rate = passing / hashing->stride * (hashing->stride > 1 ? 0.3 : 1),
            .plan = hashing,
            .write = write_hash,
        };
    }
    arena_free(scratch);
    return scanner;
}
