// The jobs of a race. Each is a template over the engine's call, so that all get the same loop.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

struct Span {
    size_t start, end;
};

struct Piece {
    const char *text; // a NUL follows it
    size_t size;
};

struct Workload {
    std::string job, pattern_file;
    std::vector<std::string> patterns;
    std::vector<Piece> pieces; // the lines, or all of the input
    bool utf8;

    bool is_match() const
    {
        return job == "lines" || job == "whole";
    }
};

// How many matches there were, and a sum that depends on where.
struct Result {
    uint64_t count = 0, digest = 0;
};

// Runs one pattern over the input. It is empty if the engine cannot take the pattern.
using Job = std::function<Result()>;

enum { MOST_GROUPS = 64 };

template <class Match> Job match_job(const Workload &workload, Match match)
{
    return [&workload, match] {
        Result result;
        for (const Piece &piece : workload.pieces) {
            result.count += match(piece.text, piece.size);
            result.digest += result.count;
        }
        return result;
    };
}

// `next` gives 0 when there is no more: it is P_find or P_next.
template <class Next> Job scan_job(const Workload &workload, Next next)
{
    return [piece = workload.pieces[0], next] {
        Result result;
        Span span;
        for (size_t from = 0; from <= piece.size; from = span.end) {
            const int kind = next(piece.text, piece.size, from, &span);
            if (kind == 0)
                break;
            result.count++;
            result.digest += span.start + 2 * span.end + kind;
            if (__builtin_expect(span.end == span.start, 0))
                *static_cast<volatile size_t *>(&span.end) = span.end + 1; // a branch, not a sum
        }
        return result;
    };
}

// `captures` gives the groups of the first match, or null.
template <class Captures> Job captures_job(const Workload &workload, int groups, Captures captures)
{
    return [&workload, groups, captures] {
        Result result;
        Span spans[MOST_GROUPS];
        for (const Piece &piece : workload.pieces) {
            const Span *found = captures(piece.text, piece.size, spans);
            if (!found)
                continue;
            result.count++;
            for (int group = 0; group < groups; group++)
                result.digest += found[group].start + 2 * found[group].end;
        }
        return result;
    };
}
