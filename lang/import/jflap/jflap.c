#include "lang/import/jflap/jflap.h"

#include <string.h>
#include <strings.h>

#include "lang/import/jflap/kinds.h"

static const struct {
    const char *type;
    Language (*read)(Arena *arena, const XmlElement *structure);
} readers[] = {
    {"fa", jflap_read_automaton}, {"pda", jflap_read_pda},         {"mealy", jflap_read_mealy},
    {"moore", jflap_read_moore},  {"grammar", jflap_read_grammar}, {"re", jflap_read_regex},
};

const char *jflap_encoding(Arena *arena, const Source *bytes)
{
    if (strncmp(bytes->text, "<?xml", strlen("<?xml")) != 0)
        return NULL;
    const Names words = names_split(
        arena, arena_string(arena, bytes->text, strcspn(bytes->text, ">")), " \t\r\n=\"'?");
    for (uint32_t i = 0; i + 1 < words.count; i++)
        if (strcmp(words.items[i], "encoding") == 0 &&
            strncasecmp(words.items[i + 1], "UTF", 3) != 0)
            return words.items[i + 1];
    return NULL;
}

Language jflap_read(Arena *arena, const Source *source, SymbolSet expected)
{
    const XmlElement *structure = xml_read(arena, source), *type = xml_child(structure, "type");
    if (xml_attribute(structure, "type"))
        context_fail(arena->context, STATUS_BAD_INPUT, structure->at,
                     "this is a file of JFLAP 8, which has another format; save it with JFLAP 7");
    if (!xml_is(structure, "structure") || !type)
        context_fail(arena->context, STATUS_BAD_INPUT, structure->at,
                     "this is not a JFLAP file: expected <structure> with a <type>");

    const Names words = names_split(arena, text_string(&type->text), " \t\r\n");
    const char *name = words.count == 1 ? words.items[0] : "";
    if (strcmp(name, "turing") == 0 || strcmp(name, "turingbb") == 0)
        return jflap_read_turing(arena, structure, expected);
    for (size_t i = 0; i < COUNT_OF(readers); i++)
        if (strcmp(readers[i].type, name) == 0)
            return readers[i].read(arena, structure);
    context_fail(
        arena->context, STATUS_BAD_INPUT, type->at,
        "the type is '%s'; expected fa, pda, turing, turingbb, mealy, moore, grammar or re",
        text_string(&type->text));
}
