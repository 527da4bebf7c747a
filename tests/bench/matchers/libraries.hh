// The regex libraries, each through its fastest interface. What they allocate lasts for the race.
#pragma once

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <re2/re2.h>
#ifdef WITH_HYPERSCAN
#include <hs/hs.h>
#endif

#include <fstream>
#include <sstream>

#include "jobs.hh"

inline std::string read_file(const std::string &path)
{
    std::ostringstream text;
    text << std::ifstream(path, std::ios::binary).rdbuf();
    return text.str();
}

inline std::string anchored_if_match(const Workload &workload, const std::string &pattern)
{
    return workload.is_match() ? "^(?:" + pattern + ")\\z" : pattern;
}

inline const RE2 *re2_compile(const Workload &workload, const std::string &pattern)
{
    RE2::Options options;
    options.set_encoding(workload.utf8 ? RE2::Options::EncodingUTF8 : RE2::Options::EncodingLatin1);
    options.set_never_capture(workload.job != "captures");
    options.set_max_mem(256 << 20);
    return new RE2(pattern, options);
}

inline Job re2_job(const Workload &workload, const std::string &pattern)
{
    const RE2 *regex = re2_compile(workload, pattern);
    if (workload.is_match())
        return match_job(workload, [=](const char *s, size_t n) {
            return regex->Match({s, n}, 0, n, RE2::ANCHOR_BOTH, nullptr, 0);
        });
    const int groups = regex->NumberOfCapturingGroups() + 1;
    auto *found = new re2::StringPiece[groups];
    const auto find = [=](const char *s, size_t n, size_t from, Span *spans) {
        if (!regex->Match({s, n}, from, n, RE2::UNANCHORED, found, groups))
            return 0;
        for (int group = 0; group < groups; group++) {
            const size_t start = found[group].data() ? found[group].data() - s : SIZE_MAX;
            spans[group] = {start, start + found[group].size()};
        }
        return 1;
    };
    if (workload.job == "find")
        return scan_job(workload, find);
    return captures_job(workload, groups, [=](const char *s, size_t n, Span *spans) {
        return find(s, n, 0, spans) ? spans : nullptr;
    });
}

inline Job pcre2_job(const Workload &workload, const std::string &pattern)
{
    const std::string text = anchored_if_match(workload, pattern);
    const uint32_t options = PCRE2_DOLLAR_ENDONLY | (workload.utf8 ? PCRE2_UTF : 0) |
                             (workload.job == "captures" ? 0 : PCRE2_NO_AUTO_CAPTURE);
    int error;
    size_t offset;
    pcre2_code *code =
        pcre2_compile((PCRE2_SPTR)text.data(), text.size(), options, &error, &offset, nullptr);
    if (!code || pcre2_jit_compile(code, PCRE2_JIT_COMPLETE) != 0)
        return nullptr;
    static pcre2_jit_stack *stack = pcre2_jit_stack_create(1 << 20, 1 << 30, nullptr);
    pcre2_match_context *context = pcre2_match_context_create(nullptr);
    pcre2_jit_stack_assign(context, nullptr, stack);
    pcre2_set_match_limit(context, UINT32_MAX);
    pcre2_match_data *data = pcre2_match_data_create_from_pattern(code, nullptr);
    Span *found = reinterpret_cast<Span *>(pcre2_get_ovector_pointer(data));
    const int groups = pcre2_get_ovector_count(data);
    const auto run = [=](const char *s, size_t n, size_t from) {
        return pcre2_jit_match(code, (PCRE2_SPTR)s, n, from, 0, data, context);
    };
    if (workload.is_match())
        return match_job(workload, [=](const char *s, size_t n) { return run(s, n, 0) > 0; });
    if (workload.job == "find")
        return scan_job(workload, [=](const char *s, size_t n, size_t from, Span *span) {
            const bool matched = run(s, n, from) > 0;
            *span = *found;
            return matched;
        });
    return captures_job(workload, groups, [=](const char *s, size_t n, Span *) {
        const int set = run(s, n, 0);
        for (int group = set; set > 0 && group < groups; group++)
            found[group] = {SIZE_MAX, SIZE_MAX};
        return set > 0 ? found : nullptr;
    });
}

#ifdef WITH_HYPERSCAN
// Compiling can take seconds, so the database is kept in a file, empty if the pattern is refused.
inline hs_database_t *hyperscan_database(const Workload &workload, const std::string &pattern)
{
    const std::string text = anchored_if_match(workload, pattern);
    const std::string path =
        workload.pattern_file + "." + std::to_string(std::hash<std::string>()(text)) + ".db";
    hs_database_t *database = nullptr;
    if (!std::ifstream(path)) {
        const unsigned flags =
            (workload.utf8 ? HS_FLAG_UTF8 : 0) |
            (workload.is_match() ? HS_FLAG_SINGLEMATCH | HS_FLAG_ALLOWEMPTY : HS_FLAG_SOM_LEFTMOST);
        hs_compile_error_t *error;
        char *bytes = nullptr;
        size_t size = 0;
        if (hs_compile(text.c_str(), flags, HS_MODE_BLOCK, nullptr, &database, &error) == 0)
            hs_serialize_database(database, &bytes, &size);
        std::ofstream(path, std::ios::binary).write(bytes, size);
    }
    const std::string saved = read_file(path);
    return hs_deserialize_database(saved.data(), saved.size(), &database) == 0 ? database : nullptr;
}

// A search finds where matches start, as the others do. Some may overlap, so it gives only a count.
inline Job hyperscan_job(const Workload &workload, const std::string &pattern)
{
    hs_database_t *database = hyperscan_database(workload, pattern);
    hs_scratch_t *scratch = nullptr;
    if (!database || hs_alloc_scratch(database, &scratch) != 0)
        return nullptr;
    const auto count = [=](const char *s, size_t n) {
        uint64_t matches = 0;
        const auto note = [](unsigned, unsigned long long, unsigned long long, unsigned,
                             void *sum) {
            ++*static_cast<uint64_t *>(sum);
            return 0;
        };
        hs_scan(database, s, n, 0, scratch, note, &matches);
        return matches;
    };
    if (workload.is_match())
        return match_job(workload, count);
    return [=, piece = workload.pieces[0]] { return Result{count(piece.text, piece.size), 0}; };
}
#else
inline Job hyperscan_job(const Workload &, const std::string &)
{
    return nullptr;
}
#endif
