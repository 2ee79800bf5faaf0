#include "core/base/fingerprint.h"
#include "core/base/map.h"
#include "tests/unit/support/testing.h"

static void assert_new(Map *seen, Fingerprint fingerprint) {
  const uint64_t halves[] = {fingerprint.low, fingerprint.high};
  for (size_t i = 0; i < 2; i++) {
    assert_null(map_get(seen, halves[i]));
    map_put(seen, halves[i], seen);
  }
}

static void each_half_tells_similar_contents_apart(void **unused) {
  (void)unused;
  Map seen = {0};
  Fingerprint start = fingerprint_start(), previous = start;
  for (unsigned i = 0; i < 40000; i++) {
    Text name = {0};
    text_format(&name, i % 2 ? "R%u" : "variable%u", i);
    Fingerprint named = fingerprint_add_bytes(start, name.bytes, name.length);
    text_free(&name);
    assert_new(&seen, named);
    assert_new(&seen, fingerprint_add_number(start, i));
    assert_new(&seen, fingerprint_add(named, previous));
    assert_new(&seen, fingerprint_add(previous, named));
    assert_new(&seen, fingerprint_add(named, named));
    previous = named;
  }
  map_free(&seen);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(each_half_tells_similar_contents_apart)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
