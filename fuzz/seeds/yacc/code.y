%glr-parser %language "D" %no-default-prec %nterm t %union { int n; } %code requires { R"x(})x" }
%%
s: 'a' %dprec 1 { `}` /+ } +/ r"\" } | t %merge <f> %?{ 1'000 } | <n>{ """
} """ } YYEOF ;
t: 'a' = { <% %> } ;
