#include "tests/unit/support/testing.h"

#include <glob.h>
#include <stdio.h>

static Text in_source_tree(const char *path) {
  Text full = {0};
  text_format(&full, "%s/%s", WHILST_SOURCE_DIR, path);
  return full;
}

Text testing_read_file(const char *path) {
  Text full = in_source_tree(path), contents = {0};
  FILE *file = fopen(full.bytes, "rb");
  text_free(&full);
  if (!file) {
    fail_msg("cannot read %s", path);
    return contents;
  }
  char block[4096];
  for (size_t read; (read = fread(block, 1, sizeof block, file));)
    text_add_bytes(&contents, block, read);
  fclose(file);
  return contents;
}

void testing_for_each_file(const char *pattern, TestingVisitor *visit, void *data) {
  Text full = in_source_tree(pattern);
  glob_t found;
  assert_int_equal(glob(full.bytes, 0, NULL, &found), 0);
  for (size_t i = 0; i < found.gl_pathc; i++) {
    const char *path = found.gl_pathv[i] + sizeof WHILST_SOURCE_DIR;
    Text contents = testing_read_file(path);
    visit(path, &contents, data);
    text_free(&contents);
  }
  globfree(&found);
  text_free(&full);
}
