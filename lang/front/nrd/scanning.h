/* What the scanner remembers. A word is a keyword only where the tokens before it, and a look at
 * the rest of its line, leave it no other meaning. */
#ifndef LANG_FRONT_NRD_SCANNING_H
#define LANG_FRONT_NRD_SCANNING_H

#include "lang/front/nrd/parser.h"

/* In the order of scanner.l's start conditions. */
typedef enum {
    MODE_TOP,
    MODE_LINE, /* at the start of a line in a block */
    MODE_STATES,
    MODE_LABEL,
    MODE_SETTING,
    MODE_RULE_LEFT,
    MODE_RULE_TEXT,
    MODE_EBNF,
} ScanMode;

struct Scanning {
    Reading *reading;
    void *flex;
    const char *buffer; /* flex's own copy of the outline */
    ScanMode mode;
    uint32_t first, end; /* the last match, in the outline */

    int token, previous;
    Location at, previous_at;
    bool starts_line, previous_starts_line;
    int statement; /* the keyword that says what this line at the top is */
    uint32_t depth;
    int queue[2]; /* tokens to give before scanning on, the next one last */
    uint32_t queued;

    bool in_block, is_table, has_columns;
    Kind kind;
    Location opened_at;
    SettingKind setting;
};

/* ---- scanner.l */

void scanner_open(Scanning *scanning);
/* The next token; 0 only once the file and all that it left open have ended. */
int scanner_next(Scanning *scanning);

/* ---- scanning.c: what scanner.l's actions call. Those that give an int give a token. */

int scanning_word(Scanning *scanning);
int scanning_setting(Scanning *scanning);
void scanning_begin_line(Scanning *scanning);
/* Whether what follows the line end just matched belongs to the same statement. */
bool scanning_goes_on(const Scanning *scanning);
int scanning_end_line(Scanning *scanning);
int scanning_open(Scanning *scanning, int token);
int scanning_close(Scanning *scanning, int token);
int scanning_open_brace(Scanning *scanning);
int scanning_close_brace(Scanning *scanning);
/* Ends a block that has no closing brace, or the file. */
int scanning_cut_short(Scanning *scanning);
/* Whether the brackets just matched are symbols that happen to share a line. */
bool scanning_is_false_class(const Scanning *scanning);
void scanning_check_comment(Scanning *scanning);

int nrd_yylex(NRD_YYSTYPE *value, Location *at, Scanning *scanning);

/* ---- syntax_errors.c */

void nrd_syntax_error(Scanning *scanning, Names expected);
void nrd_unclosed_block(Scanning *scanning);

#endif
