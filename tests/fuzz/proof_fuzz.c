// Any bytes as a proof file.
#include "protocol/proof_file.h"
#include "tests/fuzz/fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  ProofFile *file = proof_file_read((const char *)bytes, length);
  if (file->error ? !*file->error : !file->definitions || file->definitions->unparsed)
    fuzzing_check("a proof file is read whole, or refused with a reason");
  proof_file_free(file);
  return 0;
}
