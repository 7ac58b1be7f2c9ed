/* The C-like language for Bison, as a program that parses a file of tokens and prints the hash and the seconds. */

%glr-parser
%expect-rr 2
/* The lexer gives Bison's own numbers, which saves a look-up for each token. */
%define api.token.raw
%define api.value.type {uint64_t}

%code requires {
#include <stdint.h>
}

%code {
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

struct token { uint32_t kind, value; };

static const struct token *next;
static uint64_t result;

static inline uint64_t mix(uint64_t hash, uint64_t value) {
    return ((hash << 5 | hash >> 59) ^ value) * UINT64_C(0x9e3779b97f4a7c15);
}

static inline int yylex(void) {
    yylval = next->value;
    return next++->kind;
}

static void yyerror(const char *message) {
    fprintf(stderr, "%s\n", message);
    exit(1);
}
}

%token NAME NUMBER CONST "const" ASSIGN "=" PLUS "+" STAR "*" OPEN_PAREN "(" CLOSE_PAREN ")"
%token OPEN_BRACKET "[" CLOSE_BRACKET "]" OPEN_BRACE "{" CLOSE_BRACE "}" COMMA "," SEMICOLON ";"

%right "="
%left "+"
%left "*"
%precedence UNARY
%left "(" "["

%%

start: program { result = $1; };

program
    : statement { $$ = mix(1, $1); }
    | program statement { $$ = mix($1, $2); };

statement
    : type_name definitions ";" %dprec 2 { $$ = mix(mix(2, $1), $2); }
    | exprs ";" %dprec 1 { $$ = mix(3, $1); };

type_name: NAME { $$ = mix(4, $1); };

definitions
    : definition { $$ = mix(5, $1); }
    | definitions "," definition { $$ = mix($1, $3); };

definition
    : declarator { $$ = mix(6, $1); }
    | declarator "=" expr { $$ = mix(mix(7, $1), $3); }
    | declarator "=" "{" exprs "}" { $$ = mix(mix(8, $1), $4); };

declarator
    : NAME { $$ = mix(9, $1); }
    | "*" declarator %prec UNARY { $$ = mix(10, $2); }
    | "*" "const" declarator %prec UNARY { $$ = mix(11, $3); }
    | "(" declarator ")" { $$ = mix(12, $2); }
    | declarator "[" "]" { $$ = mix(13, $1); }
    | declarator "[" NUMBER "]" { $$ = mix(mix(14, $1), $3); };

exprs
    : expr { $$ = mix(15, $1); }
    | exprs "," expr { $$ = mix($1, $3); };

expr
    : NAME { $$ = mix(16, $1); }
    | NUMBER { $$ = mix(17, $1); }
    | "(" expr ")" { $$ = mix(18, $2); }
    | "*" expr %prec UNARY { $$ = mix(19, $2); }
    | expr "(" exprs ")" { $$ = mix(mix(20, $1), $3); }
    | expr "[" expr "]" { $$ = mix(mix(21, $1), $3); }
    | expr "*" expr { $$ = mix(mix(22, $1), $3); }
    | expr "+" expr { $$ = mix(mix(23, $1), $3); }
    | expr "=" expr { $$ = mix(mix(24, $1), $3); };

%%

static const struct token *read_tokens(const char *path) {
    static const uint32_t KINDS[] = {
        NAME, NUMBER, CONST, ASSIGN, PLUS, STAR, OPEN_PAREN, CLOSE_PAREN,
        OPEN_BRACKET, CLOSE_BRACKET, OPEN_BRACE, CLOSE_BRACE, COMMA, SEMICOLON,
    };
    FILE *file = fopen(path, "rb");
    if (!file || fseek(file, 0, SEEK_END)) yyerror("cannot open the tokens");
    size_t count = ftell(file) / sizeof(struct token);
    rewind(file);
    struct token *tokens = malloc((count + 1) * sizeof *tokens);
    if (!tokens || fread(tokens, sizeof *tokens, count, file) != count) yyerror("cannot read the tokens");
    fclose(file);
    for (size_t index = 0; index < count; index++) tokens[index].kind = KINDS[tokens[index].kind];
    tokens[count] = (struct token){YYEOF, 0};
    return tokens;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
    if (argc != 2) yyerror("expected a file of tokens");
    next = read_tokens(argv[1]);
    double start = now();
    int status = yyparse();
    double seconds = now() - start;
    printf("%" PRIu64 " %.9f\n", result, seconds);
    return status;
}
