#include "core/logic/print.h"

static const struct {
  const char *ascii, *unicode;
  Level level;
} operators[] = {
    [TERM_INTEGER] = {NULL, NULL, LEVEL_ATOM},
    [TERM_TRUE] = {"true", NULL, LEVEL_ATOM},
    [TERM_FALSE] = {"false", NULL, LEVEL_ATOM},
    [TERM_VARIABLE] = {NULL, NULL, LEVEL_ATOM},
    [TERM_NEGATE] = {"-", NULL, LEVEL_NEGATION},
    [TERM_ABS] = {"abs", NULL, LEVEL_ATOM},
    [TERM_ADD] = {"+", NULL, LEVEL_SUM},
    [TERM_SUBTRACT] = {"-", NULL, LEVEL_SUM},
    [TERM_MULTIPLY] = {"*", NULL, LEVEL_PRODUCT},
    [TERM_DIVIDE] = {"/", NULL, LEVEL_PRODUCT},
    [TERM_REMAINDER] = {"%", NULL, LEVEL_PRODUCT},
    [TERM_POWER] = {"^", NULL, LEVEL_POWER},
    [TERM_MIN] = {"min", NULL, LEVEL_ATOM},
    [TERM_MAX] = {"max", NULL, LEVEL_ATOM},
    [TERM_EQUAL] = {"=", NULL, LEVEL_COMPARISON},
    [TERM_NOT_EQUAL] = {"!=", "≠", LEVEL_COMPARISON},
    [TERM_LESS] = {"<", NULL, LEVEL_COMPARISON},
    [TERM_LESS_EQUAL] = {"<=", "≤", LEVEL_COMPARISON},
    [TERM_GREATER] = {">", NULL, LEVEL_COMPARISON},
    [TERM_GREATER_EQUAL] = {">=", "≥", LEVEL_COMPARISON},
    [TERM_NOT] = {"!", "¬", LEVEL_NOT},
    [TERM_AND] = {"&&", "∧", LEVEL_AND},
    [TERM_OR] = {"||", "∨", LEVEL_OR},
    [TERM_IMPLIES] = {"=>", "⇒", LEVEL_IMPLIES},
    [TERM_IFF] = {"<=>", "⇔", LEVEL_IFF},
    [TERM_CONDITIONAL] = {NULL, NULL, LEVEL_CONDITIONAL},
    [TERM_SELECT] = {NULL, NULL, LEVEL_ATOM},
    [TERM_STORE] = {NULL, NULL, LEVEL_ATOM},
    [TERM_FORALL] = {"forall", "∀", LEVEL_QUANTIFIER},
    [TERM_EXISTS] = {"exists", "∃", LEVEL_QUANTIFIER},
    [TERM_CALL] = {NULL, NULL, LEVEL_ATOM},
};

const char *print_operator(TermKind kind, Spelling spelling) {
  bool unicode = spelling == SPELLING_UNICODE && operators[kind].unicode;
  return unicode ? operators[kind].unicode : operators[kind].ascii;
}

bool print_is_chain(const Term *term) {
  if (!term->chained || !term_is_comparison(term->operands[1]))
    return false;
  const Term *left = term->operands[0];
  const Term *last = print_is_chain(left) ? left->operands[1] : left;
  return term_is_comparison(last) && last->operands[1] == term->operands[1]->operands[0];
}

Level print_level(const Term *term) {
  if (term->kind == TERM_INTEGER && mpz_sgn(term->integer) < 0)
    return LEVEL_NEGATION;
  return print_is_chain(term) ? LEVEL_COMPARISON : operators[term->kind].level;
}

// The loosest level that may stand unbracketed as the given operand.
static Level operand_level(const Term *term, uint32_t position) {
  Level own = operators[term->kind].level;
  switch (term->kind) {
  case TERM_NOT: // `!x > i` would read back, but misleads
    return LEVEL_ATOM;
  case TERM_NEGATE:
    return LEVEL_POWER;
  case TERM_POWER:
    return position == 0 ? LEVEL_ATOM : LEVEL_NEGATION;
  case TERM_AND: // associative, so a reader loses nothing
  case TERM_OR:
    return own;
  case TERM_IMPLIES:
    return position == 0 ? own + 1 : own;
  case TERM_CONDITIONAL:
    return position == 2 ? own : own + 1;
  case TERM_SELECT:
  case TERM_STORE:
    return position == 0 ? LEVEL_ATOM : LEVEL_QUANTIFIER;
  default:
    if (own == LEVEL_ATOM || own == LEVEL_QUANTIFIER)
      return LEVEL_QUANTIFIER;
    return position == 0 && own >= LEVEL_SUM ? own : own + 1;
  }
}

bool print_needs_brackets(const Term *term, uint32_t position) {
  return print_level(term->operands[position]) < operand_level(term, position);
}

typedef struct {
  Text *out;
  Spelling spelling;
  size_t stop; // the length of `out` at which printing ends
  bool cut;
} Printer;

static void put(Printer *printer, const char *string) {
  if (!printer->cut)
    text_add(printer->out, string);
}

static void print(Printer *printer, const Term *term);

static void print_operand(Printer *printer, const Term *term, uint32_t position) {
  bool brackets = print_needs_brackets(term, position);
  put(printer, brackets ? "(" : "");
  print(printer, term->operands[position]);
  put(printer, brackets ? ")" : "");
}

static void print_right_side(Printer *printer, const Term *term) {
  put(printer, " ");
  put(printer, print_operator(term->kind, printer->spelling));
  put(printer, " ");
  print_operand(printer, term, 1);
}

// Prints each operand followed by its punctuation.
static void print_mixfix(Printer *printer, const Term *term, const char *const *after) {
  for (uint32_t i = 0; i < term->count; i++) {
    print_operand(printer, term, i);
    put(printer, after[i]);
  }
}

static void print_call(Printer *printer, const char *name, const Term *term) {
  put(printer, name);
  put(printer, "(");
  for (uint32_t i = 0; i < term->count; i++) {
    put(printer, i ? ", " : "");
    print(printer, term->operands[i]);
  }
  put(printer, ")");
}

static void print_quantifier(Printer *printer, const Term *term) {
  put(printer, print_operator(term->kind, printer->spelling));
  const Term *body = term;
  for (; body->kind == term->kind; body = body->operands[1]) {
    put(printer, body != term ? ", " : printer->spelling == SPELLING_ASCII ? " " : "");
    put(printer, body->operands[0]->name);
  }
  put(printer, " :: ");
  print(printer, body);
}

static void print(Printer *printer, const Term *term) {
  printer->cut |= printer->out->length >= printer->stop;
  if (printer->cut)
    return;
  const char *symbol = print_operator(term->kind, printer->spelling);
  switch (term->kind) {
  case TERM_INTEGER:
    text_add_integer(printer->out, term->integer);
    break;
  case TERM_VARIABLE:
    put(printer, term->name);
    break;
  case TERM_TRUE:
  case TERM_FALSE:
    put(printer, symbol);
    break;
  case TERM_NEGATE:
  case TERM_NOT:
    put(printer, symbol);
    print_operand(printer, term, 0);
    break;
  case TERM_ABS:
  case TERM_MIN:
  case TERM_MAX:
    print_call(printer, symbol, term);
    break;
  case TERM_CALL:
    print_call(printer, term->function->name, term);
    break;
  case TERM_CONDITIONAL:
    print_mixfix(printer, term, (const char *[]){" ? ", " : ", ""});
    break;
  case TERM_SELECT:
    print_mixfix(printer, term, (const char *[]){"[", "]", ""});
    break;
  case TERM_STORE:
    print_mixfix(printer, term, (const char *[]){"[", " := ", "]"});
    break;
  case TERM_FORALL:
  case TERM_EXISTS:
    print_quantifier(printer, term);
    break;
  default:
    print_operand(printer, term, 0);
    print_right_side(printer, print_is_chain(term) ? term->operands[1] : term);
  }
}

void print_term(Text *out, const Term *term, Spelling spelling) {
  print(&(Printer){out, spelling, SIZE_MAX, false}, term);
}

void print_term_briefly(Text *out, const Term *term, Spelling spelling, size_t limit) {
  Printer printer = {out, spelling, out->length + limit, false};
  print(&printer, term);
  if (printer.cut)
    text_add(out, "...");
}

const char *print_term_string(Arena *arena, const Term *term) {
  Text text = {0};
  print_term(&text, term, SPELLING_ASCII);
  return text_move_to_arena(&text, arena);
}

void print_function(Text *out, const Function *function, Spelling spelling) {
  text_format(out, "%s %s(", function->result == SORT_BOOLEAN ? "predicate" : "function",
              function->name);
  for (size_t i = 0; i < function->parameters.count; i++) {
    const Term *parameter = function->parameters.items[i];
    text_format(out, "%s%s%s", i ? ", " : "", parameter->name,
                parameter->sort == SORT_ARRAY ? "[]" : "");
  }
  text_add(out, ") = ");
  print_term(out, function->body, spelling);
  for (size_t i = 0; i < function->measure.count; i++) {
    text_add(out, i ? ", " : " decreases ");
    print_term(out, function->measure.items[i], spelling);
  }
  text_add_char(out, ';');
}
