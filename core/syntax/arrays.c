#include "core/syntax/arrays.h"

// The sort of an expression, or, if `name` is set, "whatever that name turns out to be".
typedef struct {
  Sort sort;
  Symbol *name;
  Span span;
} Shape;

typedef struct {
  Symbol *left, *right;
} Link;

typedef struct {
  Reading *reading;
  VECTOR(Symbol *) used; // those with a use that asks for a sort
  VECTOR(Link) links;
  bool doubtful; // the command is broken, so its uses count only where there are no others
} Inference;

static bool is_decided(const Symbol *symbol) {
  return symbol->as_integer.count || symbol->as_array.count;
}

static void require(Inference *inference, Shape shape, Sort sort) {
  if (!shape.name || sort == SORT_BOOLEAN || (inference->doubtful && is_decided(shape.name)))
    return;
  if (!is_decided(shape.name))
    VECTOR_PUSH(&inference->used, shape.name);
  Occurrences *uses = sort == SORT_ARRAY ? &shape.name->as_array : &shape.name->as_integer;
  if (!uses->count++)
    uses->first = shape.span;
}

static Shape unify(Inference *inference, Shape left, Shape right) {
  if (left.name && right.name) {
    if (!inference->doubtful)
      VECTOR_PUSH(&inference->links, (Link){left.name, right.name});
    return left;
  }
  Shape known = left.name ? right : left;
  require(inference, left.name ? left : right, known.sort);
  return known;
}

static Shape shape_of(Inference *inference, const Expr *expr);

static void visit(Inference *inference, const Expr *expr, Sort sort) {
  if (expr)
    require(inference, shape_of(inference, expr), sort);
}

static void compare(Inference *inference, TermKind operation, Shape left, Shape right) {
  if (operation == TERM_EQUAL || operation == TERM_NOT_EQUAL) {
    unify(inference, left, right);
  } else {
    require(inference, left, SORT_INTEGER);
    require(inference, right, SORT_INTEGER);
  }
}

static void visit_comparisons(Inference *inference, const Expr *const *links, uint32_t count) {
  Shape left = shape_of(inference, links[0]->operands[0]);
  for (uint32_t i = 0; i < count; i++) {
    Shape right = shape_of(inference, links[i]->operands[1]);
    compare(inference, links[i]->operation, left, right);
    left = right;
  }
}

static void visit_quantifier(Inference *inference, const Expr *quantifier, uint32_t position) {
  const Expr *operand = quantifier->operands[position];
  if (position + 1 == quantifier->count) {
    visit(inference, operand, SORT_BOOLEAN);
    return;
  }
  Symbol *symbol = reading_symbol_at(inference->reading, operand->span);
  const Expr *outer = symbol->binder;
  symbol->binder = operand;
  visit_quantifier(inference, quantifier, position + 1);
  symbol->binder = outer;
}

static Shape shape_of_call(Inference *inference, const Expr *call) {
  const Symbol *symbol = reading_symbol_at(inference->reading, call->head);
  const Function *function =
      symbol->definition && symbol->definition->broken ? NULL : symbol->function;
  bool fits = function && function->parameters.count == call->count;
  for (uint32_t i = 0; i < call->count; i++)
    visit(inference, call->operands[i], fits ? function->parameters.items[i]->sort : SORT_BOOLEAN);
  return (Shape){.sort = function ? function->result : SORT_BOOLEAN};
}

static Shape shape_of_operation(Inference *inference, const Expr *expr) {
  TermKind operation = expr->operation;
  if (operation == TERM_CONDITIONAL) {
    visit(inference, expr->operands[0], SORT_BOOLEAN);
    Shape first = shape_of(inference, expr->operands[1]);
    return unify(inference, first, shape_of(inference, expr->operands[2]));
  }
  if (operation >= TERM_EQUAL && operation <= TERM_GREATER_EQUAL) {
    visit_comparisons(inference, &expr, 1);
    return (Shape){.sort = SORT_BOOLEAN};
  }
  for (uint32_t i = 0; i < expr->count; i++)
    visit(inference, expr->operands[i], reading_operand_sort(operation, i));
  bool logical = operation >= TERM_NOT && operation <= TERM_IFF;
  return (Shape){.sort = logical                   ? SORT_BOOLEAN
                         : operation == TERM_STORE ? SORT_ARRAY
                                                   : SORT_INTEGER};
}

// SORT_BOOLEAN also stands for "unknown", since it asks nothing of a name.
static Shape shape_of(Inference *inference, const Expr *expr) {
  switch (expr->kind) {
  case EXPR_NAME: {
    Symbol *symbol = reading_symbol_at(inference->reading, expr->span);
    return (Shape){SORT_INTEGER, symbol->binder ? NULL : symbol, expr->span};
  }
  case EXPR_LITERAL:
    return (Shape){.sort = expr->operation == TERM_INTEGER ? SORT_INTEGER : SORT_BOOLEAN};
  case EXPR_GROUP:
    return shape_of(inference, expr->operands[0]);
  case EXPR_OPERATION:
    return shape_of_operation(inference, expr);
  case EXPR_CALL:
    return shape_of_call(inference, expr);
  case EXPR_CHAIN:
    visit_comparisons(inference, (const Expr *const *)expr->operands, expr->count);
    break;
  case EXPR_QUANTIFIER:
    visit_quantifier(inference, expr, 0);
    break;
  case EXPR_BROKEN:
    break;
  }
  return (Shape){.sort = SORT_BOOLEAN};
}

static void visit_command(Inference *inference, const Command *command) {
  if (command->kind == COMMAND_ASSERT) {
    visit(inference, command->assertion, SORT_BOOLEAN);
  } else if (command->kind == COMMAND_IF) {
    visit(inference, command->branch.condition, SORT_BOOLEAN);
  } else if (command->kind == COMMAND_WHILE) {
    visit(inference, command->loop.invariant, SORT_BOOLEAN);
    for (size_t i = 0; i < command->loop.measure.count; i++)
      visit(inference, command->loop.measure.items[i], SORT_INTEGER);
    visit(inference, command->loop.guard, SORT_BOOLEAN);
  } else if (command->kind == COMMAND_ASSIGN && command->assign.index) {
    visit(inference, command->assign.target, SORT_ARRAY);
    visit(inference, command->assign.index, SORT_INTEGER);
    visit(inference, command->assign.value, SORT_INTEGER);
  } else if (command->kind == COMMAND_ASSIGN) {
    Shape target = shape_of(inference, command->assign.target);
    unify(inference, target, shape_of(inference, command->assign.value));
  }
}

static void visit_commands(Inference *inference, bool broken) {
  const CommandList *commands = &inference->reading->program->commands;
  inference->doubtful = broken;
  for (size_t i = 0; i < commands->count; i++)
    if (commands->items[i]->broken == broken)
      visit_command(inference, commands->items[i]);
}

static void decide(Symbol *symbol) {
  Occurrences integer = symbol->as_integer, array = symbol->as_array;
  bool array_wins = array.count == integer.count ? array.first.start < integer.first.start
                                                 : array.count > integer.count;
  if (array_wins)
    symbol->sort = SORT_ARRAY;
}

static Symbol *class_of(Symbol *symbol) {
  for (; symbol->same_sort; symbol = symbol->same_sort)
    if (symbol->same_sort->same_sort)
      symbol->same_sort = symbol->same_sort->same_sort;
  return symbol;
}

static void follow_links(const Link *links, size_t count) {
  for (size_t i = 0; i < count; i++) {
    Symbol *left = class_of(links[i].left), *right = class_of(links[i].right);
    if (left != right && !is_decided(left) && !is_decided(right))
      left->same_sort = right;
  }
  for (size_t i = 0; i < count; i++) {
    Symbol *left = links[i].left, *right = links[i].right;
    if (left->sort == SORT_ARRAY && !is_decided(right))
      class_of(right)->sort = SORT_ARRAY;
    if (right->sort == SORT_ARRAY && !is_decided(left))
      class_of(left)->sort = SORT_ARRAY;
  }
  for (size_t i = 0; i < count; i++) {
    links[i].left->sort = class_of(links[i].left)->sort;
    links[i].right->sort = class_of(links[i].right)->sort;
  }
}

void arrays_infer(Reading *reading, const Expr *extra, Sort extra_sort) {
  Inference inference = {.reading = reading};

  visit(&inference, extra, extra_sort);
  visit_commands(&inference, false);
  visit_commands(&inference, true);
  for (size_t i = 0; i < inference.used.count; i++)
    decide(inference.used.items[i]);
  follow_links(inference.links.items, inference.links.count);
  VECTOR_FREE(&inference.used);
  VECTOR_FREE(&inference.links);
}
