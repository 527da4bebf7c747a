// RE2's answers, in the form that tests/differential/driver.c gives ours.
//
// Each line of input is "FLAGS QUERIES PATTERN...": b for bytes, l for longest and t for a lexer's
// tokens; a file of lines "FROM xHEX"; and each pattern as xHEX. Each line of output has the
// answers of match, find, captures and next, with tabs between. It is "error" if RE2 refuses a
// pattern.
#include <re2/re2.h>

#include <fstream>
#include <iostream>
#include <memory>
#include <sstream>
#include <string>
#include <vector>

namespace
{

struct Query {
    size_t from;
    std::string text;
};

using Patterns = std::vector<std::unique_ptr<RE2>>;

std::string from_hex(const std::string &hex)
{
    const auto digit = [](char c) { return c <= '9' ? c - '0' : c - 'a' + 10; };
    std::string bytes;
    for (size_t i = 1; i + 1 < hex.size(); i += 2)
        bytes += static_cast<char>(16 * digit(hex[i]) + digit(hex[i + 1]));
    return bytes;
}

std::vector<Query> read_queries(const std::string &path)
{
    std::vector<Query> queries;
    std::ifstream file(path);
    size_t from = 0;
    for (std::string hex; file >> from >> hex;)
        queries.push_back({from, from_hex(hex)});
    return queries;
}

std::string span(const std::string &text, re2::StringPiece piece)
{
    if (piece.data() == nullptr)
        return "- ";
    const size_t start = static_cast<size_t>(piece.data() - text.data());
    return std::to_string(start) + "," + std::to_string(start + piece.size()) + " ";
}

std::string answer_regex(const RE2 &pattern, const std::vector<Query> &queries)
{
    std::string match, find, captures;
    std::vector<re2::StringPiece> groups(1 + pattern.NumberOfCapturingGroups());
    for (const auto &[from, text] : queries) {
        match += RE2::FullMatch(text, pattern) ? "1;" : "0;";
        if (from <= text.size() && pattern.Match(text, from, text.size(), RE2::UNANCHORED,
                                                 groups.data(), static_cast<int>(groups.size()))) {
            find += span(text, groups[0]);
            for (const re2::StringPiece group : groups)
                captures += span(text, group);
        }
        find += ";";
        captures += ";";
    }
    return match + "\t" + find + "\t" + captures + "\t";
}

std::string answer_lexer(const Patterns &rules, const std::vector<Query> &queries)
{
    std::string answers = "\t\t\t";
    for (const auto &[from, text] : queries) {
        std::string best = from < text.size() ? "-1 " : "0 ";
        re2::StringPiece longest, token;
        for (size_t rule = 0; rule < rules.size() && from < text.size(); rule++)
            if (rules[rule]->Match(text, from, text.size(), RE2::ANCHOR_START, &token, 1) &&
                token.size() > longest.size()) {
                longest = token;
                best = std::to_string(rule + 1) + " " + span(text, token);
            }
        answers += best + ";";
    }
    return answers;
}

} // namespace

int main()
{
    std::string loaded;
    std::vector<Query> queries;
    for (std::string line; std::getline(std::cin, line);) {
        std::istringstream words(line);
        std::string flags, path;
        words >> flags >> path;
        if (path != loaded)
            queries = read_queries(loaded = path);
        const auto has = [&](char flag) { return flags.find(flag) != std::string::npos; };

        RE2::Options options(RE2::Quiet);
        options.set_max_mem(256 << 20);
        options.set_longest_match(has('l') || has('t'));
        options.set_encoding(has('b') ? RE2::Options::EncodingLatin1 : RE2::Options::EncodingUTF8);
        Patterns patterns;
        bool valid = true;
        for (std::string hex; words >> hex;) {
            patterns.push_back(std::make_unique<RE2>(from_hex(hex), options));
            valid &= patterns.back()->ok();
        }
        std::cout << (!valid     ? "error"
                      : has('t') ? answer_lexer(patterns, queries)
                                 : answer_regex(*patterns[0], queries))
                  << "\n";
    }
}
