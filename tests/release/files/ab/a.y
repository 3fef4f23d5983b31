%token a b
%%
s: as b ;
as: %empty | as a ;
