/* The readers of each type of JFLAP file. Each takes the <structure> element. */
#ifndef LANG_IMPORT_JFLAP_KINDS_H
#define LANG_IMPORT_JFLAP_KINDS_H

#include "lang/import/jflap/xml.h"
#include "lang/ir/language.h"

Language jflap_read_automaton(Arena *arena, const XmlElement *structure);
Language jflap_read_pda(Arena *arena, const XmlElement *structure);
Language jflap_read_mealy(Arena *arena, const XmlElement *structure);
Language jflap_read_moore(Arena *arena, const XmlElement *structure);
Language jflap_read_turing(Arena *arena, const XmlElement *structure, SymbolSet expected);
Language jflap_read_grammar(Arena *arena, const XmlElement *structure);
Language jflap_read_regex(Arena *arena, const XmlElement *structure);

#endif
