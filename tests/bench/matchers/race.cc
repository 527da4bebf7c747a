// race JOB INPUT PATTERNS utf8|bytes ROUNDS ENTRANT...
//
// Has the entrants do a job in turns, and prints the best speed of each in MB/s. An entrant is
// pcre2, re2, hyperscan, or a shared library with functions like nerode's: p0_match, p1_match...
// Fails if one's result is not that of the first.
#include <dlfcn.h>

#include <algorithm>
#include <chrono>
#include <cstdio>

#include "libraries.hh"

struct Entrant {
    std::string name;
    std::vector<Job> jobs; // one for each pattern
    double best_seconds = 1e9;
    int repeats = 1; // in a turn, to make it long enough to time
};

static Job generated_job(const Workload &workload, const std::string &library, size_t number)
{
    const char *function = workload.is_match()     ? "match"
                           : workload.job == "lex" ? "next"
                                                   : workload.job.c_str();
    const std::string name = "p" + std::to_string(number) + "_" + function;
    void *handle = dlopen(library.c_str(), RTLD_NOW);
    void *address = handle ? dlsym(handle, name.c_str()) : nullptr;
    if (!address) {
        fprintf(stderr, "race: %s\n", dlerror());
        exit(2);
    }
    if (workload.is_match())
        return match_job(workload, (int (*)(const char *, size_t))address);
    const auto search = (int (*)(const char *, size_t, size_t, Span *))address;
    if (workload.job != "captures")
        return scan_job(workload, search);
    // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the race keeps all until it ends
    const int groups = re2_compile(workload, workload.patterns[number])->NumberOfCapturingGroups();
    return captures_job(workload, groups + 1, [=](const char *s, size_t n, Span *spans) {
        return search(s, n, 0, spans) ? spans : nullptr;
    });
}

static bool enter(const Workload &workload, Entrant &entrant)
{
    const size_t count = workload.job == "lex" ? 1 : workload.patterns.size();
    for (size_t number = 0; number < count; number++) {
        const std::string &name = entrant.name, &pattern = workload.patterns[number];
        entrant.jobs.push_back(name == "pcre2"       ? pcre2_job(workload, pattern)
                               : name == "re2"       ? re2_job(workload, pattern)
                               : name == "hyperscan" ? hyperscan_job(workload, pattern)
                                                     : generated_job(workload, name, number));
        if (!entrant.jobs.back())
            return false;
    }
    return true;
}

static Result take_turn(Entrant &entrant)
{
    Result total;
    const auto start = std::chrono::steady_clock::now();
    for (int repeat = 0; repeat < entrant.repeats; repeat++) {
        total = Result();
        for (const Job &job : entrant.jobs) {
            const Result result = job();
            total.count += result.count;
            total.digest += result.digest;
        }
    }
    const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
    entrant.best_seconds = std::min(entrant.best_seconds, took.count() / entrant.repeats);
    entrant.repeats = 1 + int(20e-6 / entrant.best_seconds);
    return total;
}

// Hyperscan counts overlapping matches too. Where that changes its count, it only drops out.
static void check_results(const Workload &workload, std::vector<Entrant> &entrants)
{
    const Result expected = take_turn(entrants[0]);
    for (size_t i = 1; i < entrants.size(); i++) {
        const Result result = take_turn(entrants[i]);
        if (entrants[i].name == "hyperscan" && workload.job == "find") {
            if (result.count != expected.count)
                entrants.erase(entrants.begin() + (ptrdiff_t)i--);
        } else if (result.count != expected.count || result.digest != expected.digest) {
            fprintf(stderr, "race: the results differ: %s has %zu matches and %s has %zu%s\n",
                    entrants[0].name.c_str(), size_t(expected.count), entrants[i].name.c_str(),
                    size_t(result.count), result.count == expected.count ? ", elsewhere" : "");
            exit(1);
        }
    }
}

static std::vector<Piece> split_lines(std::string &text)
{
    std::vector<Piece> lines;
    for (size_t start = 0, end; start < text.size(); start = end + 1) {
        end = std::min(text.find('\n', start), text.size());
        text[end] = '\0';
        lines.push_back({&text[start], end - start});
    }
    return lines;
}

int main(int argc, char **argv)
{
    if (argc < 7) {
        fputs("usage: race JOB INPUT PATTERNS utf8|bytes ROUNDS ENTRANT...\n", stderr);
        return 2;
    }
    Workload workload{argv[1], argv[3], {}, {}, std::string(argv[4]) == "utf8"};
    std::string input = read_file(argv[2]), patterns = read_file(argv[3]);
    const size_t size = input.size();
    for (const Piece &line : split_lines(patterns))
        workload.patterns.emplace_back(line.text, line.size);
    if (workload.job == "lines" || workload.job == "captures")
        workload.pieces = split_lines(input);
    else
        workload.pieces = {{input.append(1, '\0').data(), size}};

    std::vector<Entrant> entrants;
    for (int i = 6; i < argc; i++)
        if (Entrant entrant{argv[i], {}}; enter(workload, entrant))
            entrants.push_back(entrant);
    const int rounds = atoi(argv[5]);
    if (rounds == 0)
        return 0;
    check_results(workload, entrants);
    // An entrant that takes long gets fewer turns, as its timing is already steady.
    for (int round = 1; round < rounds; round++)
        for (Entrant &entrant : entrants)
            if (round < 3 || round * entrant.best_seconds < 0.25)
                take_turn(entrant);
    for (const Entrant &entrant : entrants)
        printf("%s\t%.1f\n", entrant.name.c_str(),
               (double)(size * entrant.jobs.size()) / entrant.best_seconds / 1e6);
}
