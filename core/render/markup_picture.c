// The states stand in one column, in the order of the program. A rule to the next state is a
// straight arrow; any other goes round the left side, in a lane outside all shorter jumps it meets.
#include "core/base/memory.h"
#include "core/render/markup.h"

enum { MOST_STATES = 400, LONGEST_LABEL = 44, LONGEST_TOOLTIP = 400 };

// In pixels.
enum {
  NODE_WIDTH = 84,
  NODE_HEIGHT = 26,
  PITCH = 62,
  LANE = 16,
  CORNER = 7,
  MARGIN = 6,
  LINE_HEIGHT = 14,
  CHARACTER_WIDTH = 7,
  PORT = 6, // how far from the middle of a node's side a jump leaves or arrives
};

typedef struct {
  Text *out;
  const Lctrs *system;
  Spelling spelling;
  int *lanes; // by rule; 0 for a straight arrow
  int left;   // of the nodes
  int right;  // of all that is drawn so far
} Picture;

// Gives the number of lanes.
static int assign_lanes(const Lctrs *system, int *lanes) {
  int *outermost = memory_new(system->states.count, sizeof *outermost); // beside each state
  int count = 0;
  for (StateId length = 1; length < system->states.count; length++) {
    for (size_t i = 0; i < system->rules.count; i++) {
      const Rule *rule = &system->rules.items[i];
      StateId top = MINIMUM(rule->from, rule->to), bottom = MAXIMUM(rule->from, rule->to);
      if (bottom - top != length || rule->to == rule->from + 1)
        continue;
      for (StateId state = top; state <= bottom; state++)
        lanes[i] = MAXIMUM(lanes[i], outermost[state] + 1);
      for (StateId state = top; state <= bottom; state++)
        outermost[state] = lanes[i];
      count = MAXIMUM(count, lanes[i]);
    }
  }
  free(outermost);
  return count;
}

static int middle_of(StateId state) {
  return MARGIN + NODE_HEIGHT + (int)state * PITCH;
}

static void add_label(Picture *picture, const Rule *rule, int x, int y, bool names_target) {
  Text label = {0};
  notation_effect(&label, rule, picture->spelling, LONGEST_LABEL);
  if (names_target)
    text_format(&label, " → %s", picture->system->states.items[rule->to].name);
  text_format(picture->out, "<text x=\"%d\" y=\"%d\"><tspan>%s</tspan>", x, y, rule->id);
  markup_text(picture->out, "", text_string(&label), "</text>");
  int width = (int)(strlen(rule->id) + label.length + 1) * CHARACTER_WIDTH;
  picture->right = MAXIMUM(picture->right, x + width);

  text_truncate(&label, 0);
  text_add(&label, rule->id);
  notation_effect(&label, rule, picture->spelling, LONGEST_TOOLTIP);
  markup_text(picture->out, "<title>", label.bytes, "</title>");
  text_free(&label);
}

static void add_straight(Picture *picture, const Rule *rule) {
  int x = picture->left + NODE_WIDTH / 2, tip = middle_of(rule->to) - NODE_HEIGHT / 2;
  text_format(picture->out, "<path d=\"M%d %dV%d\"/><path class=\"tip\" d=\"M%d %dl-4-8h8z\"/>", x,
              middle_of(rule->from) + NODE_HEIGHT / 2, tip - 2, x, tip);
  add_label(picture, rule, x + 2 * MARGIN, middle_of(rule->from) + PITCH / 2 + 4, false);
}

// Its label stands to the right of the state it leaves, on the given baseline.
static void add_jump(Picture *picture, const Rule *rule, int lane, int baseline) {
  int turn = rule->to > rule->from ? CORNER : -CORNER;
  int x = picture->left - MARGIN - lane * LANE;
  int start = middle_of(rule->from) + PORT, end = middle_of(rule->to) - PORT;
  text_format(picture->out, "<path d=\"M%d %dH%dq%d 0 %d %dV%dq0 %d %d %dH%d\"/>", picture->left,
              start, x + CORNER, -CORNER, -CORNER, turn, end - turn, turn, CORNER, turn,
              picture->left - 2);
  text_format(picture->out, "<path class=\"tip\" d=\"M%d %dl-8-4v8z\"/>", picture->left, end);
  add_label(picture, rule, picture->left + NODE_WIDTH + 2 * MARGIN, baseline, true);
}

static void add_state(Picture *picture, StateId state) {
  const Lctrs *system = picture->system;
  const StateSymbol *symbol = &system->states.items[state];
  int baseline = middle_of(state) + 4 - (symbol->rules.count > 2 ? LINE_HEIGHT / 2 : 0);
  for (size_t i = 0; i < symbol->rules.count; i++) {
    uint32_t index = symbol->rules.items[i];
    const Rule *rule = &system->rules.items[index];
    text_format(picture->out, "<g class=\"edge\" data-rule=\"%s\" data-from=\"%s\">", rule->id,
                symbol->name);
    if (picture->lanes[index]) {
      add_jump(picture, rule, picture->lanes[index], baseline);
      baseline += LINE_HEIGHT;
    } else {
      add_straight(picture, rule);
    }
    text_add(picture->out, "</g>\n");
  }
  text_format(picture->out,
              "<g class=\"node%s\" data-state=\"%s\"><rect x=\"%d\" y=\"%d\" width=\"%d\" "
              "height=\"%d\" rx=\"%d\"/><text x=\"%d\" y=\"%d\">%s</text></g>\n",
              symbol->rules.count ? "" : " final", symbol->name, picture->left,
              middle_of(state) - NODE_HEIGHT / 2, NODE_WIDTH, NODE_HEIGHT, CORNER,
              picture->left + NODE_WIDTH / 2, middle_of(state) + 4, symbol->name);
}

void markup_picture(Text *out, const Lctrs *system, Spelling spelling) {
  if (system->states.count > MOST_STATES) {
    text_format(out,
                "<p>With %zu states the system is too large for a picture here; "
                "<code>whilst lctrs --format dot</code> gives one for Graphviz.</p>\n",
                system->states.count);
    return;
  }
  Text drawing = {0};
  Picture picture = {&drawing, system, spelling, memory_new(system->rules.count + 1, sizeof(int)),
                     0,        0};
  picture.left = 2 * MARGIN + assign_lanes(system, picture.lanes) * LANE;
  picture.right = picture.left + NODE_WIDTH;
  for (StateId state = 0; state < system->states.count; state++)
    add_state(&picture, state);
  int width = picture.right + MARGIN;
  int height = middle_of((StateId)system->states.count - 1) + NODE_HEIGHT;
  text_format(out,
              "<svg width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"The "
              "states of the rewrite system, with an arrow for each rule\">\n%s</svg>\n",
              width, height, width, height, drawing.bytes);
  text_free(&drawing);
  free(picture.lanes);
}
