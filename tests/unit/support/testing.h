// cmocka with the headers it needs, and access to the test data. Failures end the running test.
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "core/base/text.h"

// Paths are relative to the top of the source tree. The caller frees the text.
Text testing_read_file(const char *path);

typedef void TestingVisitor(const char *path, const Text *contents, void *data);
// Visits the files that match a glob pattern, in order, and fails if there are none.
void testing_for_each_file(const char *pattern, TestingVisitor *visit, void *data);
