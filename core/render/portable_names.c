#include "core/render/portable_names.h"

#include <ctype.h>
#include <utf8proc.h>

#include "core/base/map.h"
#include "core/base/text.h"

enum { LONGEST_PLAIN_FORM = 4 };

// The keywords and theory symbols of ARI, SMT-LIB, Cora and Ctrl, and whilst's own symbols.
static const char reserved[] =
    " chk end fail State true false not and or xor ite distinct div mod abs divisible Int Bool Ints"
    " Real String let exists forall as par match format theory sort fun rule entrypoint meta"
    " private public include THEORY LOGIC SOLVER SIGNATURE RULES QUERY INCLUDE DECLARE WELLFOUNDED"
    " CHAIN SMT IRREGULAR NON END OF FILE ";

static bool is_reserved(const char *name) {
  size_t length = strlen(name), prefix = strlen("state");
  for (const char *at = reserved; (at = strstr(at + 1, name));)
    if (at[-1] == ' ' && at[length] == ' ')
      return true;
  return length > prefix && !strncmp(name, "state", prefix) &&
         strspn(name + prefix, "0123456789") == length - prefix;
}

// A character outside ASCII becomes the plain letters or digits it is a form of, if there are any.
static void add_foreign(Text *out, utf8proc_int32_t character) {
  utf8proc_int32_t parts[LONGEST_PLAIN_FORM];
  int boundary = 0;
  utf8proc_ssize_t count = utf8proc_decompose_char(
      character, parts, LONGEST_PLAIN_FORM,
      UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK, &boundary);
  bool plain = count > 0 && count <= LONGEST_PLAIN_FORM;
  for (utf8proc_ssize_t i = 0; i < count && plain; i++)
    plain = parts[i] < 0x80 && (out->length ? isalnum(parts[i]) : isalpha(parts[i]));
  for (utf8proc_ssize_t i = 0; i < count && plain; i++)
    text_add_char(out, (char)parts[i]);
  if (!plain)
    text_format(out, "u%04X", (unsigned)character);
}

static void add_in_ascii(Text *out, const char *name) {
  for (const char *at = name; *at;) {
    utf8proc_int32_t character;
    at += utf8proc_iterate((const utf8proc_uint8_t *)at, -1, &character);
    if (character == '_' && !out->length)
      text_add(out, "v_");
    else if (character == '\'')
      text_add(out, "_p");
    else if (character < 0x80)
      text_add_char(out, (char)character);
    else
      add_foreign(out, character);
  }
}

TermList portable_names(TermTable *terms, const TermList *variables) {
  Map taken = {0};
  for (size_t i = 0; i < variables->count; i++)
    map_put(&taken, variables->items[i]->id, variables->items[i]);
  TermList renamed = {0};
  for (size_t i = 0; i < variables->count; i++) {
    Text name = {0};
    add_in_ascii(&name, variables->items[i]->name);
    const Term *variable = term_variable(terms, name.bytes, SORT_INTEGER);
    while (is_reserved(name.bytes) ||
           (variable != variables->items[i] && map_get(&taken, variable->id))) {
      text_add_char(&name, '_');
      variable = term_variable(terms, name.bytes, SORT_INTEGER);
    }
    map_put(&taken, variable->id, variable);
    ARENA_PUSH(term_table_arena(terms), &renamed, variable);
    text_free(&name);
  }
  map_free(&taken);
  return renamed;
}
