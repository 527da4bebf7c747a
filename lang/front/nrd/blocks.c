/* Gathers the lines of a block, and hands it to the builder of its kind. */
#include <string.h>
#include <unistr.h>

#include "lang/base/names.h"
#include "lang/front/nrd/syntax.h"

void nrd_begin_block(Reading *reading, Kind kind, bool is_table)
{
    reading->block = (Block){.kind = kind, .is_table = is_table};
    if (kind == KIND_LEXER) {
        reading->block.lexer = NEW(reading->arena, Lexer);
        reading->block.lexer->name =
            arena_string(reading->arena, reading->name.text, reading->name.size);
    }
}

void nrd_set_lexer(Reading *reading, Atom name)
{
    const Definition *definition = nrd_require(reading, name.text, name.at);
    while (definition && definition->value->kind == EXPRESSION_NAME)
        definition = definition->value->definition;
    const Expression *value = definition ? definition->value : NULL;
    if (value && value->kind == EXPRESSION_LITERAL && value->literal.kind == KIND_LEXER)
        reading->block.over = value->literal.lexer;
    else if (definition && !nrd_is_abandoned(definition))
        nrd_error(reading, name.at, "'over' needs a lexer, and '%s' is not one", name.text);
    reading->block.damaged = !reading->block.over;
}

void nrd_add_setting(Reading *reading, Setting setting)
{
    const Kind kind = reading->block.kind;
    if (setting_applies(setting.kind, kind))
        PUSH(reading->scratch, reading->block.settings[setting.kind], setting);
    else
        nrd_error(reading, setting.at, "%s has no '%s' line%s", kind_phrase(kind),
                  setting_keyword(setting.kind),
                  kind == KIND_GRAMMAR && setting.kind == SETTING_ALPHABET ? "; it has 'terminals'"
                  : setting.kind == SETTING_ACCEPT && kind != KIND_GRAMMAR
                      ? ": it accepts every word that it has moves for"
                      : "");
}

void nrd_add_arrows(Reading *reading, const Mention *from, Mentions targets, Atoms label,
                    Location at)
{
    for (uint32_t i = 0; i < targets.count; i++)
        PUSH(reading->scratch, reading->block.arrows, (Arrow){from, targets.items[i], label, at});
}

void nrd_add_lexer_rule(Reading *reading, const char *name, const Regex *regex, Location at)
{
    Arena *arena = reading->arena;
    Regex *over_text = COPY_ARRAY(arena, Regex, regex, 1);
    over_text->alphabet = symbol_set_all(arena->context);
    LexerRule rule = {.token = SYMBOL_EPSILON, .regex = over_text, .at = at};
    if (name) {
        rule.name = arena_string(arena, name, strlen(name));
        rule.token = symbol_named(arena->context, name);
    }
    if (symbol_set_has_words(regex->alphabet))
        nrd_error(reading, at, "a lexer reads characters, so its rules cannot have word symbols");
    PUSH(arena, reading->block.lexer->rules, rule);
}

static Language build(Reading *reading)
{
    const Block *block = &reading->block;
    switch (block->kind) {
    case KIND_AUTOMATON:
        return LANGUAGE_AUTOMATON(block->is_table ? nrd_build_table(reading)
                                                  : nrd_build_automaton(reading));
    case KIND_TWOWAY: return LANGUAGE_TWOWAY(nrd_build_twoway(reading));
    case KIND_MEALY:
    case KIND_MOORE: return (Language){block->kind, .transducer = nrd_build_transducer(reading)};
    case KIND_GRAMMAR: return LANGUAGE_GRAMMAR(nrd_build_grammar(reading));
    case KIND_PDA: return LANGUAGE_PDA(nrd_build_pda(reading));
    case KIND_TURING: return LANGUAGE_TURING(nrd_build_turing(reading));
    case KIND_PCP: return LANGUAGE_PCP(nrd_build_pcp(reading));
    default:
        if (block->lexer->rules.count == 0 && !block->damaged)
            nrd_error(reading, reading->name.at, "expected a rule in this lexer");
        return LANGUAGE_LEXER(block->lexer);
    }
}

void nrd_end_block(Reading *reading)
{
    Context *context = reading->arena->context;
    const Location outer_subject = context->subject;
    context->subject = reading->name.at;
    nrd_define(reading, build(reading));
    context->subject = outer_subject;
}

/* ---- The names of states */

const Mention *nrd_mention(Reading *reading, Atom name)
{
    if (strlen(name.text) != name.size || u8_check((const uint8_t *)name.text, name.size))
        nrd_error(reading, name.at, "the name of a state must be text");
    Mention *mention = NEW(reading->scratch, Mention);
    *mention = (Mention){.name = name.text, .at = name.at, .is_quoted = name.kind != ATOM_BARE};
    return mention;
}

static int compare_mentions(const void *left, const void *right)
{
    return name_compare_natural((*(const Mention *const *)left)->name,
                                (*(const Mention *const *)right)->name);
}

const Mention *nrd_compound(Reading *reading, const char *brackets, Mentions members, Location at)
{
    Mention *mention = NEW(reading->scratch, Mention);
    *mention = (Mention){.at = at, .is_set = brackets[0] == '{', .members = members};
    if (mention->is_set)
        sort_items(members.items, members.count, sizeof *members.items, compare_mentions);
    Text name = text_new(reading->scratch);
    for (uint32_t i = 0; i < members.count; i++) {
        text_add_char(&name, (char)(i == 0 ? brackets[0] : ','));
        text_add(&name, members.items[i]->name);
        mention->is_quoted |= members.items[i]->is_quoted;
    }
    text_add_char(&name, brackets[1]);
    mention->name = members.count > 0 ? text_string(&name) : "∅";
    return mention;
}

Mentions nrd_add_mention(Reading *reading, Mentions mentions, const Mention *mention)
{
    PUSH(reading->scratch, mentions, mention);
    return mentions;
}
