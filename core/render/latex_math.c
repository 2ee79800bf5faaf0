#include "core/render/latex_math.h"

#include <ctype.h>
#include <utf8proc.h>

#include "core/base/memory.h"

enum { UNBROKEN_DIGITS = 24, LONGEST_SOURCE_LINE = 400, LONGEST_DECOMPOSITION = 4 };

typedef struct {
  utf8proc_int32_t character;
  const char *spelling;
} Spelled;

static const char *spelling_in(const Spelled *table, size_t count, utf8proc_int32_t character) {
  for (size_t i = 0; i < count; i++)
    if (table[i].character == character)
      return table[i].spelling;
  return NULL;
}

// The command for a Greek letter, or NULL where it has none because it looks like a Latin one.
static const char *greek(utf8proc_int32_t character) {
  static const char *const small[] = {
      "alpha", "beta",   "gamma",   "delta",  "varepsilon", "zeta", "eta",  "theta", "iota",
      "kappa", "lambda", "mu",      "nu",     "xi",         NULL,   "pi",   "rho",   "varsigma",
      "sigma", "tau",    "upsilon", "varphi", "chi",        "psi",  "omega"};
  static const Spelled capital[] = {{0x393, "Gamma"},  {0x394, "Delta"},   {0x398, "Theta"},
                                    {0x39B, "Lambda"}, {0x39E, "Xi"},      {0x3A0, "Pi"},
                                    {0x3A3, "Sigma"},  {0x3A5, "Upsilon"}, {0x3A6, "Phi"},
                                    {0x3A8, "Psi"},    {0x3A9, "Omega"}};
  if (character >= 0x3B1 && character < 0x3B1 + (int)COUNT_OF(small))
    return small[character - 0x3B1];
  return spelling_in(capital, COUNT_OF(capital), character);
}

static bool add_accented(Text *out, utf8proc_int32_t character) {
  static const Spelled accents[] = {{0x300, "`"}, {0x301, "'"}, {0x302, "^"}, {0x303, "~"},
                                    {0x304, "="}, {0x306, "u"}, {0x307, "."}, {0x308, "\""},
                                    {0x30A, "r"}, {0x30B, "H"}, {0x30C, "v"}, {0x323, "d"},
                                    {0x327, "c"}};
  utf8proc_int32_t parts[LONGEST_DECOMPOSITION];
  int boundary = 0;
  if (utf8proc_decompose_char(character, parts, COUNT_OF(parts), UTF8PROC_DECOMPOSE, &boundary) !=
      2)
    return false;
  const char *accent = spelling_in(accents, COUNT_OF(accents), parts[1]);
  if (!accent || parts[0] > 'z' || !isalpha(parts[0]))
    return false;
  text_format(out, "\\%s{%c}", accent, parts[0]);
  return true;
}

// One character, for text mode.
static void add_character(Text *out, utf8proc_int32_t character) {
  static const Spelled special[] = {{'\\', "$\\backslash$"},
                                    {'{', "$\\{$"},
                                    {'}', "$\\}$"},
                                    {'$', "\\symbol{36}"},
                                    {'&', "\\&"},
                                    {'#', "\\#"},
                                    {'%', "\\%"},
                                    {'_', "\\_"},
                                    {'^', "\\^{}"},
                                    {'~', "$\\sim$"},
                                    {'<', "$<$"},
                                    {'>', "$>$"},
                                    {'|', "$|$"},
                                    {'"', "''"},
                                    {'`', "{`}"},
                                    {'\'', "{'}"},
                                    {'-', "{-}"},
                                    {0xDF, "{\\ss}"},
                                    {0xE6, "{\\ae}"},
                                    {0xC6, "{\\AE}"},
                                    {0xF8, "{\\o}"},
                                    {0xD8, "{\\O}"},
                                    {0x142, "{\\l}"},
                                    {0x141, "{\\L}"},
                                    {0x153, "{\\oe}"},
                                    {0x152, "{\\OE}"},
                                    {0x131, "{\\i}"}};
  const char *spelling = spelling_in(special, COUNT_OF(special), character);
  if (spelling)
    text_add(out, spelling);
  else if (character >= ' ' && character <= '~')
    text_add_char(out, (char)character);
  else if (greek(character))
    text_format(out, "$\\%s$", greek(character));
  else if (character >= 0x2080 && character <= 0x2089)
    text_format(out, "$_{%d}$", character - 0x2080);
  else if (!add_accented(out, character))
    text_format(out, "\\codepoint{%04X}", (unsigned)character);
}

// TeX reads a line at a time, into a buffer of fixed size.
static void fold_source(Text *out) {
  size_t start = out->length;
  while (start && out->length - start <= LONGEST_SOURCE_LINE && out->bytes[start - 1] != '\n')
    start--;
  if (out->length - start > LONGEST_SOURCE_LINE)
    text_add(out, "%\n");
}

static void add_characters(Text *out, const char *text, size_t length) {
  for (size_t at = 0; at < length;) {
    utf8proc_int32_t character;
    utf8proc_ssize_t size = utf8proc_iterate((const utf8proc_uint8_t *)text + at,
                                             (utf8proc_ssize_t)(length - at), &character);
    if (character != ' ')
      fold_source(out);
    add_character(out, size > 0 ? character : '?');
    at += size > 0 ? (size_t)size : 1;
  }
}

// Messages quote formulas, whose comparisons and connectives get their usual symbols.
void latex_prose(Text *out, const char *prose) {
  static const char *const symbols[][2] = {{" <= ", " $\\leq$ "}, {" >= ", " $\\geq$ "},
                                           {" != ", " $\\neq$ "}, {" && ", " $\\land$ "},
                                           {" || ", " $\\lor$ "}, {" - ", " $-$ "}};
  const char *start = prose;
  for (const char *at = strchr(prose, ' '); at; at = strchr(MAXIMUM(at + 1, start), ' ')) {
    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
      if (strncmp(at, symbols[i][0], strlen(symbols[i][0])) != 0)
        continue;
      add_characters(out, start, (size_t)(at - start));
      text_add(out, symbols[i][1]);
      start = at + strlen(symbols[i][0]);
    }
  }
  add_characters(out, start, strlen(start));
}

void latex_name(Text *out, const char *name, const char *font) {
  size_t length = strlen(name), stem = length;
  while (name[stem - 1] == '\'')
    stem--;
  if (stem == 1 && isalpha((unsigned char)*name) && !strcmp(font, "textit")) {
    text_add_char(out, *name);
  } else {
    text_format(out, "\\%s{", font);
    add_characters(out, name, stem);
    text_add(out, "}");
  }
  text_add(out, name + stem);
}

static void add_integer(Text *out, mpz_srcptr integer) {
  Text digits = {0};
  text_add_integer(&digits, integer);
  for (size_t at = 0; at < digits.length; at += UNBROKEN_DIGITS) {
    text_add(out, at ? "\\allowbreak\n" : "");
    text_add_bytes(out, digits.bytes + at, MINIMUM(UNBROKEN_DIGITS, digits.length - at));
  }
  text_free(&digits);
}

static void add_operand(Text *out, const Term *term, uint32_t position) {
  bool brackets = print_needs_brackets(term, position);
  text_add(out, brackets ? "(" : "");
  latex_term(out, term->operands[position]);
  text_add(out, brackets ? ")" : "");
}

// What stands before each operand, and after the last.
static const char *const *punctuation_of(const Term *term) {
  static const char *const forms[][4] = {
      [TERM_TRUE] = {"\\mathsf{true}"},
      [TERM_FALSE] = {"\\mathsf{false}"},
      [TERM_NEGATE] = {"-", ""},
      [TERM_ABS] = {"\\lvert ", "\\rvert "},
      [TERM_ADD] = {"", " + ", ""},
      [TERM_SUBTRACT] = {"", " - ", ""},
      [TERM_MULTIPLY] = {"", " \\cdot ", ""},
      [TERM_DIVIDE] = {"", " / ", ""},
      [TERM_REMAINDER] = {"", " \\bmod ", ""},
      [TERM_MIN] = {"\\min(", ", ", ")"},
      [TERM_MAX] = {"\\max(", ", ", ")"},
      [TERM_EQUAL] = {"", " = ", ""},
      [TERM_NOT_EQUAL] = {"", " \\neq ", ""},
      [TERM_LESS] = {"", " < ", ""},
      [TERM_LESS_EQUAL] = {"", " \\leq ", ""},
      [TERM_GREATER] = {"", " > ", ""},
      [TERM_GREATER_EQUAL] = {"", " \\geq ", ""},
      [TERM_NOT] = {"\\lnot ", ""},
      [TERM_AND] = {"", " \\conj ", ""},
      [TERM_OR] = {"", " \\disj ", ""},
      [TERM_IMPLIES] = {"", " \\Rightarrow ", ""},
      [TERM_IFF] = {"", " \\Leftrightarrow ", ""},
      [TERM_CONDITIONAL] = {"", " \\mathrel{?} ", " : ", ""},
      [TERM_SELECT] = {"", "[", "]"},
      [TERM_STORE] = {"", "[", " := ", "]"},
      [TERM_FORALL] = {"\\forall ", ".\\; ", ""},
      [TERM_EXISTS] = {"\\exists ", ".\\; ", ""},
  };
  return forms[term->kind];
}

static void add_call(Text *out, const Term *call) {
  latex_name(out, call->function->name, "textsf");
  text_add(out, "(");
  for (uint32_t i = 0; i < call->count; i++) {
    text_add(out, i ? latex_notation.comma : "");
    latex_term(out, call->operands[i]);
  }
  text_add(out, ")");
}

static void add_power(Text *out, const Term *power) {
  bool primed = power->operands[0]->kind == TERM_VARIABLE; // x'^2 is no error only in braces
  text_add(out, primed ? "{" : "");
  add_operand(out, power, 0);
  text_add(out, primed ? "}^{" : "^{");
  latex_term(out, power->operands[1]);
  text_add(out, "}");
}

void latex_term(Text *out, const Term *term) {
  if (term->kind == TERM_INTEGER) {
    add_integer(out, term->integer);
  } else if (term->kind == TERM_VARIABLE) {
    fold_source(out);
    latex_name(out, term->name, "textit");
  } else if (term->kind == TERM_CALL) {
    add_call(out, term);
  } else if (term->kind == TERM_POWER) {
    add_power(out, term);
  } else if (print_is_chain(term)) {
    latex_term(out, term->operands[0]);
    text_add(out, punctuation_of(term->operands[1])[1]);
    add_operand(out, term->operands[1], 1);
  } else {
    const char *const *punctuation = punctuation_of(term);
    for (uint32_t i = 0; i < term->count; i++) {
      text_add(out, punctuation[i]);
      fold_source(out);
      add_operand(out, term, i);
    }
    text_add(out, punctuation[term->count]);
  }
}

static void page_term(const Page *page, const Term *term) {
  latex_term(page->out, term);
}

static void page_symbol(const Page *page, const char *name) {
  int letters = (int)strcspn(name, "0123456789");
  text_format(page->out, "\\mathsf{%.*s}", letters, name);
  if (name[letters])
    text_format(page->out, "_{%s}", name + letters);
}

const Notation latex_notation = {page_term,    page_symbol,      " \\to ",     " \\to ",
                                 " \\approx ", ",\\penalty500 ", " \\guard [", "]"};
