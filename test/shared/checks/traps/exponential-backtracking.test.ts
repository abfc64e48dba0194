import { findsEach, staysQuiet } from "./support.js";

findsEach("exponential-backtracking", [
  ['p ::= ( t "+" p ) | t ; t ::= ( "(" p ")" ) | "1" ;', "t", undefined],
  ['p ::= s | d | "1" ; s ::= t "+" p ; d ::= t "-" p ; t ::= "(" p ")" ;', "d", undefined],
  ['p ::= g | t | "1" ; g ::= "(" p ")" ; t ::= "(" p "," p ")" ;', "t", undefined],
  ['p ::= ( "[" ( p "," )* p "]" ) | "1" ;', "p", undefined],
]);

staysQuiet([
  'p ::= t ( "+" t )* ; t ::= ( "(" p ")" ) | "1" ;',
  'p ::= ( name "(" p ")" ) | name ;',
  'p ::= ( "(" p ")" ) | ( "[" p "]" ) | "1" ;',
  'p ::= ( t "!" ) | t ; t ::= ( "(" t ")" ) | "1" ;',
]);
