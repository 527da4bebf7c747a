/* Prints a line for each token: its name, a tab and its text, with control characters escaped.
 * The status is 1 if some character began no token, and 2 after an error. */
#include "runtime/embed/main_input.h"

#ifndef P_GENERATED
#include "runtime/embed/lexer/supplied.h"

int P_next(const char *s, size_t n, size_t from, P_span *token);
const char *P_token_name(int kind);
P_position P_locate(const char *s, size_t offset, const P_position *earlier);
#endif

static void P_main_show(FILE *output, const char *s, P_span token)
{
    for (; token.start < token.end; token.start++) {
        const unsigned char byte = (unsigned char)s[token.start];
        if (byte == '\n' || byte == '\t' || byte == '\r')
            fprintf(output, "\\%c", byte == '\n' ? 'n' : byte == '\t' ? 't' : 'r');
        else if (byte < ' ' || byte == 0x7f)
            fprintf(output, "\\x%02x", byte);
        else
            putc(byte, output);
    }
}

static int P_main_tokens(P_main_input *input)
{
    P_position position = {0, 1, 1};
    P_span token = {0, 0};
    int kind, stray = 0;
    while (P_main_read(input))
        continue;
    if (input->failure)
        return 0;
    while ((kind = P_next(input->bytes, input->size, token.end, &token)) != P_END) {
        if (kind == P_ERROR) {
            position = P_locate(input->bytes, token.start, &position);
            fprintf(stderr, "%s:%lu:%lu: error: no token starts with '", input->name,
                    (unsigned long)position.line, (unsigned long)position.column);
            P_main_show(stderr, input->bytes, token);
            fputs("'\n", stderr);
            stray = 1;
        } else {
            printf("%s\t", P_token_name(kind));
            P_main_show(stdout, input->bytes, token);
            putchar('\n');
        }
    }
    return stray;
}

int main(int argc, char **argv)
{
    const int count = P_main_each(argc, argv, P_main_tokens);
    return count < 0 ? -count : count > 0;
}
