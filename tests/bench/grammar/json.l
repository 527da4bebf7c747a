/* The tokens of samples/json.nrd. Like nerode's, its strings must be valid UTF-8. */
%option noyywrap nounput noinput never-interactive 8bit
%{
#include "json.tab.h"
%}
TAIL  [\x80-\xbf]
TWO   [\xc2-\xdf]{TAIL}
THREE (\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef]{TAIL}|\xed[\x80-\x9f]){TAIL}
FOUR  (\xf0[\x90-\xbf]|[\xf1-\xf3]{TAIL}|\xf4[\x80-\x8f]){TAIL}{TAIL}
PLAIN [^"\\\x00-\x1f\x80-\xff]|{TWO}|{THREE}|{FOUR}
%%
[ \t\r\n]+                                         ;
[][{}:,]                                           return yytext[0];
true|false|null                                    return CONSTANT;
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?     return NUMBER;
\"({PLAIN}|\\["\\/bfnrt]|\\u[[:xdigit:]]{4})*\"    return STRING;
.                                                  return YYUNDEF;
%%
/* The text ends with two NULs, so flex scans it in place. */
int peer_match(char *text, size_t size)
{
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, size + 2);
    const int status = yyparse();
    yy_delete_buffer(buffer);
    return status == 0;
}
