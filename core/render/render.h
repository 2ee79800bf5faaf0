// Proofs and rewrite systems in every format but JSON; docs/formats.md describes them. Each
// function appends a whole document to `out`.
#pragma once

#include "core/render/narrative.h"

void render_proof_text(Text *out, const Narrative *narrative);
void render_proof_markdown(Text *out, const Narrative *narrative);
void render_proof_latex(Text *out, const Narrative *narrative);
void render_proof_html(Text *out, const Narrative *narrative);

// These give NULL, or else append nothing and say what the format cannot express, in the arena of
// the system's term table.
typedef const char *SystemRenderer(Text *out, const Lctrs *system);

SystemRenderer render_system_text, render_system_dot;
SystemRenderer render_system_ari, render_system_ari_its, render_system_cora, render_system_ctrl;

// Each rule and each step spells out every variable, so a document can be far longer than its
// program. NULL if the system with so many steps fits the limit on a proof file, else the reason.
const char *render_excess(const Lctrs *system, size_t steps);
