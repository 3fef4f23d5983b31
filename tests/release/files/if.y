%token IF ELSE NUMBER
%left '+'
%precedence NEGATE
%expect 1
%%
statement: IF statement | IF statement ELSE statement | sum ';' { printf("%d}\n", $1); } ;
sum: sum '+' sum { $$ = $1 + $3; } | '-' sum %prec NEGATE | NUMBER ;
