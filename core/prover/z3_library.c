#include "core/prover/z3_library.h"

#include <dlfcn.h>
#include <string.h>

#include "core/base/memory.h"

// ISO C has no cast from an object pointer to a function pointer, so the bytes are copied.
static bool look_up(void *library, const char *name, void *function) {
  void *address = dlsym(library, name);
  memcpy(function, &address, sizeof address);
  return address;
}

bool z3_library_load(Z3Library *z3) {
  static const char *const names[] = {WHILST_Z3_LIBRARY, "libz3.so.4", "libz3.so", "libz3.dylib"};
  void *library = NULL;
  for (size_t i = 0; !library && i < COUNT_OF(names); i++)
    library = dlopen(names[i], RTLD_LAZY | RTLD_LOCAL);
  if (!library)
    return false;
  bool complete = true;
#define LOOK_UP(name) complete &= look_up(library, "Z3_" #name, (void *)&z3->name);
  Z3_LIBRARY_FUNCTIONS(LOOK_UP)
#undef LOOK_UP
  if (complete)
    z3->toggle_warning_messages(false);
  return complete;
}

// Z3's default handler ends the process. Callers look at results and error codes instead.
static void carry_on(Z3_context context, Z3_error_code code) {
  (void)context;
  (void)code;
}

Z3_context z3_library_new_context(const Z3Library *z3) {
  Z3_config config = z3->mk_config();
  Z3_context context = z3->mk_context_rc(config);
  z3->del_config(config);
  if (context)
    z3->set_error_handler(context, carry_on);
  return context;
}
