// Proof files: a rewrite system, an inference sequence and a termination certificate as JSON.
// docs/formats.md describes them. Reading checks the form alone; the kernel checks the rest.
#pragma once

#include "core/kernel/certificate.h"
#include "core/kernel/sequence.h"
#include "core/rewriting/proof.h"

enum { PROOF_FILE_VERSION = 1 };

// Appends the file, with one rule or step a line. The proof's tableau has no refusal.
void proof_file_write(Text *out, const Proof *proof);

// Owns all that it holds.
typedef struct {
  const char *error; // NULL, or why the bytes are no proof file; the rest is then not to be used
  Lctrs system;
  Sequence sequence;
  const Certificate *certificate; // NULL if the claimed answer has none that can be read
  const char *certificate_error;  // and then why
  Program *definitions;           // has the term table
  Arena arena;
} ProofFile;

// Takes any bytes. The caller frees the result with proof_file_free().
ProofFile *proof_file_read(const char *bytes, size_t length);
void proof_file_free(ProofFile *file);
