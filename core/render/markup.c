#include "core/render/markup.h"

void markup_text(Text *out, const char *before, const char *text, const char *after) {
  text_add(out, before);
  while (*text) {
    size_t plain = strcspn(text, "&<>\"");
    text_add_bytes(out, text, plain);
    text += plain;
    if (!*text)
      break;
    text_add(out, *text == '&'   ? "&amp;"
                  : *text == '<' ? "&lt;"
                  : *text == '>' ? "&gt;"
                                 : "&quot;");
    text++;
  }
  text_add(out, after);
}

static void markup_term(const Page *page, const Term *term) {
  Text text = {0};
  print_term(&text, term, page->spelling);
  markup_text(page->out, "", text.bytes, "");
  text_free(&text);
}

static void markup_symbol(const Page *page, const char *name) {
  markup_text(page->out, "<b>", name, "</b>");
}

const Notation markup_notation = {
    markup_term, markup_symbol, " → ", " → ", " ≈ ", ", ", " <span class=\"constraint\">[",
    "]</span>"};
