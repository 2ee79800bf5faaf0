#include "server/cli/replace_file.h"

#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
#include <uv.h>

#include "core/base/text.h"

static const char *last_error(void) {
  return uv_strerror(uv_translate_sys_error(errno));
}

static bool fill(int file, const struct stat *old, const char *bytes, size_t length) {
  for (size_t done = 0; done < length;) {
    ssize_t written = write(file, bytes + done, length - done);
    if (written < 0 && errno != EINTR)
      return false;
    done += written < 0 ? 0 : (size_t)written;
  }
  // Only root may give a file away; anyone else keeps at most its group.
  if (fchown(file, old->st_uid, old->st_gid) && fchown(file, (uid_t)-1, old->st_gid) &&
      errno != EPERM)
    return false;
  return !fchmod(file, old->st_mode & 07777) && !fsync(file);
}

// The new file is made beside the old one, since a rename cannot leave its file system.
static const char *replace_real_file(const char *path, const char *bytes, size_t length) {
  struct stat old;
  if (stat(path, &old) || access(path, W_OK))
    return last_error();
  if (!S_ISREG(old.st_mode))
    return "it is not a regular file";
  Text name = {0};
  text_format(&name, "%.*s/.whilst-XXXXXX", (int)(strrchr(path, '/') - path), path);
  int file = mkstemp(name.bytes);
  const char *error = file < 0 || !fill(file, &old, bytes, length) ? last_error() : NULL;
  if (file >= 0 && (close(file) || (!error && rename(name.bytes, path))))
    error = last_error();
  if (file >= 0 && error)
    unlink(name.bytes);
  text_free(&name);
  return error;
}

const char *replace_file(const char *path, const char *bytes, size_t length) {
  char *real_path = realpath(path, NULL);
  const char *error = real_path ? replace_real_file(real_path, bytes, length) : last_error();
  free(real_path);
  return error;
}
