/* The grammar of samples/json.nrd, as bison's manual would have it. */
%code {
int yylex(void);

static void yyerror(const char *message)
{
    (void)message;
}
}
%token CONSTANT NUMBER STRING
%%
value: object | array | STRING | NUMBER | CONSTANT;
object: '{' '}' | '{' members '}';
members: member | members ',' member;
member: STRING ':' value;
array: '[' ']' | '[' values ']';
values: value | values ',' value;
