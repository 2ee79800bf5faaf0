// Plain text. A step's heading, and no other line of it, says `line N`: editors jump by that.
#include "core/render/listing.h"
#include "core/render/render.h"

enum { PROSE_WIDTH = 98 };

static void add_paragraph(Text *out, const char *margin, const char *prose) {
  size_t column = 0;
  while (*prose) {
    size_t length = strcspn(prose, " ");
    if (column && column + 1 + length > PROSE_WIDTH) {
      text_add(out, "\n");
      column = 0;
    }
    const char *before = column ? " " : margin;
    text_add(out, before);
    text_add_bytes(out, prose, length);
    column += strlen(before) + length;
    prose += length + strspn(prose + length, " ");
  }
  text_add(out, "\n");
}

static void add_scene(const Page *page, const Scene *scene, size_t number) {
  const char *margin = "      ";
  text_format(page->out, "\n%4zu. %s, line %u%s\n", number, scene->heading, scene->step->line,
              scene->doubt ? "  (UNPROVED)" : "");
  add_paragraph(page->out, margin, scene->reason);
  if (scene->doubt)
    text_format(page->out, "%sUnproved: %s.\n", margin, scene->doubt);
  listing_equations(page, scene->step->yields.items, scene->step->yields.count, margin);
  text_format(page->out, "%sE = {%s}   H = {%s}\n", margin, scene->e, scene->h);
}

// The conclusion is not wrapped, so that it can be searched for.
void render_proof_text(Text *out, const Narrative *narrative) {
  const Proof *proof = narrative->proof;
  Page page = {out, &notation_plain, proof->system, proof->program->spelling};
  text_format(out, "%s\n%s\n", narrative->title, narrative->headline);
  if (proof->program->definitions.count) {
    text_add(out, "\nDefinitions\n\n");
    listing_definitions(&page, "  ");
  }
  text_add(out, "\nTableau\n\n");
  listing_tableau(&page, narrative, "  ");
  text_add(out, "\nRewrite system\n\n");
  add_paragraph(out, "  ", narrative->system_remark);
  text_add(out, "\n");
  listing_rules(&page, "  ");

  text_add(out, "\nGoal\n\n");
  Equation goal = notation_goal(proof->system, proof->translation->sequence.goal);
  listing_equations(&page, &goal, 1, "  ");
  text_format(out, "  E = {%s}   H = {}\n\nSteps\n", goal.id);
  for (size_t i = 0; i < narrative->count; i++)
    add_scene(&page, &narrative->scenes[i], i + 1);

  text_add(out, "\nTermination\n\n");
  for (size_t i = 0; i < narrative->termination.count; i++)
    text_format(out, "  %s\n", narrative->termination.items[i]);
  text_format(out, "\nConclusion\n\n  %s\n", narrative->conclusion);
}

const char *render_system_text(Text *out, const Lctrs *system) {
  Page page = {out, &notation_plain, system, SPELLING_ASCII};
  listing_definitions(&page, "");
  text_add(out, term_table_functions(system->terms)->count ? "\n" : "");
  listing_rules(&page, "");
  text_add(out, "\n");
  Equation goal = notation_goal(system, "goal ");
  listing_equations(&page, &goal, 1, "");
  return NULL;
}
