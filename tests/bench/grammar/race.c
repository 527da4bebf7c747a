/* race FILE NAME...: times the recognizers of those names on the file, taking turns. It prints the
 * best speed of each in MB/s, and then the KiB by which they raised the peak of resident memory. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>

enum { ROUNDS = 7, MOST_NAMES = 3, MOST_BYTES = 1 << 25 };

int peer_match(char *text, size_t size);
int tokens_match(const char *text, size_t size);
int characters_match(const char *text, size_t size);

static char text[MOST_BYTES + 2];

static int match(const char *name, size_t size)
{
    if (strcmp(name, "peer") == 0)
        return peer_match(text, size);
    return strcmp(name, "tokens") == 0 ? tokens_match(text, size) : characters_match(text, size);
}

static double seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static long peak_kibibytes(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss;
}

int main(int argc, char **argv)
{
    FILE *file = argc > 2 && argc <= 2 + MOST_NAMES ? fopen(argv[1], "rb") : NULL;
    if (!file)
        return EXIT_FAILURE;
    const size_t size = fread(text, 1, MOST_BYTES, file);
    fclose(file);

    const long peak_before = peak_kibibytes();
    double best[MOST_NAMES] = {0};
    for (int round = 0; round < ROUNDS; round++) {
        for (int i = 2; i < argc; i++) {
            const double start = seconds();
            if (match(argv[i], size) != 1)
                return EXIT_FAILURE;
            const double speed = (double)size / 1e6 / (seconds() - start);
            best[i - 2] = speed > best[i - 2] ? speed : best[i - 2];
        }
    }
    for (int i = 2; i < argc; i++)
        printf("%.1f ", best[i - 2]);
    printf("%ld\n", peak_kibibytes() - peak_before);

    /* A recognizer that does not read to the end is no rival. */
    text[size - 1] = ',';
    for (int i = 2; i < argc; i++)
        if (match(argv[i], size) != 0)
            return EXIT_FAILURE;
    return EXIT_SUCCESS;
}
