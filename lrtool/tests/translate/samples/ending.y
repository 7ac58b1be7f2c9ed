%token WORD END 0
%%
line: WORD ';' | WORD END;
