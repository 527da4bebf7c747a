/* The ways that people write a thing give what its plainest spelling gives. */
#include "tests/support/fingerprint.h"
#include "tests/support/fixture.h"

typedef struct {
    const char *written, *plain;
} Pair;

#define AUTOMATON(body) "automaton M { " body " }"
#define TABLE(body) "automaton M table {\n" body "\n}"
#define PDA(body) "pda M { start p; " body " }"
#define TURING(body) "turing M { start p; " body " }"
#define GRAMMAR(body) "grammar G { " body " }"
#define LEXER "lexer L { skip / /; IF = \"if\"; ID = /[a-z]+/; PLUS = /\\+/ }\n"

static void check_pairs(Fixture *fixture, const Pair *pairs, size_t count)
{
    Arena *arena = fixture->arena;
    for (const Pair *pair = pairs; pair < pairs + count; pair++) {
        const Language written = read_language(arena, pair->written);
        const bool same =
            fingerprint(arena, written) == fingerprint(arena, read_language(arena, pair->plain));
        if (!same || fixture->diagnostics[0] || language_verify(written))
            fail_msg("%s\nis not\n%s\n%s", pair->written, pair->plain, fixture->diagnostics);
    }
}

#define PAIRS_TEST(name, ...)                         \
    TEST(name)                                        \
    {                                                 \
        static const Pair pairs[] = {__VA_ARGS__};    \
        (void)arena;                                  \
        check_pairs(fixture, pairs, COUNT_OF(pairs)); \
    }

/* clang-format off */
PAIRS_TEST(automata,
    {AUTOMATON("start start; accept accept; start->accept:a; accept -> alphabet : b; alphabet -> start : c"),
     AUTOMATON("start 'start'; accept 'accept'; 'start' -> 'accept' : a; 'accept' -> 'alphabet' : b; 'alphabet' -> 'start' : c")},
    {AUTOMATON("start alphabet; alphabet -> ';' : a"), AUTOMATON("start 'alphabet'; 'alphabet' -> ';' : a")},
    {"automaton M\n{\nalphabet = {a, b}\nstart: p, q\naccept {p, q}\np -> p, q : a\n}",
     AUTOMATON("alphabet a b; start p; start q; accept p q; p -> p : a; p -> q : a")},
    {AUTOMATON("start {q10, q2}; {q2,q10} -> {} : +, /, [, eps; ∅ -> (a, b) : [a-c]"),
     AUTOMATON("start '{q2,q10}'; '{q2,q10}' -> '∅' : '+', '/', '[', ε; '∅' -> '(a,b)' : a, b, c")},
    {AUTOMATON("start p; p -> p : '\\x41', '\\101', '\\u{e9}', '\\0', '\\'', '#', ';' # it's\n"),
     AUTOMATON("start p; p -> p : A, é, [\\x00'#;]")})

PAIRS_TEST(tables,
    {TABLE("δ 0 1 λ\n->*A {A,B} - ∅\n*->B A {} {A}"),
     AUTOMATON("start A B; accept A B; A -> A, B : 0; B -> A : 0, ε; alphabet 0 1")},
    {TABLE("a b\n-> {A} {A,B} ∅\n* {A,B} {B,A} {A}\n∅ ∅ ∅"),
     AUTOMATON("start {A}; accept {A,B}; {A} -> {A,B} : a; {A} -> ∅ : b; {A,B} -> {A,B} : a; {A,B} -> {A} : b; ∅ -> ∅ : a, b")},
    {TABLE("| Q | a | '|' |\n|---|:-:|---|\n| ->p | p | - |"), TABLE("a |\n-> p p -")},
    {TABLE("a,b\n-> start accept\n* accept start"),
     AUTOMATON("start start; accept accept; start -> accept : a, b; accept -> start : a, b")})

PAIRS_TEST(stack_symbols,
    {PDA("p -> p : a, Z / AZ; p -> p : b, AA / ε"), PDA("p -> p : a, 'Z' / 'A' 'Z'; p -> p : b, A A / λ")},
    {PDA("bottom Z0; p -> p : 0, Z0 / 0Z0"), PDA("bottom 'Z0'; p -> p : 0, 'Z0' / '0' 'Z0'")},
    {PDA("p -> p : 0, Z0 / 0Z0; p -> p : 1, 0 / 00"), PDA("p -> p : 0, 'Z0' / 0 'Z0'; p -> p : 1, 0 / 0 0")},
    {PDA("p -> p : a, ε / open; p -> p : b, open / ε"), PDA("p -> p : a, ε / 'open'; p -> p : b, 'open' / ε")},
    {PDA("p -> p : a, a / ab; p -> p : b, ab / b"), PDA("p -> p : a, a / a b; p -> p : b, \"ab\" / b")},
    {PDA("p -> p : ε, E / TE'; p -> p : (, ε → ($"), PDA("p -> p : ε, E / T 'E\\''; p -> p : '(', ε / '(' '$'")},
    {PDA("p -> p : ε, S / NP VP; p -> p : a, NP / N; p -> p : b, VP / PV"),
     PDA("p -> p : ε, S / 'NP' 'VP'; p -> p : a, 'NP' / N; p -> p : b, 'VP' / P V")},
    {PDA("stack-alphabet A AB B; p -> p : a, ε / ABA"), PDA("p -> p : a, ε / 'AB' A")},
    {PDA("p -> p : [, ε / ]"), PDA("p -> p : '[', ε / ']'")})

PAIRS_TEST(other_machines,
    {TURING("p -> p : a → b, R; p -> p : _ / 1L; p -> p : [xy], z / R; p -> p : X1 / R N"),
     TURING("p -> p : a / b R; p -> p : _ / 1 L; p -> p : x / x R; p -> p : y / y R; p -> p : z / z R; p -> p : 'X1' / 'R' S")},
    {TURING("tapes 2; p -> p : a / R, L / b, S"), TURING("tapes 2; p -> p : a / a R, 'L' / b S")},
    {"mealy M { start p; p -> p : coin / unlock, a, b / \"xy\" }",
     "mealy M { start p; p -> p : 'coin' / 'unlock'; p -> p : a / x y; p -> p : b / x y }"},
    {"pcp C { ab / 10\n ε / a+ }", "pcp C { a b / 1 0; \"\" / \"a+\" }"})

PAIRS_TEST(textbook_rules,
    {GRAMMAR("E -> A0 | A1; A -> 1; A1 -> A 1"), GRAMMAR("e ::= a \"0\" | b; a ::= \"1\"; b ::= a \"1\"")},
    {GRAMMAR("q0 -> 0q1 | eps; q1 -> q0q1"), GRAMMAR("a ::= \"0\" b | ε; b ::= a b")},
    {GRAMMAR("E -> TE' # it's\n E' -> '+'TE'|λ; T -> [E]\n | a'|'b | a';' | \"X y\""),
     GRAMMAR("e ::= t r; r ::= \"+\" t r | \"\"; t ::= \"[\" e \"]\" | \"a|b\" | \"a;\" | \"X y\"")},
    {GRAMMAR("terminals id :=; start S; T -> i d; S -> id:=T '->'"),
     GRAMMAR("terminals 'id' ':='; s ::= id \":=\" t \"->\"; t ::= \"i\" \"d\"")},
    {GRAMMAR("<noun phrase> -> a<noun phrase> | ∅"), GRAMMAR("<a b> ::= 'a' <a b>")},
    {GRAMMAR("start -> a terminals; terminals -> b"), GRAMMAR("s ::= \"a\" t; t ::= \"b\"")},
    {GRAMMAR("variables C S; S -> Cb; Cb -> bC"), GRAMMAR("variables s c; s ::= c \"b\"; c \"b\" ::= \"b\" c")},
    {GRAMMAR("a ::=\n | \"x\" # one\n\n   b\n | b\n b ::= \"::=\""), GRAMMAR("A -> xB | B; B -> ::=")},
    {LEXER "grammar G over L { S -> if S + ID | \"+\" }", LEXER "grammar G over L { s ::= IF s PLUS ID | PLUS }"})

PAIRS_TEST(pasted_text,
    {"automaton\u00A0M ｛ start q₀； accept q₁′\n\u200Fq0\u200E ⟶ q1’ ： a，ϵ，‘，’，Λ，［x-z］ ＃ c\n｝",
     AUTOMATON("start q0; accept q1'; q0 -> q1' : a, ε, '，', [x-z]")},
    {TABLE("a ϵ\n→ ∗p φ Ø\nq — {p}"), AUTOMATON("alphabet a; start p; accept p; q -> p : ε")},
    {GRAMMAR("S′ ⟶ （S₁） ∣ ϵ ∣ “∣ ’” ∣ Λ; S1 –> S’"), GRAMMAR("s ::= \"(\" t \")\" | ε | \"∣ ’\" | ε; t ::= s")},
    {AUTOMATON("start e\u0301; é -> é : e\u0301"), AUTOMATON("start 'é'; 'é' -> 'é' : 'é'")})

PAIRS_TEST(declared_characters_stay,
    {AUTOMATON("start p; p -> p : Λ, ϵ, λ, ∣, ₁, ，; alphabet Λ ϵ λ ∣ ₁ ， →; p → p : →"),
     AUTOMATON("start p; p -> p : 'Λ', 'ϵ', 'λ', '∣', '₁', '，', '→'")},
    {AUTOMATON("alphabet 'ε' '（'; start p; p -> p : ε, （"), AUTOMATON("alphabet 'ε' '（'; start p; p -> p : λ, '（'")},
    {TABLE("alphabet Λ\nΛ ε\n-> φ φ ∅"), AUTOMATON("start φ; φ -> φ : 'Λ'")},
    {GRAMMAR("terminals λ Ø ∣ （; S -> λS∣（ | Ø"), GRAMMAR("s ::= \"λ\" s \"∣（\" | \"Ø\"")})
/* clang-format on */

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(automata),
        cmocka_unit_test(tables),
        cmocka_unit_test(stack_symbols),
        cmocka_unit_test(other_machines),
        cmocka_unit_test(textbook_rules),
        cmocka_unit_test(pasted_text),
        cmocka_unit_test(declared_characters_stay),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
