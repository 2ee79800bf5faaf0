#include "protocol/formats.h"

#include "core/base/memory.h"
#include "protocol/proof_file.h"

static void render_proof_json(Text *out, const Narrative *narrative) {
  proof_file_write(out, narrative->proof);
}

static const struct {
  const char *name;
  ProofRenderer *proof;
  SystemRenderer *system;
} formats[] = {
    {"text", render_proof_text, render_system_text},
    {"json", render_proof_json, NULL},
    {"markdown", render_proof_markdown, NULL},
    {"latex", render_proof_latex, NULL},
    {"html", render_proof_html, NULL},
    {"ari", NULL, render_system_ari},
    {"ari-its", NULL, render_system_ari_its},
    {"cora", NULL, render_system_cora},
    {"ctrl", NULL, render_system_ctrl},
    {"dot", NULL, render_system_dot},
};

static bool serves(size_t format, bool proofs) {
  return proofs ? formats[format].proof != NULL : formats[format].system != NULL;
}

// The format's index, or the number of formats.
static size_t find(const char *name, bool proofs, Text *complaint) {
  for (size_t i = 0; i < COUNT_OF(formats); i++)
    if (serves(i, proofs) && !strcmp(name, formats[i].name))
      return i;
  text_format(complaint, "there is no format '%s' for a %s; choose from", name,
              proofs ? "proof" : "rewrite system");
  for (size_t i = 0; i < COUNT_OF(formats); i++)
    if (serves(i, proofs))
      text_format(complaint, "%s %s", i ? "," : "", formats[i].name);
  return COUNT_OF(formats);
}

ProofRenderer *formats_for_proof(const char *name, Text *complaint) {
  size_t format = find(name, true, complaint);
  return format < COUNT_OF(formats) ? formats[format].proof : NULL;
}

SystemRenderer *formats_for_system(const char *name, Text *complaint) {
  size_t format = find(name, false, complaint);
  return format < COUNT_OF(formats) ? formats[format].system : NULL;
}
