// One page that loads nothing. It has one style element, one script element, and no inline styles
// or handlers, so an editor can show it under a strict content security policy. It reads well
// without its script, which adds the stepping.
#include "core/hoare/tableau_text.h"
#include "core/render/markup.h"
#include "core/render/render.h"

static const unsigned char style_sheet[] = {
#include "page.css.inc"
};

static const unsigned char script[] = {
#include "page.js.inc"
};

static void add_head(Text *out, const Narrative *narrative) {
  static const char *const standings[] = {[STANDING_TOTAL] = "total",
                                          [STANDING_PARTIAL] = "partial",
                                          [STANDING_OPEN] = "open",
                                          [STANDING_WRONG] = "wrong"};
  text_add(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
  markup_text(out, "<title>", narrative->title, "</title>\n");
  text_format(out, "<style>\n%s</style>\n</head>\n<body>\n<div class=\"screen\">\n",
              (const char *)style_sheet);
  text_format(out, "<header class=\"%s\">\n", standings[narrative->standing]);
  markup_text(out, "<h1>", narrative->title, "</h1>\n");
  markup_text(out, "<strong>", narrative->headline, "</strong>\n");
  markup_text(out, "<p>", narrative->conclusion, "</p>\n</header>\n");
}

static void add_row(const Page *page, const Narrative *narrative, uint32_t index) {
  const Row *row = &narrative->proof->tableau->rows.items[index];
  const char *label = narrative_row_label(narrative, index);
  text_format(page->out,
              "<li class=\"row%s%s\" data-line=\"%u\" data-label=\"%s\"><span class=\"label\">%s"
              "</span><span class=\"indent\">",
              row->kind == ROW_ASSERTION ? " assertion" : "", row->written ? "" : " added",
              row->line, label, label);
  text_add_repeated(page->out, ' ', 2 * (size_t)row->depth);
  Text text = {0};
  tableau_print_row(&text, row, page->spelling);
  markup_text(page->out, "</span><code>", text.bytes, "</code></li>\n");
  text_free(&text);
}

static void add_tableau(const Page *page, const Narrative *narrative) {
  Text *out = page->out;
  const Tableau *tableau = narrative->proof->tableau;
  bool completed = false;
  for (size_t i = 0; i < tableau->rows.count; i++)
    completed |= !tableau->rows.items[i].written;
  text_format(out, "<section id=\"tableau\">\n<h2>Tableau%s</h2>\n<div class=\"pane\">\n",
              completed ? " <small>lines in italics are added by the rules</small>" : "");
  const FunctionList *functions = term_table_functions(page->system->terms);
  for (size_t i = 0; i < functions->count; i++) {
    Text text = {0};
    print_function(&text, functions->items[i], page->spelling);
    markup_text(out, "<p class=\"definition\"><code>", text.bytes, "</code></p>\n");
    text_free(&text);
  }
  text_add(out, "<ol>\n");
  for (uint32_t i = 0; i < tableau->rows.count; i++)
    add_row(page, narrative, i);
  text_add(out, "</ol>\n</div>\n</section>\n");
}

static void add_equation(const Page *page, const Equation *equation) {
  text_format(
      page->out,
      "<div class=\"equation\" data-id=\"%s\" data-at=\"%s\"><span class=\"label\">%s</span>"
      "<code>",
      equation->id, equation->at == NO_STATE ? "" : page->system->states.items[equation->at].name,
      equation->id);
  notation_equation(page, equation);
  text_add(page->out, "</code></div>\n");
}

static void add_scene(const Page *page, const Scene *scene, size_t number) {
  Text *out = page->out;
  const Step *step = scene->step;
  text_format(out,
              "<li class=\"step%s\" data-line=\"%u\" data-row=\"%u\" data-inference=\"%s\" "
              "data-on=\"%s\" data-with=\"%s\">\n",
              scene->doubt ? " unproved" : "", step->line, scene->row,
              inference_name(step->inference), step->on, step->with ? step->with : "");
  text_format(out,
              "<h3><span class=\"label\">%zu</span><span>%s</span><small>line %u</small></h3>\n",
              number, scene->heading, step->line);
  markup_text(out, "<p>", scene->reason, "</p>\n");
  if (scene->doubt)
    markup_text(out, "<p class=\"doubt\"><strong>Unproved:</strong> ", scene->doubt, ".</p>\n");
  for (size_t i = 0; i < step->yields.count; i++)
    add_equation(page, &step->yields.items[i]);
  text_format(out, "<p class=\"sets\">E = {%s}, H = {%s}</p>\n</li>\n", scene->e, scene->h);
}

static void add_steps(const Page *page, const Narrative *narrative) {
  const Proof *proof = narrative->proof;
  uint32_t line = proof->tableau->rows.items[0].line;
  text_format(page->out,
              "<section id=\"steps\">\n<h2>Steps</h2>\n<ol class=\"pane\" tabindex=\"0\">\n"
              "<li class=\"step\" data-line=\"%u\" data-row=\"0\">\n"
              "<h3><span class=\"label\"></span><span>Goal</span><small>line %u</small></h3>\n"
              "<p>Every run from the precondition passes the check at its end.</p>\n",
              line, line);
  Equation goal = notation_goal(proof->system, proof->translation->sequence.goal);
  add_equation(page, &goal);
  text_add(page->out, "</li>\n");
  for (size_t i = 0; i < narrative->count; i++)
    add_scene(page, &narrative->scenes[i], i + 1);
  text_add(page->out, "</ol>\n</section>\n");
}

static const char process_panel[] =
    "<section id=\"process\" hidden>\n<nav>\n"
    "<button id=\"back\" type=\"button\" aria-label=\"Previous step\">←</button>\n"
    "<button id=\"forward\" type=\"button\" aria-label=\"Next step\">→</button>\n"
    "<span id=\"position\" aria-live=\"polite\"></span>\n"
    "<small>arrow keys step; the rules and the termination argument are below</small>\n</nav>\n"
    "<dl><dt title=\"Equations still to be proved\">E</dt><dd id=\"equations\"></dd>\n"
    "<dt title=\"Induction hypotheses\">H</dt><dd id=\"hypotheses\"></dd>\n"
    "<dt title=\"The rewrite rule of this step\">by</dt><dd id=\"used\"></dd></dl>\n</section>\n";

static void add_system(const Page *page, const Narrative *narrative) {
  Text *out = page->out;
  markup_text(out, "<section id=\"system\">\n<h2>Rewrite system</h2>\n<p>",
              narrative->system_remark, "</p>\n<div class=\"columns\">\n<figure>\n");
  markup_picture(out, page->system, page->spelling);
  text_add(out, "</figure>\n<ul>\n");
  for (size_t i = 0; i < notation_rule_count(page->system); i++) {
    const char *id = notation_rule_id(page->system, i);
    text_format(out, "<li class=\"rule\" data-rule=\"%s\"><span class=\"label\">%s</span><code>",
                id, id);
    notation_rule(page, i);
    text_add(out, "</code></li>\n");
  }
  text_add(out, "</ul>\n</div>\n</section>\n");
}

void render_proof_html(Text *out, const Narrative *narrative) {
  const Proof *proof = narrative->proof;
  Page page = {out, &markup_notation, proof->system, proof->program->spelling};
  add_head(out, narrative);
  text_add(out, "<main>\n");
  add_tableau(&page, narrative);
  add_steps(&page, narrative);
  text_add(out, process_panel);
  text_add(out, "</main>\n</div>\n<section id=\"termination\">\n<h2>Termination</h2>\n");
  for (size_t i = 0; i < narrative->termination.count; i++)
    markup_text(out, "<p>", narrative->termination.items[i], "</p>\n");
  text_add(out, "</section>\n");
  add_system(&page, narrative);
  text_format(out, "<script>\n%s</script>\n</body>\n</html>\n", (const char *)script);
}
