#include "tests/unit/support/random_program.h"

#include "core/base/memory.h"

typedef struct {
  Text *out;
  Random *random;
  RandomFeatures features;
} Generator;

#define PICK(generator, ...)                                                                       \
  pick((generator), (const char *[]){__VA_ARGS__}, COUNT_OF(((const char *[]){__VA_ARGS__})))

static long below(Generator *generator, long bound) {
  return random_between(generator->random, 0, bound - 1);
}

static const char *pick(Generator *generator, const char *const *choices, size_t count) {
  return choices[below(generator, (long)count)];
}

static const char *variable(Generator *generator) {
  return PICK(generator, "x", "y", "z");
}

// A negative depth asks for a constant.
static void integer(Generator *generator, int depth) {
  Text *out = generator->out;
  long choice = depth < 0 ? 0 : below(generator, depth ? 10 : 3);
  if (choice == 0) {
    text_format(out, "%ld", below(generator, 7) - 2);
  } else if (choice < 3) {
    text_add(out, variable(generator));
  } else if (choice == 3 && generator->features.arrays) {
    text_add(out, "a[");
    integer(generator, depth - 1);
    text_add(out, "]");
  } else if (choice == 4) {
    text_format(out, "%s(", PICK(generator, "min", "max"));
    integer(generator, depth - 1);
    text_format(out, ", %s)", variable(generator));
  } else {
    bool product = choice > 7;
    text_add(out, "(");
    integer(generator, depth - 1);
    text_add(out, product ? PICK(generator, " * ", " / ", " % ") : PICK(generator, " + ", " - "));
    integer(generator, product && !generator->features.nonlinear ? -1 : depth - 1);
    text_add(out, ")");
  }
}

static void formula(Generator *generator, int depth) {
  Text *out = generator->out;
  if (depth && below(generator, 2)) {
    text_add(out, PICK(generator, "(", "(", "!("));
    formula(generator, depth - 1);
    text_add(out, PICK(generator, " && ", " || ", " || ", " => "));
    formula(generator, depth - 1);
    text_add(out, ")");
    return;
  }
  text_add(out, variable(generator));
  text_add(out, PICK(generator, " = ", " != ", " < ", " <= ", " > ", " >= "));
  integer(generator, (int)below(generator, 2));
}

// Assertions come from a small stock half of the time, so that some obligations hold.
static void assertion(Generator *generator) {
  text_add(generator->out, "@ ");
  if (below(generator, 2))
    text_add(generator->out, PICK(generator, "x >= 0", "x >= 0", "x >= 0 && y >= x", "true"));
  else
    formula(generator, 2);
}

static void sequence(Generator *generator, int depth);

static void block(Generator *generator, int depth, const char *ending) {
  text_add(generator->out, " {\n");
  sequence(generator, depth - 1);
  text_format(generator->out, "%s}", ending);
}

static void loop(Generator *generator, int depth) {
  Text *out = generator->out, step = {0};
  text_add(out, "while ");
  if (generator->features.assertions && below(generator, 4))
    assertion(generator);
  const char *counter = variable(generator);
  text_format(out, " (%s < %ld)", counter, below(generator, 6));
  text_format(&step, "%s := %s + 1;\n", counter, counter);
  block(generator, depth, text_string(&step));
  text_free(&step);
}

static void command(Generator *generator, int depth) {
  Text *out = generator->out;
  long choice = below(generator, depth ? 10 : 7);
  if (choice == 0) {
    text_add(out, "skip;");
  } else if (choice == 1 && generator->features.assertions) {
    assertion(generator);
    text_add(out, ";");
  } else if (choice < 7) {
    bool cell = choice == 2 && generator->features.arrays;
    text_format(out, "%s%s%s := ", cell ? "a[" : "", variable(generator), cell ? "]" : "");
    integer(generator, 2);
    text_add(out, ";");
  } else if (choice < 9) {
    text_add(out, "if (");
    formula(generator, 1);
    text_add(out, ")");
    block(generator, depth, "");
    if (below(generator, 3)) {
      text_add(out, " else");
      block(generator, depth, "");
    }
  } else {
    loop(generator, depth);
  }
  text_add(out, "\n");
}

static void sequence(Generator *generator, int depth) {
  for (long count = below(generator, 4); count > 0; count--)
    command(generator, depth);
}

void random_program(Text *out, Random *random, RandomFeatures features) {
  Generator generator = {out, random, features};
  if (features.assertions) {
    assertion(&generator);
    text_add(out, ";\n");
  }
  command(&generator, 3);
  sequence(&generator, 3);
  if (features.assertions) {
    assertion(&generator);
    text_add(out, ";\n");
  }
}

void random_program_state(State *state, Random *random, const Program *program) {
  for (size_t i = 0; i < program->variables.count; i++) {
    const Term *name = program->variables.items[i];
    Value *value = state_slot(state, name);
    value_set_small(value, random_between(random, -4, 6));
    for (long cell = -1; name->sort == SORT_ARRAY && cell < 3; cell++) {
      mpz_t index, element;
      mpz_init_set_si(index, cell);
      mpz_init_set_si(element, random_between(random, -4, 6));
      value_store(value, index, element);
      mpz_clears(index, element, NULL);
    }
  }
}
