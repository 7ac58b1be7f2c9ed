%lex
/lex
class Calc
rule
e(A) ::= e(B) N. { A = B; }
E -> u64:
grammar;
