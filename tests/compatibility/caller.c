/* Calls every generated function through a pointer of its promised type. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define Runaway_MAX_STEPS 50
#define Guess_MAX_CONFIGURATIONS 50
#define Guess_MAX_MEMORY 100000

#include "longest.h"
#include "others.h"
#include "pair.h"
#include "tokens.h"

#define EXPECT(condition) expect(condition, #condition)

static void expect(int holds, const char *condition)
{
    if (!holds) {
        fprintf(stderr, "not so: %s\n", condition);
        exit(1);
    }
}

static void call_regex(void)
{
    int (*match)(const char *, size_t) = Pair_match;
    int (*find)(const char *, size_t, size_t, Pair_span *) = Pair_find;
    int (*captures)(const char *, size_t, size_t, Pair_span *) = Pair_captures;
    Pair_span span, groups[Pair_GROUPS];
    longest_span longest;

    EXPECT(match("a=1", 3) == 1 && match("a", 1) == 0);
    EXPECT(find("a=1 bc=", 7, 1, &span) == 1 && span.start == 4 && span.end == 7);
    EXPECT(captures(" k=", 3, 0, groups) == 1 && Pair_GROUPS == 3);
    EXPECT(groups[Pair_GROUP_key].start == 1 && groups[Pair_GROUP_value].end == (size_t)-1);
    EXPECT(longest_find("ab", 2, 0, &longest) == 1 && longest.end == 2);
}

static void call_stream(void)
{
    void (*begin)(Pair_stream *) = Pair_begin;
    int (*feed)(Pair_stream *, const char *, size_t) = Pair_feed;
    int (*end)(const Pair_stream *) = Pair_end;
    Pair_stream stream;

    begin(&stream);
    EXPECT(feed(&stream, "ke", 2) == 1 && end(&stream) == 0);
    EXPECT(feed(&stream, "y=1", 3) == 1 && end(&stream) == 1);
    EXPECT(feed(&stream, "!", 1) == 0);
}

static void call_lexer(void)
{
    int (*next)(const char *, size_t, size_t, Tokens_span *) = Tokens_next;
    const char *(*token_name)(int) = Tokens_token_name;
    Tokens_position (*locate)(const char *, size_t, const Tokens_position *) = Tokens_locate;
    Tokens_span token;

    EXPECT(Tokens_ERROR == -1 && Tokens_END == 0 && Tokens_WORD == 1 && Tokens_NUMBER == 2);
    EXPECT(next("a\n 12!", 6, 1, &token) == Tokens_NUMBER && token.start == 3 && token.end == 5);
    EXPECT(next("a\n 12!", 6, 5, &token) == Tokens_ERROR && token.end == 6);
    EXPECT(next("a ", 2, 1, &token) == Tokens_END);
    EXPECT(strcmp(token_name(Tokens_WORD), "WORD") == 0);
    const Tokens_position position = locate("a\n 12!", 3, NULL);
    EXPECT(position.offset == 3 && position.line == 2 && position.column == 2);
    EXPECT(locate("a\n 12!", 5, &position).column == 4);
}

static void call_grammar(void)
{
    int (*check)(const char *, size_t, size_t *) = Nest_check;
    size_t error_at = 0;

    EXPECT(Nest_match("(())", 4) == 1);
    EXPECT(check("())(", 4, &error_at) == 0 && error_at == 2);
}

static void call_machines(void)
{
    int (*check)(const char *, size_t, size_t *) = Runaway_check;
    size_t error_at = 0;

    EXPECT(Runaway_match("a", 1) == 1 && Runaway_match("b", 1) == -1);
    EXPECT(check("a?", 2, &error_at) == 0 && error_at == 1);
    EXPECT(Guess_match("a", 1) == 1 && Guess_check("aa", 2, NULL) == -1);
}

static void call_transducer(void)
{
    int (*translate)(const char *, size_t, char *, size_t, size_t *) = Upper_translate;
    void (*start)(Upper_machine *) = Upper_start;
    int (*step)(Upper_machine *, uint32_t) = Upper_step;
    char output[4];
    size_t size = 0;
    Upper_machine machine;

    EXPECT(Upper_match("ab", 2) == 1);
    EXPECT(translate("ab", 2, output, sizeof output, &size) == 1);
    EXPECT(size == 2 && memcmp(output, "AB", 2) == 0);
    start(&machine);
    EXPECT(step(&machine, 'b') == 1 && machine.output_size == 1 && machine.output[0] == 'B');
    EXPECT(step(&machine, 'c') == 0);
}

static void call_word_symbols(void)
{
    uint32_t (*symbol)(const char *, size_t) = Door_symbol;
    Door_machine door;

    Door_start(&door);
    const uint32_t shut = door.state;
    EXPECT(door.output_size == 1 && door.output[0] == 'x');
    EXPECT(Door_step(&door, symbol("push", 4)) == 1 && door.state != shut);
}

int main(void)
{
    call_regex();
    call_stream();
    call_lexer();
    call_grammar();
    call_machines();
    call_transducer();
    call_word_symbols();
    return 0;
}
