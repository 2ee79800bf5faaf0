// A formula that is weakened until it covers given states: Flanagan and Leino's Houdini, with one
// conjunction of candidates for each combination of values that the dividers take. A shape lives in
// the search's scratch arena.
#pragma once

#include "core/termination/inquiry.h"

// Of parts, where there are no candidates and so each part is one state.
enum { SHAPE_MOST_STATES = 200 };

typedef struct {
  const Term *label; // says what values the dividers have
  TermList alive;    // the candidates that held in each state with those values
} Part;

// Set the candidates and the dividers, and zero the rest. It then covers no state.
typedef struct {
  TermList candidates;
  TermList dividers; // formulas or integer terms; none for a plain conjunction
  TermList likely;   // candidates that are worth the prover's full effort
  VECTOR(Part) parts;
  TermList variables; // of the candidates and the dividers, once needed
} Shape;

// A plain conjunction that starts with all its candidates.
Shape shape_of_conjunction(Inquiry *inquiry, TermList candidates);
const Term *shape_formula(Inquiry *inquiry, const Shape *shape);

// The same as a conjunction. Where the dividers are formulas, it says that one of the labels holds,
// and that each label implies each of its part's candidates.
TermList shape_clauses(Inquiry *inquiry, const Shape *shape);

// Both return whether the shape changed. With too many parts it becomes `true`.
bool shape_cover_state(Inquiry *inquiry, Shape *shape, const State *state);
// One step towards covering the end of every run of the flow that starts in `hypothesis`.
bool shape_cover_flow(Inquiry *inquiry, Shape *shape, const Term *hypothesis, const Flow *flow);

// Drops from each part the candidates that follow from its earlier ones and its label, and then
// those that follow from all the others.
void shape_tidy(Inquiry *inquiry, Shape *shape);
