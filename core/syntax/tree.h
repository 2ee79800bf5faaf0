// The syntax tree of one version of a file. The parser always gives one, whatever the text. A
// Program owns its text, tree, terms and diagnostics; only revision.h changes it after parsing.
#pragma once

#include "core/logic/print.h"
#include "core/logic/term.h"
#include "core/syntax/diagnostic.h"
#include "core/syntax/lines.h"

typedef enum {
  EXPR_BROKEN,     // where an expression is missing or unreadable
  EXPR_LITERAL,    // an integer, true or false
  EXPR_NAME,       // a variable, a parameter or a bound variable
  EXPR_GROUP,      // ( operand )
  EXPR_OPERATION,  // `operation` on the operands, as in term.h; abs, min and max too
  EXPR_CHAIN,      // two or more comparisons, of which neighbours share an operand Expr
  EXPR_QUANTIFIER, // the bound names, then the body; `operation` is TERM_FORALL or TERM_EXISTS
  EXPR_CALL,       // of a defined function
} ExprKind;

typedef struct Expr Expr;
struct Expr {
  ExprKind kind : 8;
  TermKind operation : 8;
  unsigned depth : 16; // at most LIMIT_EXPRESSION_DEPTH
  uint32_t count;      // of operands
  Span span;
  Span head;        // the operator, the quantifier's keyword, the called name, or a parameter's []
  const Term *term; // its meaning; NULL where it holds a syntax or sort error
  const Expr *binder; // of a name: its parameter or bound name (itself there), else NULL
  Expr *operands[];
};

typedef VECTOR(Expr *) ExprList;

typedef enum {
  COMMAND_BROKEN, // skipped text: nothing is known about what it does
  COMMAND_ASSERT,
  COMMAND_ASSIGN,
  COMMAND_SKIP,
  COMMAND_IF,
  COMMAND_WHILE,
} CommandKind;

typedef struct Command Command;

typedef struct {
  Command *first, *last; // NULL for an empty block, which means { skip; }
  Span span;             // with its braces, if it has any
  bool braced;           // false for the file, for a missing `else`, and for an `else if`
} Block;

struct Command {
  CommandKind kind;
  bool broken;       // its own text, blocks aside, has an error; its parts may then be NULL
  uint32_t index;    // in Program.commands
  uint32_t line;     // of its start, from 1
  Span span;         // with its semicolon, if written
  int32_t lag;       // still to be added to the spans of its expressions; see revision.h
  Command *parent;   // the `if` or `while` around it, or NULL
  Command *previous; // in its block
  Command *next;
  union {
    Expr *assertion;
    struct {
      Expr *target; // a name
      Expr *index;  // of `a[index] := value`, else NULL
      Expr *value;
      const Term *update; // the target's new value: for an array, a[index := value]
    } assign;
    struct {
      Expr *condition; // without the brackets around it
      Block then_block;
      Block else_block; // if missing: no commands, and an empty span at the end of `then_block`
    } branch;
    struct {
      Expr *invariant;  // NULL if not written, which means `true`
      ExprList measure; // the written `decreases`
      Expr *guard;      // without the brackets around it
      Span guard_span;  // with them
      Block body;
      uint32_t index; // in Program.loops
    } loop;
  };
};

typedef VECTOR(Command *) CommandList;

typedef struct {
  Span span, name;
  ExprList parameters; // names
  Expr *body;
  ExprList measure;
  bool is_predicate;
  bool broken;              // its text has an error; `body` may then be NULL
  const Function *function; // NULL where the head does not parse
} Definition;

// How often a variable is written, and where first.
typedef struct {
  uint32_t count;
  Span first;
} Occurrences;

typedef struct {
  Arena arena;
  TermTable *terms;
  const char *text; // NUL-terminated UTF-8
  uint32_t length;
  Lines lines;
  Spelling spelling;    // the file's own choice of operator symbols
  int32_t unicode_lead; // Unicode operators less ASCII ones, which decides that choice
  Text revised_text;    // holds `text` on the heap, once a revision has replaced it

  VECTOR(Definition) definitions;
  Block body;
  CommandList commands; // every command, nested ones too, in the order of the text
  CommandList loops;    // the same for `while`
  VECTOR(Span) comments;
  TermList variables;              // program and logical variables, in order of first occurrence
  VECTOR(Occurrences) occurrences; // of each of them

  const Command *precondition;  // NULL if not written
  const Command *postcondition; // NULL if not written
  Diagnostics diagnostics;      // all that reading the text found, warnings too
  bool malformed;               // one of them is an error
  bool unparsed;                // one is an error in the grammar, and not only in names or sorts
} Program;

// What the file claims, `true` where it is not written. For well-formed programs only.
const Term *tree_precondition(const Program *program);
const Term *tree_postcondition(const Program *program);
const Term *tree_invariant(const Program *program, const Command *loop);

// The block that holds a command.
const Block *tree_block_of(const Program *program, const Command *command);
// Appends the conjuncts as written to a heap list: it looks through `&&`, brackets and chains.
void tree_conjuncts(Expr *formula, ExprList *conjuncts);
// Where to point at a command: the keyword of an `if` or `while`, all of any other.
Span tree_head_span(const Command *command);
// The span of one of the command's own expressions, even while that lags behind a revision.
Span tree_span_in(const Command *command, const Expr *expr);

// An assertion or a loop: after one, only what it says is known.
static inline bool tree_is_cut_point(const Command *command) {
  return command->kind == COMMAND_ASSERT || command->kind == COMMAND_WHILE;
}

// The offset moved over spaces and tabs.
uint32_t tree_before_blanks(const Program *program, uint32_t offset);
uint32_t tree_after_blanks(const Program *program, uint32_t offset);
