#include "core/render/infix.h"

static const char *operator_of(TermKind kind, const InfixSyntax *syntax) {
  switch (kind) {
  case TERM_NOT_EQUAL:
    return syntax->not_equal;
  case TERM_DIVIDE:
    return syntax->quotient;
  case TERM_REMAINDER:
    return syntax->remainder;
  case TERM_AND:
    return "/\\";
  case TERM_OR:
    return "\\/";
  default:
    return print_operator(kind, SPELLING_ASCII);
  }
}

static bool needs_brackets(const Term *term, uint32_t position) {
  const Term *operand = term->operands[position];
  if (print_level(operand) == LEVEL_ATOM)
    return false;
  if (term->kind == TERM_AND || term->kind == TERM_OR)
    return !term_is_comparison(operand) && operand->kind != term->kind;
  bool sum = operand->kind == TERM_ADD || operand->kind == TERM_SUBTRACT;
  bool product = operand->kind == TERM_MULTIPLY;
  if (term_is_comparison(term))
    return !sum && !product;
  if (term->kind == TERM_ADD || term->kind == TERM_SUBTRACT)
    return !product && !(sum && position == 0);
  return !(term->kind == TERM_MULTIPLY && product && position == 0);
}

static void add_operand(Text *out, const Term *term, uint32_t position, const InfixSyntax *syntax) {
  bool brackets = needs_brackets(term, position);
  text_add(out, brackets ? "(" : "");
  infix_term(out, term->operands[position], syntax);
  text_add(out, brackets ? ")" : "");
}

void infix_term(Text *out, const Term *term, const InfixSyntax *syntax) {
  if (!term->count) {
    print_term(out, term, SPELLING_ASCII);
  } else if (term->kind == TERM_NOT) {
    text_add(out, syntax->open_not);
    infix_term(out, term->operands[0], syntax);
    text_add(out, ")");
  } else if (term->kind == TERM_NEGATE) {
    const Term *operand = term->operands[0];
    text_add(out,
             operand->kind == TERM_INTEGER && mpz_sgn(operand->integer) > 0 ? "-" : syntax->minus);
    add_operand(out, term, 0, syntax);
  } else {
    add_operand(out, term, 0, syntax);
    text_format(out, " %s ", operator_of(term->kind, syntax));
    add_operand(out, term, 1, syntax);
  }
}
