%{ int a = '}'; %}
%token <n> NUM 258 "number" END 0 ID _("name")
%left '+' '-' %right POW "^" %nonassoc '<' %precedence NEG
%define lr.type ielr %expect 1 %start list
%%
list: %empty | list item ';' | list error ';' ;
item[i]: ID { a("}"); } '=' e | e // comment
e: e '+' e | e '*' e | e '<' e | '-' e %prec NEG { /* } */ } | '(' list ')' | "number" | '\n' ;
%%
