// CommonMark. Formulas stand in code blocks, where nothing needs escaping, and in no table, where
// `||` would end a cell.
#include "core/render/listing.h"
#include "core/render/render.h"

static void add_prose(Text *out, const char *before, const char *prose, const char *after) {
  text_add(out, before);
  for (; *prose; prose++) {
    if (strchr("\\`*_[]<>&|~#$", *prose))
      text_add_char(out, '\\');
    text_add_char(out, *prose);
  }
  text_add(out, after);
}

static void add_equations(const Page *page, const Equation *equations, size_t count) {
  if (!count)
    return;
  text_add(page->out, "```\n");
  listing_equations(page, equations, count, "");
  text_add(page->out, "```\n\n");
}

static void add_scene(const Page *page, const Scene *scene, size_t number) {
  Text *out = page->out;
  text_format(out, "### %zu. %s, line %u\n\n", number, scene->heading, scene->step->line);
  add_prose(out, "", scene->reason, "\n\n");
  if (scene->doubt)
    add_prose(out, "> **Unproved:** ", scene->doubt, ".\n\n");
  add_equations(page, scene->step->yields.items, scene->step->yields.count);
  text_format(out, "E = {%s}, H = {%s}\n\n", scene->e, scene->h);
}

void render_proof_markdown(Text *out, const Narrative *narrative) {
  const Proof *proof = narrative->proof;
  Page page = {out, &notation_plain, proof->system, proof->program->spelling};
  add_prose(out, "# ", narrative->title, "\n\n");
  text_format(out, "**%s.**\n\n", narrative->headline);
  if (proof->program->definitions.count) {
    text_add(out, "## Definitions\n\n```\n");
    listing_definitions(&page, "");
    text_add(out, "```\n\n");
  }
  text_add(out, "## Tableau\n\n```\n");
  listing_tableau(&page, narrative, "");
  add_prose(out, "```\n\n## Rewrite system\n\n", narrative->system_remark, "\n\n```\n");
  listing_rules(&page, "");

  text_add(out, "```\n\n## Goal\n\n");
  Equation goal = notation_goal(proof->system, proof->translation->sequence.goal);
  add_equations(&page, &goal, 1);
  text_format(out, "E = {%s}, H = {}\n\n## Steps\n\n", goal.id);
  for (size_t i = 0; i < narrative->count; i++)
    add_scene(&page, &narrative->scenes[i], i + 1);

  text_add(out, "## Termination\n\n");
  for (size_t i = 0; i < narrative->termination.count; i++)
    add_prose(out, "", narrative->termination.items[i], "\n\n");
  add_prose(out, "## Conclusion\n\n", narrative->conclusion, "\n");
}
