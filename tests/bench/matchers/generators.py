"""Sources for re2c, Ragel and flex that have the functions of nerode's C, with the prefix p0.

Each gets its fastest interface. re2c and flex stop at a NUL after the text, and check no bounds.
"""
import re
from collections.abc import Callable

Ranges = list[tuple[int, int]]

OPERATOR = r"\(\?:|[()|*+?]|\{[0-9,]+\}"
ATOM = r"\[(?:\\.|[^\]\\])*\]|\\x..|\\.|."
HEAD = "#include <stddef.h>\ntypedef struct { size_t start, end; } span;\n"
MATCH = "int p0_match(const char *s, size_t n)"
NEXT = "int p0_next(const char *s, size_t n, size_t from, span *token)"


def ranges_of(atom: str) -> Ranges:
    """The bytes that an atom matches, but for NUL, which no input holds."""
    pattern = re.compile(atom.encode())
    members = "".join("1" if byte and pattern.fullmatch(bytes([byte])) else "0"
                      for byte in range(256))
    return [(run.start(), run.end() - 1) for run in re.finditer("1+", members)]


def translate(regex: str, write_set: Callable[[Ranges], str], gap: str) -> str:
    """All three share the operators of a regex, and differ in how they write sets of bytes."""
    text = ""
    for operator, atom in re.findall(f"({OPERATOR})|({ATOM})", regex):
        text += gap + write_set(ranges_of(atom)) if atom else operator.replace("?:", "")
    return f"({text})"


def bracketed(ranges: Ranges) -> str:
    return "[" + "".join(f"\\x{first:02x}-\\x{last:02x}" for first, last in ranges) + "]"


def ragel_union(ranges: Ranges) -> str:
    return "(" + "|".join(f"{first}..{last}" for first, last in ranges) + ")"


def re2c_function(signature: str, start: str, rules: list[str]) -> str:
    return (f"{HEAD}{signature}\n{{\n"
            f"const unsigned char *text = (const unsigned char *)s, *YYCURSOR = text + {start};\n"
            "const unsigned char *YYMARKER;\n"
            '/*!re2c\nre2c:define:YYCTYPE = "unsigned char";\nre2c:yyfill:enable = 0;\n' +
            "\n".join(rules) + "\n*/\n}\n")


def re2c_matcher(regex: str) -> str:
    return re2c_function(MATCH, "0", [
        translate(regex, bracketed, " ") + r" [\x00] { return YYCURSOR == text + n + 1; }",
        "* { return 0; }"])


def re2c_lexer(tokens: list[str]) -> str:
    def action(kind: int) -> str:
        return f" {{ token->start = from; token->end = YYCURSOR - text; return {kind}; }}"
    rules = [translate(token, bracketed, " ") + action(kind)
             for kind, token in enumerate(tokens, 1)]
    return re2c_function(NEXT, "from", rules + [r"[\x00] { return 0; }", "*" + action(-1)])


def ragel_function(signature: str, machine: str, start: str, ending: str) -> str:
    return (f"{HEAD}%%{{\nmachine m;\nalphtype unsigned char;\nmain := {machine};\n}}%%\n"
            f"%% write data;\n{signature}\n{{\n"
            f"const unsigned char *text = (const unsigned char *)s, *p = text + {start};\n"
            "const unsigned char *pe = text + n, *eof = pe, *ts, *te;\nint cs, act;\n"
            f"%% write init;\n%% write exec;\n{ending}\n}}\n")


def ragel_matcher(regex: str) -> str:
    return ragel_function(MATCH, translate(regex, ragel_union, " "), "0",
                          "return cs >= m_first_final;")


def ragel_lexer(tokens: list[str]) -> str:
    def action(kind: int) -> str:
        return f" => {{ token->start = from; token->end = te - text; return {kind}; }};\n"
    rules = "".join(translate(token, ragel_union, " ") + action(kind)
                    for kind, token in enumerate(tokens, 1))
    return ragel_function(NEXT, f"|*\n{rules}any{action(-1)}*|", "from", "return 0;")


def flex_lexer(tokens: list[str]) -> str:
    """It scans in place, from the start of the text, which is followed by two NULs."""
    rules = "".join(f"{translate(token, bracketed, '')} return {kind};\n"
                    for kind, token in enumerate(tokens, 1))
    return (f"%option noyywrap nounput noinput never-interactive 8bit\n%{{\n{HEAD}"
            "#define YY_DECL static inline int scan(void)\n%}\n%%\n"
            f"{rules}.|\\n return -1;\n%%\n{NEXT}\n{{\n"
            "if (from == 0) { yylex_destroy(); yy_scan_buffer((char *)s, n + 2); }\n"
            "int kind = scan();\n"
            "token->start = from; token->end = from + yyleng;\nreturn kind;\n}\n")
