// What the editor features need of Z3.
#include "core/assist/mending.h"
#include "core/base/memory.h"
#include "core/syntax/parser.h"
#include "protocol/edit_json.h"
#include "protocol/json_text.h"
#include "protocol/term_json.h"
#include "server/jobs/task.h"

json_t *task_equivalences(Task *task) {
  json_t *keys = json_object_get(task->request, "keys"), *answers = json_array();
  size_t count = json_array_size(keys);
  TermTable *table = term_table_new();
  const Term **terms = memory_new(2 * count, sizeof *terms);
  term_json_read(json_object_get(task->request, "terms"), table, terms);
  for (size_t i = 0; i < count && !deadline_passed(task_deadline(task)); i++) {
    const Term *stronger = terms[2 * i], *weaker = terms[2 * i + 1];
    bool equivalent = prover_proves(task->prover, table, weaker, stronger, task_deadline(task)) &&
                      prover_proves(task->prover, table, stronger, weaker, task_deadline(task));
    json_array_append_new(answers, json_boolean(equivalent));
  }
  free(terms);
  term_table_free(table);
  return json_pack("{s:O,s:o}", "keys", keys, "equivalent", answers);
}

json_t *task_mends(Task *task) {
  Program *program = program_parse(task->text, task->length);
  Obligations all = obligations_of(program);
  json_int_t index = json_integer_value(json_object_get(task->request, "obligation"));
  MendingOptions options = {task->prover, task_deadline(task),
                            json_is_true(json_object_get(task->request, "wellFounded"))};
  Mends mends = mending_search(program, &all.obligations.items[index], options);
  json_t *list = json_array();
  for (size_t i = 0; i < mends.list.count; i++) {
    const Mend *mend = &mends.list.items[i];
    json_array_append_new(
        list, json_pack("{s:o,s:o,s:b}", "title", json_text_string(mend->fix.title), "edits",
                        edit_json_write(&mend->fix.edits), "harmless", mend->harmless));
  }
  program_free(program);
  return json_pack("{s:o}", "mends", list);
}
