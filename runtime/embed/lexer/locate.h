#include "runtime/embed/compiler.h"

#ifndef P_GENERATED
#include "runtime/embed/lexer/supplied.h"
#endif

P_ALWAYS_INLINE void P_token_advance(const char *s, size_t offset, P_position *position)
{
    for (; position->offset < offset; position->offset++) {
        const unsigned char byte = (unsigned char)s[position->offset];
#ifdef P_TEXT_IS_BYTES
        position->column++;
#else
        position->column += (byte & 0xc0) != 0x80;
#endif
        if (byte == '\n') {
            position->line++;
            position->column = 1;
        }
    }
}
