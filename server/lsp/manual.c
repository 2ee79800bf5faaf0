#include "server/lsp/manual.h"

#include "core/base/memory.h"

enum { LONGEST_PATH = 4096 };

void manual_locate(Server *server) {
  static const char *const beside_program[] = {"../share/doc/whilst", "../docs"};
  char program[LONGEST_PATH];
  size_t length = sizeof program;
  if (uv_exepath(program, &length))
    return;
  while (length && program[length - 1] != '/' && program[length - 1] != '\\')
    length--;
  for (size_t i = 0; i < COUNT_OF(beside_program) && !server->manual_uri.length; i++) {
    Text path = {0};
    text_format(&path, "%.*s%s/diagnostics.md", (int)length, program, beside_program[i]);
    uv_fs_t resolved;
    if (!uv_fs_realpath(NULL, &resolved, text_string(&path), NULL))
      lsp_add_file_uri(&server->manual_uri, resolved.ptr);
    uv_fs_req_cleanup(&resolved);
    text_free(&path);
  }
}

json_t *manual_link(const Server *server, const char *code) {
  return server->manual_uri.length ? json_sprintf("%s#%s", server->manual_uri.bytes, code) : NULL;
}
