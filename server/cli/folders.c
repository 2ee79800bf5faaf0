#include "server/cli/folders.h"

#include <strings.h>
#include <sys/stat.h>
#include <uv.h>

// The file type bits, or 0 where there is no such file.
static uint64_t type_of(const char *path, bool follow_links) {
  uv_fs_t request;
  int error = (follow_links ? uv_fs_stat : uv_fs_lstat)(NULL, &request, path, NULL);
  uint64_t type = error ? 0 : request.statbuf.st_mode & S_IFMT;
  uv_fs_req_cleanup(&request);
  return type;
}

bool folders_is_folder(const char *path) {
  return type_of(path, true) == S_IFDIR;
}

// A pipe or device of such a name would block the reader. A dangling link is kept, to be reported.
static bool is_program(const char *path) {
  const char *ending = strrchr(path, '.');
  if (!ending || strcasecmp(ending, ".while") != 0)
    return false;
  uint64_t type = type_of(path, true);
  return type == S_IFREG || type == 0;
}

void folders_find_programs(Arena *arena, const char *folder, Paths *paths) {
  uv_fs_t listing;
  if (uv_fs_scandir(NULL, &listing, folder, 0, NULL) < 0)
    ARENA_PUSH(arena, paths, folder);
  const char *separator = folder[strlen(folder) - 1] == '/' ? "" : "/";
  for (uv_dirent_t entry; listing.result > 0 && !uv_fs_scandir_next(&listing, &entry);) {
    if (entry.name[0] == '.')
      continue;
    const char *path = arena_format(arena, "%s%s%s", folder, separator, entry.name);
    if (type_of(path, false) == S_IFDIR)
      folders_find_programs(arena, path, paths);
    else if (is_program(path))
      ARENA_PUSH(arena, paths, path);
  }
  uv_fs_req_cleanup(&listing);
}
