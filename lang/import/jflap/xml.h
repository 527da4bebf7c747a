/* An XML document as a tree, read with expat. */
#ifndef LANG_IMPORT_JFLAP_XML_H
#define LANG_IMPORT_JFLAP_XML_H

#include "lang/base/text.h"

typedef struct XmlElement XmlElement;

struct XmlElement {
    const char *name;
    Names attributes; /* a name, its value, a name... */
    Text text;        /* the character data directly inside it */
    VECTOR(const XmlElement *) children;
    Location at;
};

/* The source is already decoded. Entity declarations are refused, as they can blow up. */
const XmlElement *xml_read(Arena *arena, const Source *source);

/* Each gives NULL if there is none. */
const XmlElement *xml_child(const XmlElement *element, const char *name);
const char *xml_attribute(const XmlElement *element, const char *name);

/* The text of a child; "" if it is missing. */
const char *xml_child_text(const XmlElement *element, const char *name);
bool xml_is(const XmlElement *element, const char *name);

#endif
