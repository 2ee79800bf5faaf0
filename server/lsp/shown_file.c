#include "server/lsp/shown_file.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>

#include "core/base/memory.h"
#include "protocol/json_text.h"

enum { LONGEST_PATH = 4096, LONGEST_STEM = 80 };

static int make_folder(Server *server) {
  uv_fs_t request;
  bool exists = server->private_folder.length &&
                !uv_fs_stat(NULL, &request, server->private_folder.bytes, NULL);
  if (exists)
    return 0;
  char temporary[LONGEST_PATH];
  size_t length = sizeof temporary;
  int error = uv_os_tmpdir(temporary, &length);
  if (error)
    return error;
  Text pattern = {0};
  text_format(&pattern, "%s/whilst-XXXXXX", temporary);
  error = uv_fs_mkdtemp(NULL, &request, pattern.bytes, NULL);
  text_truncate(&server->private_folder, 0);
  if (!error)
    text_add(&server->private_folder, request.path);
  uv_fs_req_cleanup(&request);
  text_free(&pattern);
  return error;
}

// Two documents may share a name, so a few digits of the URI's fingerprint follow it.
static void add_file_name(Text *path, const Document *document, const char *ending) {
  Text name = document_name(document);
  const char *stem = text_string(&name);
  for (size_t i = 0; i < MINIMUM(strcspn(stem, "."), LONGEST_STEM); i++)
    text_add_char(path, (char)(isalnum((unsigned char)stem[i]) ? stem[i] : '-'));
  Fingerprint uri =
      fingerprint_add_bytes(fingerprint_start(), document->uri, strlen(document->uri));
  text_format(path, "-%06x%s", (unsigned)(uri.low & 0xFFFFFF), ending);
  text_free(&name);
}

static int write_file(const char *path, const char *text, size_t length) {
  FILE *file = fopen(path, "wb");
  bool written = file && fwrite(text, 1, length, file) == length;
  if (file && fclose(file))
    written = false;
  return written ? 0 : uv_translate_sys_error(errno);
}

static void name_in_message(Server *server, const char *path) {
  Text message = {0};
  text_format(&message, "whilst wrote it to %s", path);
  server_show_message(server, LSP_MESSAGE_INFO, text_string(&message));
  text_free(&message);
}

static void on_shown(Server *server, const json_t *result, const json_t *path) {
  if (!json_is_true(json_object_get(result, "success")))
    name_in_message(server, json_string_value(path));
}

int shown_file_show(const Document *document, const char *ending, const char *text, size_t length) {
  Server *server = document->server;
  int error = make_folder(server);
  if (error)
    return error;
  Text path = {0}, uri = {0};
  text_format(&path, "%s/", server->private_folder.bytes);
  add_file_name(&path, document, ending);
  error = write_file(path.bytes, text, length);
  if (!error && server_client_can(server, "window.showDocument.support")) {
    lsp_add_file_uri(&uri, path.bytes);
    server_ask(server, "window/showDocument",
               json_pack("{s:o,s:b}", "uri", json_text_take(&uri), "takeFocus", true), on_shown,
               json_text_string(path.bytes));
  } else if (!error) {
    name_in_message(server, path.bytes);
  }
  text_free(&path);
  return error;
}

void shown_file_remove_all(Server *server) {
  const char *folder = server->private_folder.bytes;
  uv_fs_t listing, removal;
  if (server->private_folder.length && uv_fs_scandir(NULL, &listing, folder, 0, NULL) >= 0) {
    for (uv_dirent_t entry; !uv_fs_scandir_next(&listing, &entry);) {
      Text path = {0};
      text_format(&path, "%s/%s", folder, entry.name);
      uv_fs_unlink(NULL, &removal, path.bytes, NULL);
      text_free(&path);
    }
    uv_fs_req_cleanup(&listing);
    uv_fs_rmdir(NULL, &removal, folder, NULL);
  }
  text_free(&server->private_folder);
}
