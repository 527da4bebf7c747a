/* From ABNF's rules to a grammar. Only what the start reaches is kept, so a grammar that leans on
 * another RFC for some of its rules is still good for the rest. */
#include "lang/import/abnf.h"

#include <ctype.h>
#include <string.h>

#include "lang/base/names.h"
#include "lang/base/source_file.h"
#include "lang/front/bounds.h"
#include "lang/import/abnf_syntax.h"

enum { MOST_CANDIDATES = 20 };

/* The rules that RFC 5234 lets every grammar take for granted. */
static const char core_rules[] = "ALPHA = %x41-5A / %x61-7A\n"
                                 "BIT = %x30-31\n"
                                 "CHAR = %x01-7F\n"
                                 "CR = %x0D\n"
                                 "CRLF = CR LF\n"
                                 "CTL = %x00-1F / %x7F\n"
                                 "DIGIT = %x30-39\n"
                                 "DQUOTE = %x22\n"
                                 "HEXDIG = DIGIT / %x41-46 / %x61-66\n"
                                 "HTAB = %x09\n"
                                 "LF = %x0A\n"
                                 "LWSP = *(WSP / CRLF WSP)\n"
                                 "OCTET = %x00-FF\n"
                                 "SP = %x20\n"
                                 "VCHAR = %x21-7E\n"
                                 "WSP = SP / HTAB\n";

/* All that is said under one name, whatever its case. */
typedef struct {
    const char *name;
    const AbnfRule *definition; /* the one with a plain = */
    VECTOR(const Ebnf *) choices;
    bool is_written, is_core, is_used, is_reached;
    GrammarSymbol variable;
} Entry;

typedef struct {
    Arena *scratch;
    Interner *keys;
    VECTOR(Entry) entries;
    Indices reached;
    uint32_t error_count;
} Rulebook;

static const char *key_of(Arena *arena, const char *name)
{
    char *key = arena_string(arena, name, strlen(name));
    for (char *at = key; *at; at++)
        *at = (char)tolower((unsigned char)*at);
    return key;
}

static Entry *find_entry(const Rulebook *book, const char *name)
{
    const uint32_t number = interner_find_name(book->keys, key_of(book->scratch, name));
    return number == NONE ? NULL : &book->entries.items[number];
}

static Entry *add_entry(Rulebook *book, const char *name)
{
    const uint32_t number = interner_add_name(book->keys, key_of(book->scratch, name));
    if (number == book->entries.count)
        PUSH(book->scratch, book->entries, (Entry){.name = name});
    return &book->entries.items[number];
}

static void count_error(Rulebook *book)
{
    if (++book->error_count == MOST_ERRORS)
        context_unwind(book->scratch->context, STATUS_BAD_INPUT);
}

static void add_written_rule(Rulebook *book, const AbnfRule *rule)
{
    Context *context = book->scratch->context;
    Entry *entry = add_entry(book, rule->name);
    if (entry->definition && !rule->extends) {
        context_report(context, SEVERITY_ERROR, rule->at,
                       "'%s' is already defined; '=/' adds alternatives to a rule", rule->name);
        context_report(context, SEVERITY_NOTE, entry->definition->at, "its definition is here");
        count_error(book);
    }
    entry->definition = rule->extends ? entry->definition : rule;
    entry->is_written = true;
    PUSH(book->scratch, entry->choices, rule->choice);
}

static bool is_only_prose(const Ebnf *node)
{
    while (node->kind != EBNF_REPEAT && node->parts.count == 1)
        node = node->parts.items[0];
    return node->kind == EBNF_LEAF && ((const AbnfLeaf *)node->leaf)->kind == ABNF_PROSE;
}

/* A file's own rule wins, unless all it says is  DIGIT = <defined in RFC 5234>. */
static void add_core_rule(Rulebook *book, const AbnfRule *rule)
{
    Entry *entry = add_entry(book, rule->name);
    entry->is_core = true;
    if (!entry->definition)
        PUSH(book->scratch, entry->choices, rule->choice);
    else if (is_only_prose(entry->choices.items[0]))
        entry->choices.items[0] = rule->choice;
}

static Names rule_names(const Rulebook *book)
{
    Names names = {0};
    for (uint32_t i = 0; i < book->entries.count; i++)
        PUSH(book->scratch, names, book->entries.items[i].name);
    return names;
}

/* ---- The start */

static void mark_used(Rulebook *book, const Entry *user, const Ebnf *node)
{
    const AbnfLeaf *leaf = node->leaf;
    Entry *used = leaf && leaf->kind == ABNF_NAME ? find_entry(book, leaf->name) : NULL;
    if (used && used != user)
        used->is_used = true;
    for (uint32_t i = 0; i < node->parts.count; i++)
        mark_used(book, user, node->parts.items[i]);
}

/* The rules that no other uses. Failing that, every rule will do; copies of the core rules count
 * only if there is nothing else. */
static Names start_candidates(Rulebook *book, bool *are_unused)
{
    for (uint32_t number = 0; number < book->entries.count; number++) {
        const Entry *entry = &book->entries.items[number];
        for (uint32_t i = 0; i < entry->choices.count && entry->is_written; i++)
            mark_used(book, entry, entry->choices.items[i]);
    }
    Names candidates = {0};
    for (int round = 0; round < 4 && candidates.count == 0; round++) {
        *are_unused = round % 2 == 0;
        for (uint32_t number = 0; number < book->entries.count; number++) {
            const Entry *entry = &book->entries.items[number];
            if (entry->is_written && (!entry->is_core || round >= 2) &&
                !(entry->is_used && *are_unused))
                PUSH(book->scratch, candidates, entry->name);
        }
    }
    return candidates;
}

static const char *choose_start(Rulebook *book, const Source *source)
{
    const Location top = {source, 0, 0};
    bool are_unused;
    Names candidates = start_candidates(book, &are_unused);
    if (candidates.count == 1)
        return candidates.items[0];
    if (candidates.count == 0)
        context_fail(book->scratch->context, STATUS_BAD_INPUT, top,
                     "expected a rule, as in  name = elements");
    const uint32_t count = candidates.count;
    candidates.count = MIN(count, (uint32_t)MOST_CANDIDATES);
    Text list = text_new(book->scratch);
    text_add_joined(&list, candidates, ", ");
    const Entry *first = find_entry(book, candidates.items[0]);
    context_fail(
        book->scratch->context, STATUS_BAD_INPUT, first->definition ? first->definition->at : top,
        "name the start rule, as in %s:%s; %s %s%s", source->name, candidates.items[0],
        are_unused ? "those that no other rule uses are" : "every rule is used by another:",
        list.items, count > candidates.count ? ", ..." : "");
}

/* ---- What it reaches */

static void reach_entry(Rulebook *book, Entry *entry)
{
    if (!entry->is_reached)
        PUSH(book->scratch, book->reached, (uint32_t)(entry - book->entries.items));
    entry->is_reached = true;
}

static void reach(Rulebook *book, const Ebnf *node)
{
    Context *context = book->scratch->context;
    const AbnfLeaf *leaf = node->leaf;
    for (uint32_t i = 0; i < node->parts.count && (node->kind != EBNF_REPEAT || node->max > 0); i++)
        reach(book, node->parts.items[i]);
    if (!leaf || leaf->kind == ABNF_VALUES)
        return;
    Entry *entry = leaf->kind == ABNF_NAME ? find_entry(book, leaf->name) : NULL;
    if (entry) {
        reach_entry(book, entry);
        return;
    }
    if (leaf->kind == ABNF_PROSE)
        context_report(context, SEVERITY_ERROR, node->at,
                       "the start rule reaches this prose value; replace it with rules");
    else
        context_report(context, SEVERITY_ERROR, node->at, "the rule '%s' is not defined%s",
                       leaf->name, name_suggestion(book->scratch, leaf->name, rule_names(book)));
    count_error(book);
}

static void spell_leaf(Desugaring *desugaring, const Ebnf *node, Phrase *phrase)
{
    const AbnfLeaf *leaf = node->leaf;
    if (leaf->kind == ABNF_NAME)
        PUSH(desugaring->scratch, *phrase, find_entry(desugaring->data, leaf->name)->variable);
    for (uint32_t i = 0; i < leaf->values.count; i++)
        desugar_symbols(desugaring, leaf->values.items[i], phrase);
}

static const Grammar *build_grammar(Arena *arena, Rulebook *book)
{
    Grammar *grammar = grammar_new(arena);
    Desugaring desugaring = {.arena = arena,
                             .scratch = book->scratch,
                             .grammar = grammar,
                             .spell = spell_leaf,
                             .data = book};
    for (uint32_t i = 0; i < book->reached.count; i++) {
        Entry *entry = &book->entries.items[book->reached.items[i]];
        entry->variable = grammar_variable(arena, grammar, entry->name);
    }
    for (uint32_t i = 0; i < book->reached.count; i++) {
        Entry *entry = &book->entries.items[book->reached.items[i]];
        for (uint32_t j = 0; j < entry->choices.count; j++)
            desugar_rule(&desugaring, (Phrase){&entry->variable, 1, 1}, entry->choices.items[j]);
    }
    desugar_finish(&desugaring);
    return grammar;
}

const Grammar *abnf_read(Arena *arena, const Source *source, const char *start)
{
    Arena *scratch = arena_new(arena->context);
    Rulebook book = {.scratch = scratch, .keys = interner_new(scratch)};
    const AbnfRules written = abnf_parse(scratch, source);
    const AbnfRules core = abnf_parse(
        scratch, source_from_text(arena, "the core rules", core_rules, strlen(core_rules)));
    for (uint32_t i = 0; i < written.count; i++)
        add_written_rule(&book, &written.items[i]);
    for (uint32_t i = 0; i < core.count; i++)
        add_core_rule(&book, &core.items[i]);

    Entry *first = find_entry(&book, start ? start : choose_start(&book, source));
    if (!first)
        context_fail(arena->context, STATUS_BAD_INPUT, NOWHERE, "%s has no rule '%s'%s",
                     source->name, start, name_suggestion(scratch, start, rule_names(&book)));
    reach_entry(&book, first);
    for (uint32_t i = 0; i < book.reached.count; i++) {
        const Entry *entry = &book.entries.items[book.reached.items[i]];
        for (uint32_t j = 0; j < entry->choices.count; j++)
            reach(&book, entry->choices.items[j]);
    }
    if (book.error_count > 0)
        context_unwind(arena->context, STATUS_BAD_INPUT);
    const Grammar *grammar = build_grammar(arena, &book);
    arena_free(scratch);
    return grammar;
}
