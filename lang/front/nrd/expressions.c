/* The trees of `let`, `check` and EBNF. The scanner limits how deep parentheses go; what is
 * limited here is a run of operators such as ~~~A, which needs none. */
#include "lang/front/nrd/syntax.h"

static bool is_unary(const Expression *expression)
{
    return expression->kind == EXPRESSION_COMPLEMENT || expression->kind == EXPRESSION_STAR;
}

Expression *nrd_operation(Reading *reading, ExpressionKind kind, Location at,
                          const Expression *left, const Expression *right)
{
    Expression *expression = NEW(reading->arena, Expression);
    *expression = (Expression){.kind = kind, .at = at, .left = left, .right = right};
    uint32_t depth = 0;
    for (const Expression *inner = expression; is_unary(inner); inner = inner->left)
        depth++;
    context_check_nesting(reading->arena->context, depth, at);
    return expression;
}

const Expression *nrd_pass(Reading *reading, const Expression *input, Atom pass)
{
    Expression *expression = nrd_operation(reading, EXPRESSION_PASS, pass.at, input, NULL);
    expression->pass = arena_string(reading->arena, pass.text, pass.size);
    return expression;
}

const Expression *nrd_literal(Reading *reading, const Regex *regex, Location at)
{
    Expression *expression = nrd_operation(reading, EXPRESSION_LITERAL, at, NULL, NULL);
    expression->literal = LANGUAGE_REGEX(regex);
    return expression;
}

const Expression *nrd_named(Reading *reading, Atom name)
{
    const bool is_empty_set = text_is_empty_set(name.text);
    if ((is_empty_set || text_is_epsilon(name.text)) && !nrd_find(reading, name.text)) {
        Regex *regex = NEW(reading->arena, Regex);
        regex->root =
            is_empty_set ? regex_union(reading->arena, NULL, 0) : regex_empty(reading->arena);
        regex->textbook = true;
        PUSH(reading->arena, regex->group_names, NULL);
        return nrd_literal(reading, regex, name.at);
    }
    Expression *expression = nrd_operation(reading, EXPRESSION_NAME, name.at, NULL, NULL);
    expression->definition = nrd_require(reading, name.text, name.at);
    return expression;
}

void nrd_check_words(Reading *reading, CheckKind kind, Location at, const Expression *subject,
                     Atoms words)
{
    Check check = {.kind = kind, .at = at, .left = subject};
    for (uint32_t i = 0; i < words.count; i++) {
        Atom word = words.items[i];
        if (word.kind == ATOM_BARE && !text_is_epsilon(word.text))
            nrd_error(reading, word.at, "expected a word in quotes, as in \"%s\"", word.text);
        const uint32_t size = word.kind == ATOM_BARE ? 0 : word.size;
        PUSH(reading->arena, check.words,
             (QuotedWord){arena_string(reading->arena, word.text, size), size, word.at});
    }
    nrd_add_check(reading, check);
}

const Ebnf *nrd_ebnf_leaf(Reading *reading, Atom atom)
{
    return ebnf_leaf(reading->scratch, COPY_ARRAY(reading->scratch, Atom, &atom, 1), atom.at);
}

/* (x+)? and their like are x*, so a run of these operators never gets deep. */
const Ebnf *nrd_ebnf_repeat(Reading *reading, const Ebnf *part, uint32_t min, uint32_t max)
{
    if (part->kind == EBNF_REPEAT)
        return ebnf_repeat(reading->scratch, part->parts.items[0], MIN(min, part->min),
                           MAX(max, part->max));
    return ebnf_repeat(reading->scratch, part, min, max);
}
