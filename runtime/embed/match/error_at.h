#include "runtime/embed/compiler.h"

#ifndef P_GENERATED
typedef struct {
    size_t state;
} P_stream;
void P_begin(P_stream *st);
int P_feed(P_stream *st, const char *s, size_t n);
#endif

/* The start of the first character that no ending can follow, or n. */
static size_t P_match_error_at(const char *s, size_t n)
{
    P_stream stream;
    size_t at = 0;
    P_begin(&stream);
    while (at < n && P_feed(&stream, s + at, 1))
        at++;
#ifndef P_TEXT_IS_BYTES
    if (at < n && at > 0) {
        size_t start = at - 1;
        unsigned char lead;
        while (start > 0 && ((unsigned char)s[start] & 0xc0) == 0x80)
            start--;
        lead = (unsigned char)s[start];
        if (lead >= 0xc0 && at - start < (lead >= 0xf0 ? 4u : lead >= 0xe0 ? 3u : 2u))
            return start;
    }
#endif
    return at;
}
