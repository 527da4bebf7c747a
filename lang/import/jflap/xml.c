#include "lang/import/jflap/xml.h"

#include <expat.h>
#include <string.h>

typedef struct {
    Arena *arena;
    const Source *source;
    XML_Parser parser;
    VECTOR(XmlElement *) open; /* the document itself, then the elements not yet closed */
    Status failure;

    /* What expat has just reported. */
    const char *text, **attributes;
    size_t size;
} Reader;

static Location place(const Reader *reader)
{
    const XML_Index offset = XML_GetCurrentByteIndex(reader->parser);
    return (Location){reader->source, offset < 0 ? 0 : (uint32_t)offset,
                      (uint32_t)XML_GetCurrentByteCount(reader->parser)};
}

static const char *copy(Arena *arena, const char *string)
{
    return arena_string(arena, string, strlen(string));
}

static void open_element(void *data)
{
    Reader *reader = data;
    Arena *arena = reader->arena;
    context_check_nesting(arena->context, reader->open.count, place(reader));
    XmlElement *element = NEW(arena, XmlElement);
    *element = (XmlElement){
        .name = copy(arena, reader->text), .text = text_new(arena), .at = place(reader)};
    for (const char **attribute = reader->attributes; *attribute; attribute++)
        PUSH(arena, element->attributes, copy(arena, *attribute));
    PUSH(arena, LAST(reader->open)->children, element);
    PUSH(arena, reader->open, element);
}

static void add_text(void *data)
{
    Reader *reader = data;
    text_add_bytes(&LAST(reader->open)->text, reader->text, reader->size);
}

static void refuse_entities(void *data)
{
    const Reader *reader = data;
    context_fail(reader->arena->context, STATUS_BAD_INPUT, place(reader),
                 "the limit on entity expansion is none at all: a JFLAP file declares no "
                 "entities, so remove this DOCTYPE");
}

/* expat cannot be freed from inside a handler, so a failure stops it and unwinds afterwards. */
static void handle(Reader *reader, Work *work)
{
    if (reader->failure == STATUS_YES)
        reader->failure = context_run(reader->arena->context, work, reader);
    if (reader->failure != STATUS_YES)
        XML_StopParser(reader->parser, XML_FALSE);
}

static void on_start(void *data, const char *name, const char **attributes)
{
    Reader *reader = data;
    reader->text = name;
    reader->attributes = attributes;
    handle(reader, open_element);
}

static void on_end(void *data, const char *name)
{
    (void)name;
    Reader *reader = data;
    reader->open.count -= reader->failure == STATUS_YES;
}

static void on_text(void *data, const char *text, int size)
{
    Reader *reader = data;
    reader->text = text;
    reader->size = (size_t)size;
    handle(reader, add_text);
}

static void on_doctype(void *data, const char *name, const char *system, const char *public,
                       int has_subset)
{
    (void)name, (void)system, (void)public;
    if (has_subset)
        handle(data, refuse_entities);
}

static void free_parser(void *data)
{
    XML_ParserFree(data);
}

const XmlElement *xml_read(Arena *arena, const Source *source)
{
    XmlElement *document = NEW(arena, XmlElement);
    Reader reader = {.arena = arena, .source = source};
    PUSH(arena, reader.open, document);
    if (source->size > INT32_MAX || !(reader.parser = XML_ParserCreate("UTF-8")))
        context_fail_for_memory(arena->context);
    Deferred freeing;
    context_defer(arena->context, &freeing, free_parser, reader.parser);

    XML_SetUserData(reader.parser, &reader);
    XML_SetElementHandler(reader.parser, on_start, on_end);
    XML_SetCharacterDataHandler(reader.parser, on_text);
    XML_SetStartDoctypeDeclHandler(reader.parser, on_doctype);
    const enum XML_Status status =
        XML_Parse(reader.parser, source->text, (int)source->size, XML_TRUE);
    if (reader.failure != STATUS_YES)
        context_unwind(arena->context, reader.failure);
    if (XML_GetErrorCode(reader.parser) == XML_ERROR_NO_MEMORY)
        context_fail_for_memory(arena->context);
    if (status != XML_STATUS_OK)
        context_fail(arena->context, STATUS_BAD_INPUT, place(&reader), "bad XML: %s",
                     XML_ErrorString(XML_GetErrorCode(reader.parser)));
    context_undefer(arena->context);
    return document->children.items[0];
}

bool xml_is(const XmlElement *element, const char *name)
{
    return strcmp(element->name, name) == 0;
}

const XmlElement *xml_child(const XmlElement *element, const char *name)
{
    for (uint32_t i = 0; i < element->children.count; i++)
        if (xml_is(element->children.items[i], name))
            return element->children.items[i];
    return NULL;
}

const char *xml_attribute(const XmlElement *element, const char *name)
{
    for (uint32_t i = 0; i < element->attributes.count; i += 2)
        if (strcmp(element->attributes.items[i], name) == 0)
            return element->attributes.items[i + 1];
    return NULL;
}

const char *xml_child_text(const XmlElement *element, const char *name)
{
    const XmlElement *child = xml_child(element, name);
    return child ? text_string(&child->text) : "";
}
