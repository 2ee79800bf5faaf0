#include "core/invariants/amendment.h"

#include "core/invariants/phrasing.h"

typedef struct {
  Program *program;
  const Guesses *facts;
  Edits *edits;
  const char *conjunction; // with its spaces
} Amender;

static void add_edit(Amender *amender, uint32_t start, uint32_t end, const char *text) {
  Arena *arena = &amender->program->arena;
  if (amender->edits->count && VECTOR_LAST(amender->edits).span.end == start) {
    Edit adjoining = VECTOR_POP(amender->edits);
    start = adjoining.span.start;
    text = arena_format(arena, "%s%s", adjoining.text, text);
  }
  ARENA_PUSH(arena, amender->edits, (Edit){{start, end}, text});
}

// Whether the text cannot stand next to `&&` without brackets.
static bool is_loose(const Expr *expr) {
  if (expr->kind == EXPR_QUANTIFIER)
    return true;
  return expr->kind == EXPR_OPERATION && expr->term->sort == SORT_BOOLEAN &&
         (print_level(expr->term) < LEVEL_AND ||
          (expr->operation == TERM_NOT && is_loose(expr->operands[0])));
}

// The operands of the outermost `&&`s, without looking into brackets or chains.
static void add_pieces(Expr *formula, ExprList *pieces) {
  if (formula->kind != EXPR_OPERATION || formula->operation != TERM_AND) {
    VECTOR_PUSH(pieces, formula);
    return;
  }
  for (uint32_t i = 0; i < formula->count; i++)
    add_pieces(formula->operands[i], pieces);
}

// The conjuncts of a piece that stay, or NULL if all do. `true` gives way to any new fact.
static const char *remainder_of(Amender *amender, Expr *piece) {
  ExprList conjuncts = {0};
  tree_conjuncts(piece, &conjuncts);
  Text text = {0};
  bool whole = true;
  for (size_t i = 0; i < conjuncts.count; i++) {
    const Expr *conjunct = conjuncts.items[i];
    if (conjunct->term->kind == TERM_TRUE || !guesses_contain(amender->facts, conjunct->term)) {
      whole = false;
      continue;
    }
    text_format(&text, is_loose(conjunct) ? "%s(%.*s)" : "%s%.*s",
                text.length ? amender->conjunction : "",
                (int)(conjunct->span.end - conjunct->span.start),
                amender->program->text + conjunct->span.start);
  }
  VECTOR_FREE(&conjuncts);
  const char *remainder = text_move_to_arena(&text, &amender->program->arena);
  return whole ? NULL : remainder;
}

static const char *text_of(Amender *amender, const TermList *conjuncts, bool alone) {
  Text text = {0};
  for (size_t i = 0; i < conjuncts->count; i++) {
    bool brackets =
        print_level(conjuncts->items[i]) < LEVEL_AND && (conjuncts->count > 1 || !alone);
    text_add(&text, i || !alone ? amender->conjunction : "");
    text_add(&text, brackets ? "(" : "");
    print_term(&text, conjuncts->items[i], amender->program->spelling);
    text_add(&text, brackets ? ")" : "");
  }
  return text_move_to_arena(&text, &amender->program->arena);
}

static void amend_formula(Amender *amender, Expr *formula, const TermList *added) {
  ExprList pieces = {0};
  add_pieces(formula, &pieces);
  bool any_stays = false;
  for (size_t i = 0; i < pieces.count; i++) {
    Expr *piece = pieces.items[i];
    Span span = piece->span;
    const char *remainder = remainder_of(amender, piece);
    if (remainder && !*remainder) {
      // A piece goes with the `&&` before it, or at the front with the one after it.
      bool last = i + 1 == pieces.count;
      add_edit(amender, any_stays ? pieces.items[i - 1]->span.end : span.start,
               any_stays || last ? span.end : pieces.items[i + 1]->span.start, "");
      continue;
    }
    any_stays = true;
    if (remainder) {
      add_edit(amender, span.start, span.end, remainder);
    } else if (added->count && is_loose(piece)) {
      add_edit(amender, span.start, span.start, "(");
      add_edit(amender, span.end, span.end, ")");
    }
  }
  if (added->count || !any_stays)
    add_edit(amender, formula->span.end, formula->span.end,
             added->count ? text_of(amender, added, !any_stays) : "true");
  VECTOR_FREE(&pieces);
}

static void amend_point(Amender *amender, const Survey *survey, const CutPoint *point) {
  Program *program = amender->program;
  Guesses new_facts = {0};
  TermList added = {0};
  for (size_t i = 0; i < amender->facts->count; i++)
    if (!term_list_contains(&point->written, amender->facts->items[i].formula))
      VECTOR_PUSH(&new_facts, amender->facts->items[i]);
  guesses_sort(&new_facts);
  phrasing_arrange(program->terms, survey, &new_facts, &added);
  bool unchanged = !added.count && amender->facts->count >= point->written.count;
  if (!unchanged && point->formula) {
    amend_formula(amender, point->formula, &added);
  } else if (!unchanged) {
    uint32_t after = point->command->span.start + (uint32_t)strlen("while");
    add_edit(amender, after, after,
             arena_format(&program->arena, " @ %s%s", text_of(amender, &added, true),
                          program->text[after] == '(' ? " " : ""));
  }
  VECTOR_FREE(&new_facts);
  VECTOR_FREE(&added);
}

Edits amendment_edits(const Annotation *annotation) {
  const Study *study = annotation->study;
  Edits edits = {0};
  const char *conjunction = arena_format(&study->program->arena, " %s ",
                                         print_operator(TERM_AND, study->program->spelling));
  for (size_t i = 0; i < study->graph.points.count; i++) {
    Amender amender = {study->program, &annotation->facts[i], &edits, conjunction};
    if (study->graph.points.items[i]->command)
      amend_point(&amender, &study->survey, study->graph.points.items[i]);
  }
  return edits;
}
