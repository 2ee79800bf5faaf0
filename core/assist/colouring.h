// What each token is, for highlighting. Text for the proof is set apart from code that runs.
#pragma once

#include "core/assist/names.h"

typedef enum {
  COLOUR_KEYWORD,
  COLOUR_VARIABLE,
  COLOUR_PARAMETER, // or bound variable
  COLOUR_FUNCTION,
  COLOUR_NUMBER,
  COLOUR_OPERATOR,
  COLOUR_LOGIC, // `@`, and the operators of an annotation
  COLOUR_COMMENT,
  COLOUR_COUNT,
} Colour;

// The numbers of the bits in ColouredSpan.shades.
typedef enum {
  SHADE_ANNOTATION,
  SHADE_DECLARATION,
  SHADE_ASSIGNED,
  SHADE_LOGICAL,
  SHADE_BUILT_IN,
  SHADE_COUNT,
} Shade;

typedef struct {
  Span span; // within one line, and not empty
  Colour colour;
  unsigned shades;
} ColouredSpan;

typedef VECTOR(ColouredSpan) Colouring;

// What overlaps `range`, in the order of the text. The caller frees the vector.
Colouring colouring_of(const Names *names, Span range);
