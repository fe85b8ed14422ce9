// The syntax of polymat. interpreter/syntax/layout.cpp stands between the lexer and the parser: it cuts a script into
// statements, and turns each new line into a separator, a row break or nothing.
//
// Rules are flat rather than left-recursive, so that a long sum gives a wide tree and not a deep one.
grammar Polymat;

topStatement: statement EOF;
block: statement? (SEMICOLON statement?)*;

statement
    : RING NAME (LPAREN arguments RPAREN)? LBRACKET (NAME (COMMA NAME)*)? RBRACKET NAME*   # ringStatement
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

expression: conjunction (OR conjunction)*;
conjunction: comparison (AND comparison)*;
comparison: NOT* operand (relation=(EQUAL | UNEQUAL | LESS | AT_MOST | GREATER | AT_LEAST | IN) operand)?;
operand: EXPLAIN? (command | sum (DOTS sum)?);

// The trailing names are words such as `exactly` and `smith`, which stay free for users elsewhere.
command
    : verb=(FACTOR | CRITERIA) sum (WRT sum)? NAME*
    | verb=EQUIV sum (TO sum | NAME*)
    | verb=(COMPLETE | SYZ) sum
    ;

sum: product ((PLUS | MINUS) product)*;
product: power ((TIMES | SLASH) power)*;
power: (PLUS | MINUS)* (NUMBER | NAME | TEXT | group | matrix | braces) suffix* (CARET power)?;
suffix: LPAREN arguments? RPAREN | LBRACKET index (COMMA index)* RBRACKET | DOT NAME | PRIME;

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
MINUS: '-';
TIMES: '*';
SLASH: '/';
CARET: '^';
EQUAL: '==';
UNEQUAL: '!=';
AT_MOST: '<=';
AT_LEAST: '>=';
LESS: '<';
GREATER: '>';
ASSIGN: '=';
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

NUMBER: [0-9]+ ('.' [0-9]+)? | '.' [0-9]+;
NAME: [A-Za-z] [A-Za-z0-9_]*;
TEXT: '"' (~["\\\r\n] | '\\' ~[\r\n])* '"';
COMMENT: '#' ~[\r\n]*;
NEWLINE: '\r\n' | '\n' | '\r';
SPACE: [ \t]+ -> skip;
STRAY: .;
