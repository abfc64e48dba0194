import { findsEach, staysQuiet } from "./support.js";

findsEach("greedy-repetition", [
  [
    'p ::= "<" ( e | !">"+ )* ">" ; e ::= "%" !"" ;',
    '!">"+',
    "<a%>>",
    'p ::= "<" ( e | !( ">" | e )+ )* ">" ; e ::= "%" !"" ;',
  ],
  ['p ::= n ".." n ; n ::= digit+ ( "." digit* )? ;', '( "." digit* )?', "1..1"],
  ['p ::= f ( "," f )* ; f ::= !";"+ ;', '!";"+', "a,a"],
  ['p ::= letter* "s" ;', "letter*", "s"],
  ['p ::= letter+ "s"? ;', "letter+", "as"],
  ["p ::= digit? digit ;", "digit?", "1", "p ::= digit digit? ;"],
  ['p ::= x* x ; x ::= "(" p? ")" ;', "x*", "()", 'p ::= x x* ; x ::= "(" p? ")" ;'],
  ['p ::= a w+ "b" ; a ::= "a" w* ;', "w*", "a b", 'p ::= a w* "b" ; a ::= "a" w* ;'],
  [
    'p ::= q | r ; q ::= a w+ "b" ; r ::= "r" a w+ "c" ; a ::= "a" w* ;',
    "w*",
    "a b",
    'p ::= q | r ; q ::= a w* "b" ; r ::= "r" a w* "c" ; a ::= "a" w* ;',
  ],
  ['p ::= "a" w* "x"? w+ "b" ;', "w*", "a b", 'p ::= "a" w* "x"? w* "b" ;'],
  ['p ::= ( w+ "a" w* )+ ;', "w*", " a a", 'p ::= ( w* "a" w* )+ ;'],
  ['p ::= "/*" !""* "*/" ;', '!""*', "/**/", 'p ::= "/*" !"*/"* "*/" ;'],
  ['p ::= k "=" ; k ::= !"\\n"+ ;', '!"\\n"+', "a=", 'p ::= k "=" ; k ::= !( "\\n" | "=" )+ ;'],
  ['p ::= "{" ( name w* )* "end" ;', "( name w* )*", "{end"],
  ['p ::= name ( w+ name )? w+ "from" ;', "( w+ name )?", "a from"],
  ['p ::= name ( w+ name )? w* "from" ;', "( w+ name )?", "a from"],
  ['p ::= name "in" w+ name ;', "name", "ain a"],
  ['p ::= ( digit "," )* digit ","? ;', '( digit "," )*', "1,"],
]);

staysQuiet([
  'p ::= "$"? ( letter | "$" )+ ;',
  'p ::= "<" ( e | !( ">" | "%" )+ )* ">" ; e ::= "%" !"" ;',
  'p ::= "<" ( ">>" | !">"+ )* ">" ;',
  'p ::= w* "x"? w* ;',
  'p ::= "/*" !"*/"* "*/" ;',
  'p ::= "[" name ( "," name )* ","? "]" ;',
  'p ::= "[" ( name "," )* name? "]" ;',
  'p ::= letter* ( "," letter* )* ","? ;',
  'p ::= name w* name w* "in" ;',
  "p ::= ( name | digit+ )* ;",
  "p ::= letter+ ( letter | digit )* ;",
  'p ::= name !" "+ ;',
  'p ::= ( "if" w+ p e? ) | "x" ; e ::= w+ "else" w+ p ;',
  'p ::= "a" b* "=" b* "1" ; b ::= " " | ( "#" !"\\n"* ) ;',
]);
