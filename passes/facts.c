#include "passes/facts.h"

#include "lang/ir/label.h"

static void add(Facts *facts, Fact fact)
{
    PUSH(facts->arena, facts->list, fact);
}

void facts_add_flag(Facts *facts, const char *key, bool flag)
{
    add(facts, (Fact){.key = key, .type = FACT_FLAG, .number = flag});
}

void facts_add_number(Facts *facts, const char *key, uint64_t number)
{
    add(facts, (Fact){.key = key, .type = FACT_NUMBER, .number = number});
}

void facts_add_text(Facts *facts, const char *key, const char *text)
{
    add(facts, (Fact){.key = key, .type = FACT_TEXT, .text = text});
}

void facts_add_word(Facts *facts, const char *key, Word word, bool spaced)
{
    Text text = text_new(facts->arena);
    word_write(&text, word, spaced);
    add(facts, (Fact){.key = key,
                      .type = FACT_WORD,
                      .text = text_string(&text),
                      .text_size = text.count,
                      .label = label_word(facts->arena, word)});
}

void facts_add_list(Facts *facts, const char *key, Names list)
{
    add(facts, (Fact){.key = key, .type = FACT_LIST, .list = list});
}

void facts_add_none(Facts *facts, const char *key)
{
    add(facts, (Fact){.key = key, .type = FACT_NONE});
}

void facts_add_unknown(Facts *facts, const char *key)
{
    add(facts, (Fact){.key = key, .type = FACT_UNKNOWN});
}
