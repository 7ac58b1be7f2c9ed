/* Names that Rust or the macro would not take as they stand. */
%token type self Self left LE "<=" a.b a-b a_b UNUSED _ число
%left '+' left
%nonassoc "<="
%precedence NEG
%right UNUSED
%expect 1
%%
Top: rule | Top ';' rule | error ;
rule: match | type match | type match self rule | type match self rule Self rule ;
match: match '+' match | match left match | match LE match | '-' match %prec NEG | sep ;
sep: a.b { one(); } a-b { two(); } a_b | "+" '"' '\\' '\n' '`' _ число | '(' pub ')' ;
pub: %empty | never ;
never: never '!' ;
spare: '?' ;
