// The stated limits. Past one, whilst refuses with a message; docs/limits.md lists them for users.
#pragma once

enum {
  LIMIT_FILE_BYTES = 16 * 1024 * 1024,
  LIMIT_MESSAGE_BYTES = 64 * 1024 * 1024, // one JSON-RPC message, or one proof file
  LIMIT_NESTING = 256,                    // brackets and blocks inside each other
  LIMIT_EXPRESSION_DEPTH = 1000,          // bounds every recursion over a written expression
  LIMIT_NUMBER_BITS = 1 << 20,            // of any literal or computed integer
  LIMIT_PRINTED_TERM = 20000,             // symbols in one formula that whilst writes
  LIMIT_PATH_WORK = 4000000, // steps in joining paths that start at different assertions
  LIMIT_DIAGNOSTICS = 200,   // for one file
};
