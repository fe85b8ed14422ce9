// The syntax of polymat. interpreter/syntax/layout.cpp stands between the lexer and the parser: it cuts a script into
// statements, and turns each new line into a separator, a row break or nothing. Then shorthand.cpp spells out
// products such as 2x, and drops trailing separators.
//
// Rules are flat rather than left-recursive, so that a long sum gives a wide tree and not a deep one.
grammar Polymat;

topStatement: statement EOF;
block: statement? (SEMICOLON statement?)*;

statement
    : RING NAME (LPAREN arguments RPAREN)* LBRACKET (names (COMMA names)*)? RBRACKET NAME* # ringStatement
    | IMPORT TEXT                                                                        # importStatement
    | PRINT expression (COMMA expression)*                                               # printStatement
    | ASSERT expression (COMMA expression)?                                              # assertStatement
    | IF expression THEN block (ELIF expression THEN block)* (ELSE block)? END           # ifStatement
    | FOR NAME IN expression DO block END                                                # forStatement
    | WHILE expression DO block END                                                      # whileStatement
    | FUNCTION NAME LPAREN (NAME (COMMA NAME)*)? RPAREN block END                        # functionStatement
    | RETURN expression                                                                  # returnStatement
    | expression (ASSIGN expression)?                                                    # plainStatement
    ;

names: NAME (DOTS NAME)?;

expression: conjunction (OR conjunction)*;
conjunction: comparison (AND comparison)*;
comparison: NOT* operand (relation=(EQUAL | UNEQUAL | LESS | AT_MOST | GREATER | AT_LEAST | IN) operand)?;
operand: EXPLAIN? (command | sum (DOTS sum)?);

// The trailing names are words such as `exactly` and `smith`, which stay free for users elsewhere.
command
    : verb=(FACTOR | CRITERIA) sum (WRT sum)? NAME*
    | verb=EQUIV sum (TO sum | NAME*)
    | verb=COMPLETE sum NAME*
    | verb=SYZ sum
    ;

sum: product ((PLUS | MINUS) product)*;
product: power ((TIMES | SLASH) power)*;
power: (PLUS | MINUS)* (NUMBER | NAME | TEXT | group | matrix | braces) suffix* (CARET power)?;
suffix: LPAREN arguments? RPAREN | LBRACKET index (COMMA index)* RBRACKET | DOT NAME | PRIME | SUPERSCRIPT;

group: LPAREN arguments RPAREN;
matrix: LBRACKET (row (SEMICOLON row)*)? RBRACKET;
row: expression (COMMA expression)*;
braces: LBRACE (arguments (FOR NAME IN expression (IF expression)?)?)? RBRACE;
arguments: argument (COMMA argument)*;
argument: expression (link=(ASSIGN | COLON) expression)?;
index: COLON | expression (COLON expression)?;

AND: 'and';
ASSERT: 'assert';
COMPLETE: 'complete';
CRITERIA: 'criteria';
DO: 'do';
ELIF: 'elif';
ELSE: 'else';
END: 'end';
EQUIV: 'equiv';
EXPLAIN: 'explain';
FACTOR: 'factor';
FOR: 'for';
FUNCTION: 'function';
IF: 'if';
IMPORT: 'import';
IN: 'in';
NOT: 'not';
OR: 'or';
PRINT: 'print';
RETURN: 'return';
RING: 'ring';
SYZ: 'syz';
THEN: 'then';
TO: 'to';
WHILE: 'while';
WRT: 'wrt';

PLUS: '+';
MINUS: [-\u2212\u2013];
TIMES: [*\u00B7\u00D7\u22C5\u2217];
SLASH: '/';
CARET: '^' | '**';
EQUAL: '==';
UNEQUAL: '!=';
AT_MOST: '<=';
AT_LEAST: '>=';
LESS: '<';
GREATER: '>';
ASSIGN: '=' | ':=';
DOTS: '..';
DOT: '.';
COLON: ':';
COMMA: ',';
SEMICOLON: ';';
PRIME: '\'';
LPAREN: '(';
RPAREN: ')';
LBRACKET: '[';
RBRACKET: ']';
LBRACE: '{';
RBRACE: '}';

NUMBER: ([0-9]+ ('.' [0-9]+)? | '.' [0-9]+) ([eE] [-+\u2212\u2013]? [0-9]+)?;
SUPERSCRIPT: '\u207B'? [\u2070\u00B9\u00B2\u00B3\u2074-\u2079]+;
NAME: LETTER (LETTER | [0-9_\u2080-\u2089] | '_{' [0-9]+ '}')*;
fragment LETTER: [A-Za-z\u0391-\u03A1\u03A3-\u03A9\u03B1-\u03C9\u03D1\u03D5\u03F5\u00B5];
TEXT: '"""' .*? '"""' | '"' (~["\\\r\n] | '\\' ~[\r\n])* '"';
COMMENT: '#' ~[\r\n]*;
NEWLINE: '\r\n' | '\n' | '\r';
SPACE: [ \t\u00A0\u2002-\u200B\u202F\uFEFF]+ -> skip;
STRAY: .;
