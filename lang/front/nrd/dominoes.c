/* Post's correspondence problem. A half is split into characters, or at the words that the
 * alphabet declares. */
#include "lang/front/nrd/machine.h"

static Word read_half(Label *label, const Spellings *words)
{
    const Word word = machine_read_word(label->machine, label_field(label), words);
    for (uint32_t i = 0; i < word.count; i++)
        if (word.items[i] != SYMBOL_INVALID)
            machine_use(label->machine,
                        (SymbolSet){&(SymbolRange){word.items[i], word.items[i]}, 1}, label->at);
    return word;
}

const Pcp *nrd_build_pcp(Reading *reading)
{
    Machine machine = machine_new(reading);
    const Spellings words = machine_word_spellings(&machine, machine.alphabet);
    Pcp *pcp = NEW(reading->arena, Pcp);
    for (uint32_t i = 0; i < reading->block.arrows.count; i++) {
        const Arrow *line = &reading->block.arrows.items[i];
        Label label = label_open(&machine, line->label, line->at,
                                 "a domino is  top / bottom,  one to a line or with ';' between");
        Domino domino = {.top = read_half(&label, &words)};
        label_expect(&label, ATOM_SLASH);
        domino.bottom = read_half(&label, &words);
        label_close(&label);
        PUSH(reading->arena, pcp->dominoes, domino);
    }
    pcp->alphabet = machine_alphabet(&machine);
    return pcp;
}
