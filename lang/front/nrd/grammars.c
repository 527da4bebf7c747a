/* A grammar is read in two rounds: first every name that it declares or defines, and then the
 * rules, which cannot be split without them. */
#include <string.h>

#include "lang/front/nrd/rules.h"
#include "lang/ir/label.h"

static GrammarSymbol terminal_for(Vocabulary *vocabulary, Symbol symbol)
{
    return grammar_terminal(vocabulary->grammar, (SymbolSet){&(SymbolRange){symbol, symbol}, 1});
}

GrammarSymbol vocabulary_symbol(Vocabulary *vocabulary, uint32_t entry)
{
    return grammar_is_terminal(entry) ? terminal_for(vocabulary, entry & ~TERMINAL_BIT) : entry;
}

static uint32_t find_entry(const Vocabulary *vocabulary, const char *name)
{
    const uint32_t number = interner_find_name(vocabulary->names, name);
    return number < vocabulary->named.count ? vocabulary->named.items[number] : NONE;
}

static void add_entry(Vocabulary *vocabulary, const char *name, uint32_t entry)
{
    if (interner_add_name(vocabulary->names, name) == vocabulary->named.count)
        PUSH(vocabulary->reading->scratch, vocabulary->named, entry);
    spellings_add(&vocabulary->spellings, name, entry);
}

GrammarSymbol vocabulary_add_variable(Vocabulary *vocabulary, const char *name)
{
    const GrammarSymbol variable =
        grammar_variable(vocabulary->reading->arena, vocabulary->grammar, name);
    add_entry(vocabulary, name, variable);
    return variable;
}

static void declare_variable(Vocabulary *vocabulary, Atom name)
{
    const uint32_t entry = find_entry(vocabulary, name.text);
    if (name.kind != ATOM_BARE)
        nrd_error(vocabulary->reading, name.at, "expected the name of a variable, without quotes");
    else if (entry != NONE && grammar_is_terminal(entry))
        nrd_error(vocabulary->reading, name.at, "'%s' is a %s, so it cannot be a variable too",
                  name.text, vocabulary->grammar->lexer ? "token" : "terminal");
    else
        vocabulary_add_variable(vocabulary, name.text);
}

/* ---- A lexer's tokens */

static bool spell_literal(Text *text, const RegexNode *node)
{
    if (node->op == REGEX_SYMBOLS && symbol_set_size(node->symbols) == 1) {
        Symbol symbol = node->symbols.ranges[0].first;
        word_write(text, (Word){&symbol, 1, 1}, false);
        return true;
    }
    bool is_literal = node->op == REGEX_CONCAT || node->op == REGEX_GROUP;
    for (uint32_t i = 0; is_literal && i < node->children.count; i++)
        is_literal = spell_literal(text, node->children.items[i]);
    return is_literal;
}

static void declare_tokens(Vocabulary *vocabulary, const Lexer *lexer)
{
    Arena *scratch = vocabulary->reading->scratch;
    uint32_t *rule_counts = NEW_ARRAY(scratch, uint32_t, lexer->rules.count);
    for (const LexerRule *rule = lexer->rules.items; rule && rule <= &LAST(lexer->rules); rule++) {
        if (rule->name) {
            add_entry(vocabulary, rule->name, rule->token | TERMINAL_BIT);
            rule_counts[interner_find_name(vocabulary->names, rule->name)]++;
        }
    }
    for (const LexerRule *rule = lexer->rules.items; rule && rule <= &LAST(lexer->rules); rule++) {
        Text text = text_new(scratch);
        if (!rule->name || !spell_literal(&text, rule->regex->root) ||
            interner_add(vocabulary->literals, text.items, text.count) <
                vocabulary->literal_tokens.count)
            continue;
        const bool is_sole = rule_counts[interner_find_name(vocabulary->names, rule->name)] == 1;
        PUSH(scratch, vocabulary->literal_tokens, is_sole ? rule->token : SYMBOL_INVALID);
    }
}

/* After the variables, whose names come first. */
static void allow_bare_literals(Vocabulary *vocabulary)
{
    for (uint32_t i = 0; i < vocabulary->literal_tokens.count; i++) {
        const InternedKey *key = &vocabulary->literals->keys.items[i];
        const char *text = arena_string(vocabulary->reading->scratch, key->key, key->size);
        if (vocabulary->literal_tokens.items[i] != SYMBOL_INVALID && !strpbrk(text, "|'\" "))
            spellings_add(&vocabulary->spellings, text,
                          vocabulary->literal_tokens.items[i] | TERMINAL_BIT);
    }
}

static void add_token(Vocabulary *vocabulary, Atom text, Phrase *phrase)
{
    Reading *reading = vocabulary->reading;
    const uint32_t literal = interner_find(vocabulary->literals, text.text, text.size);
    if (literal == NONE)
        nrd_error(reading, text.at,
                  "no rule of the lexer '%s' spells \"%s\"; add one, or name a token",
                  vocabulary->grammar->lexer->name, text.text);
    else if (vocabulary->literal_tokens.items[literal] == SYMBOL_INVALID)
        nrd_error(
            reading, text.at,
            "\"%s\" shares its token with other rules of the lexer; give it a name of its own",
            text.text);
    else
        PUSH(reading->scratch, *phrase,
             terminal_for(vocabulary, vocabulary->literal_tokens.items[literal]));
}

void vocabulary_add_text(Vocabulary *vocabulary, Atom text, Phrase *phrase)
{
    Arena *scratch = vocabulary->reading->scratch;
    const uint32_t entry =
        strlen(text.text) == text.size ? find_entry(vocabulary, text.text) : NONE;
    if (vocabulary->grammar->lexer && text.size > 0) {
        add_token(vocabulary, text, phrase);
    } else if (entry != NONE && grammar_is_terminal(entry)) {
        PUSH(scratch, *phrase, vocabulary_symbol(vocabulary, entry));
    } else {
        const Word word = word_read(scratch, text.text, text.size, false);
        for (uint32_t i = 0; i < word.count; i++)
            PUSH(scratch, *phrase, terminal_for(vocabulary, word.items[i]));
    }
}

/* ---- Names */

static Atoms listed(Reading *reading, SettingKind kind)
{
    Atoms all = {0};
    for (uint32_t line = 0; line < reading->block.settings[kind].count; line++) {
        const Atoms atoms =
            textbook_read_list(reading, reading->block.settings[kind].items[line].text);
        for (uint32_t i = 0; i < atoms.count; i++)
            PUSH(reading->scratch, all, atoms.items[i]);
    }
    return all;
}

static void declare_terminals(Vocabulary *vocabulary)
{
    Reading *reading = vocabulary->reading;
    const Atoms terminals = listed(reading, SETTING_TERMINALS);
    if (terminals.count > 0 && vocabulary->grammar->lexer)
        nrd_error(reading, terminals.items[0].at, "the terminals are the tokens of the lexer '%s'",
                  vocabulary->grammar->lexer->name);
    for (uint32_t i = 0; i < terminals.count; i++) {
        const Atom *name = &terminals.items[i];
        const Symbol symbol = nrd_symbol(reading, *name);
        if (symbol == SYMBOL_INVALID)
            continue;
        terminal_for(vocabulary, symbol);
        /* One character in quotes needs no name, and leaves its bare form to a variable or to ε. */
        if (name->kind == ATOM_BARE || symbol_is_word(symbol) ||
            (text_is_epsilon(name->text) && strcmp(name->text, "ε") != 0))
            add_entry(vocabulary, name->text, symbol | TERMINAL_BIT);
    }
}

static void declare_left_side(Vocabulary *vocabulary, const WrittenRule *rule)
{
    Reading *reading = vocabulary->reading;
    if (rule->ebnf_left) {
        const Ebnf *first = rule->ebnf_left->parts.items[0];
        const Atom *name = first->leaf;
        const bool is_alone = rule->ebnf_left->parts.count == 1 && first->kind == EBNF_LEAF;
        if (!is_alone && !vocabulary->declares_variables)
            nrd_error(reading, rule->left, "expected one name before '::='");
        else if (is_alone &&
                 (!vocabulary->declares_variables ||
                  (name->kind == ATOM_BARE && find_entry(vocabulary, name->text) == NONE)))
            declare_variable(vocabulary, *name);
    } else if (rule->left.source && !vocabulary->declares_variables) {
        const Atoms words = textbook_read_list(reading, rule->left);
        if (words.count == 1)
            declare_variable(vocabulary, words.items[0]);
        else
            nrd_error(reading, rule->left,
                      "expected one variable before '->'; for a left side of several symbols, "
                      "add a line such as  variables S A B");
    }
}

/* ---- EBNF */

static void spell_name(Vocabulary *vocabulary, Desugaring *desugaring, const Atom *name,
                       Phrase *phrase)
{
    Reading *reading = vocabulary->reading;
    const uint32_t entry = find_entry(vocabulary, name->text);
    if (entry != NONE)
        PUSH(reading->scratch, *phrase, vocabulary_symbol(vocabulary, entry));
    else if (text_is_empty_set(name->text))
        desugar_symbols(desugaring, (SymbolSet){0}, phrase);
    else if (!text_is_epsilon(name->text) && !reading->block.damaged)
        nrd_error(reading, name->at, "'%s' is not a rule%s%s", name->text,
                  vocabulary->grammar->lexer ? " or a token" : " of this grammar",
                  nrd_find(reading, name->text) && !vocabulary->grammar->lexer
                      ? format_string(reading->scratch, "; the definition is written /(?&%s)/",
                                      name->text)
                      : nrd_suggestion(reading, name->text, vocabulary->names));
}

/* Other EBNFs write an option as ["b"] or [name]. */
static SymbolSet class_of(Vocabulary *vocabulary, const Atom *atom)
{
    Reading *reading = vocabulary->reading;
    const Names words = names_split(reading->scratch, atom->text, "[] ");
    const char *first = words.count > 0 ? words.items[0] : "";
    const size_t size = strlen(first);
    if ((size > 2 && first[0] == '"' && first[size - 1] == '"') ||
        (size > 1 && interner_find_name(vocabulary->names, first) != NONE))
        nrd_warning(reading, atom->at,
                    "this is a class of single characters; an option is written ( )?");
    return nrd_class(reading, *atom);
}

static void spell_leaf(Desugaring *desugaring, const Ebnf *leaf, Phrase *phrase)
{
    Vocabulary *vocabulary = desugaring->data;
    Reading *reading = vocabulary->reading;
    const Atom *atom = leaf->leaf;
    if (atom->kind == ATOM_BARE)
        spell_name(vocabulary, desugaring, atom, phrase);
    else if (atom->kind != ATOM_CLASS && atom->kind != ATOM_REGEX)
        vocabulary_add_text(vocabulary, *atom, phrase);
    else if (vocabulary->grammar->lexer)
        nrd_error(reading, atom->at,
                  "the terminals are tokens here, so this belongs in the lexer '%s'",
                  vocabulary->grammar->lexer->name);
    else if (atom->kind == ATOM_CLASS)
        desugar_symbols(desugaring, class_of(vocabulary, atom), phrase);
    else if (atom->regex->root->has_assertion)
        nrd_error(reading, atom->at, "a regex in a rule cannot have anchors or word boundaries");
    else
        desugar_regex(desugaring, atom->regex->root, phrase);
}

static Phrase read_ebnf_left(Desugaring *desugaring, const Ebnf *left)
{
    const Vocabulary *vocabulary = desugaring->data;
    Phrase phrase = {0};
    for (uint32_t i = 0; i < left->parts.count; i++) {
        const Ebnf *part = left->parts.items[i];
        const Atom *atom = part->leaf;
        if (atom && atom->kind != ATOM_REGEX)
            spell_leaf(desugaring, part, &phrase);
        else
            nrd_error(vocabulary->reading, part->at, "a left side has only names and text");
    }
    return phrase;
}

/* ---- The whole */

static void add_rules(Vocabulary *vocabulary)
{
    Reading *reading = vocabulary->reading;
    const uint32_t earlier_errors = reading->arena->context->error_count;
    Desugaring desugaring = {.arena = reading->arena,
                             .scratch = reading->scratch,
                             .grammar = vocabulary->grammar,
                             .spell = spell_leaf,
                             .data = vocabulary,
                             .owner = "part"};
    Phrase left = {0};
    for (uint32_t i = 0; i < reading->block.rules.count; i++) {
        const WrittenRule *rule = &reading->block.rules.items[i];
        if (rule->left.source)
            left = rule->ebnf_left ? read_ebnf_left(&desugaring, rule->ebnf_left)
                                   : textbook_read_left(vocabulary, rule->left);
        if (left.count == 0 && !reading->block.damaged &&
            reading->arena->context->error_count == earlier_errors)
            nrd_error(reading, rule->left.source ? rule->left : rule->right,
                      rule->left.source ? "expected a variable on the left"
                                        : "expected a rule above this '|' to go on with");
        if (rule->ebnf_right)
            desugar_rule(&desugaring, left, rule->ebnf_right);
        else
            textbook_add_rules(vocabulary, left, rule->right);
    }
    desugar_finish(&desugaring);
}

static void choose_start(Vocabulary *vocabulary)
{
    Reading *reading = vocabulary->reading;
    Grammar *grammar = vocabulary->grammar;
    const Atoms named = listed(reading, SETTING_START);
    if (named.count > 1)
        nrd_error(reading, named.items[1].at, "a grammar has one start variable");
    if (named.count > 0) {
        grammar->start = interner_find_name(grammar->variables, named.items[0].text);
        if (grammar->start == NONE && !reading->block.damaged)
            nrd_error(reading, named.items[0].at, "'%s' is not a variable%s", named.items[0].text,
                      nrd_suggestion(reading, named.items[0].text, grammar->variables));
    } else if (grammar->rules.count > 0 && vocabulary->declares_variables) {
        const Phrase first = grammar->rules.items[0].left;
        grammar->start =
            first.count == 1 && !grammar_is_terminal(first.items[0]) ? first.items[0] : 0;
    }
    if (grammar_variable_count(grammar) == 0 && !reading->block.damaged)
        nrd_error(reading, reading->name.at,
                  "expected a rule in this grammar, such as  S -> aSb | ε");
}

/* A left side matches terminal by terminal, so it could not see a symbol inside a class. */
static void check_left_terminals(const Vocabulary *vocabulary)
{
    const Grammar *grammar = vocabulary->grammar;
    if (grammar_is_context_free(grammar))
        return;
    Arena *scratch = vocabulary->reading->scratch;
    SymbolSet in_classes = {0};
    for (uint32_t terminal = 0; terminal < interner_count(grammar->terminals); terminal++)
        if (symbol_set_size(grammar_terminal_symbols(grammar, terminal)) > 1)
            in_classes =
                symbol_set_union(scratch, in_classes, grammar_terminal_symbols(grammar, terminal));
    for (uint32_t r = 0; r < grammar->rules.count && in_classes.count > 0; r++) {
        const Rule *rule = &grammar->rules.items[r];
        bool overlaps = false;
        for (uint32_t i = 0; i < rule->left.count; i++)
            overlaps |=
                grammar_is_terminal(rule->left.items[i]) &&
                symbol_set_intersection(scratch, in_classes,
                                        grammar_terminal_symbols(grammar, rule->left.items[i]))
                        .count > 0;
        if (overlaps)
            nrd_error(vocabulary->reading, rule->at,
                      "a symbol on this rule's left side is also in a class; write the class out "
                      "as alternatives");
    }
}

const Grammar *nrd_build_grammar(Reading *reading)
{
    Block *block = &reading->block;
    const uint32_t earlier_errors = reading->arena->context->error_count;
    Vocabulary vocabulary = {.reading = reading,
                             .grammar = grammar_new(reading->arena),
                             .declares_variables = block->settings[SETTING_VARIABLES].count > 0,
                             .names = interner_new(reading->scratch),
                             .spellings = spellings_new(reading->scratch),
                             .literals = interner_new(reading->scratch),
                             .seen_words = interner_new(reading->scratch)};
    vocabulary.grammar->lexer = block->over;
    if (block->over)
        declare_tokens(&vocabulary, block->over);
    declare_terminals(&vocabulary);
    const Atoms variables = listed(reading, SETTING_VARIABLES);
    for (uint32_t i = 0; i < variables.count; i++)
        declare_variable(&vocabulary, variables.items[i]);
    for (uint32_t i = 0; i < block->rules.count; i++)
        declare_left_side(&vocabulary, &block->rules.items[i]);
    allow_bare_literals(&vocabulary);
    block->damaged |= reading->arena->context->error_count > earlier_errors;

    add_rules(&vocabulary);
    check_left_terminals(&vocabulary);
    choose_start(&vocabulary);
    const SymbolSet terminals = grammar_alphabet(reading->scratch, vocabulary.grammar);
    for (uint32_t i = 0; i < block->rules.count && !vocabulary.declares_variables; i++)
        if (block->rules.items[i].left.source && !block->rules.items[i].ebnf_left)
            textbook_check_left(&vocabulary, block->rules.items[i].left, terminals);
    return vocabulary.grammar;
}
