// The context is read off the tokens, since the text at the cursor seldom parses.
#include "core/assist/completion.h"

#include "core/assist/demand.h"
#include "core/assist/place.h"
#include "core/assist/signature.h"
#include "core/base/memory.h"
#include "core/syntax/parser.h"

// Suggesting an assertion parses the text again, which must not hold up typing.
enum { MOST_NAMES = 200, LARGEST_REPARSED_BYTES = 128 * 1024, LARGEST_SUGGESTED_TERM = 400 };

// Where a word can stand.
enum {
  AT_COMMAND = 1,
  AT_DEFINITION = 2,
  AT_ELSE = 4,
  AT_EXPRESSION = 8,
  AT_ANNOTATION = 16,
  AT_MEASURE = 32,
  IN_DEFINITION = 64,
};

static const struct {
  unsigned context;
  const char *label, *detail, *text, *snippet;
} words[] = {
    {AT_COMMAND, "while", "a loop with its invariant", "while",
     "while @ ${1:invariant} (${2:guard}) {\n\t$0\n}"},
    {AT_COMMAND, "if", "a branch", "if", "if (${1:condition}) {\n\t$0\n}"},
    {AT_COMMAND, "if else", "two branches", NULL, "if (${1:condition}) {\n\t$2\n} else {\n\t$0\n}"},
    {AT_COMMAND, "assert", "an assertion", NULL, "@ ${1:formula};"},
    {AT_COMMAND, "skip", "the command that does nothing", "skip;", NULL},
    {AT_ELSE, "else", "the other branch", "else", "else {\n\t$0\n}"},
    {AT_DEFINITION, "function", "an integer function for assertions", "function",
     "function ${1:name}(${2:n}) = ${3:value};"},
    {AT_DEFINITION, "predicate", "a named formula for assertions", "predicate",
     "predicate ${1:name}(${2:n}) = ${3:formula};"},
    {AT_MEASURE, "decreases", "a measure that shows termination", "decreases", NULL},
    {AT_EXPRESSION, "true", "the formula that always holds", "true", NULL},
    {AT_EXPRESSION, "false", "the formula that never holds", "false", NULL},
};

typedef struct {
  Arena *arena;
  const Names *names;
  const Program *program;
  Suggestions result;
  Span word;      // what has been typed of it
  Token previous; // the code before that
  unsigned context;
} Completer;

static void suggest(Completer *completer, Suggestion suggestion) {
  if (!suggestion.replaced.end)
    suggestion.replaced = completer->word;
  ARENA_PUSH(completer->arena, &completer->result.list, suggestion);
}

static bool is_word(const Program *program, Token token) {
  char first = (char)(program->text[token.span.start] | 0x20);
  return token.kind == TOKEN_NAME || (first >= 'a' && first <= 'z');
}

static Span word_before(const Program *program, uint32_t offset) {
  Token token = place_token(program, offset ? offset - 1 : 0);
  bool typing = token.span.start < offset && offset <= token.span.end && is_word(program, token);
  return (Span){typing ? token.span.start : offset, offset};
}

static bool parts_commands(TokenKind kind) {
  return kind == TOKEN_END || kind == TOKEN_SEMICOLON || kind == TOKEN_OPEN_BRACE ||
         kind == TOKEN_CLOSE_BRACE;
}

static unsigned context_of_command(const Completer *completer) {
  const Program *program = completer->program;
  bool first = !program->body.first || program->body.first->span.start >= completer->word.start;
  const Command *closed = completer->previous.kind == TOKEN_CLOSE_BRACE
                              ? place_command(program, completer->previous.span.start)
                              : NULL;
  while (closed && closed->span.end <= completer->previous.span.start) // as in `skip;}`
    closed = closed->parent;
  bool lacks_else = closed && closed->kind == COMMAND_IF &&
                    closed->branch.then_block.span.end == completer->previous.span.end;
  return AT_COMMAND | (first ? AT_DEFINITION : 0) | (lacks_else ? AT_ELSE : 0);
}

// In a loop's head, a bracket that follows a whole formula opens the guard.
static bool opens_guard(const Completer *completer, Token previous) {
  TokenKind kind = previous.kind;
  if (kind != TOKEN_NAME)
    return kind == TOKEN_WHILE || kind == TOKEN_INTEGER || kind == TOKEN_TRUE ||
           kind == TOKEN_FALSE || kind == TOKEN_CLOSE_ROUND || kind == TOKEN_CLOSE_SQUARE;
  EntityKind named = names_at(completer->names, previous.span.end)->entity->kind;
  return named != ENTITY_FUNCTION && named != ENTITY_BUILT_IN;
}

static unsigned context_after(const Completer *completer, Token token) {
  const unsigned in_head = AT_EXPRESSION | AT_MEASURE;
  unsigned context = completer->context;
  if (token.kind == TOKEN_FUNCTION || token.kind == TOKEN_PREDICATE)
    return in_head | AT_ANNOTATION | IN_DEFINITION;
  if (token.kind == TOKEN_WHILE)
    return in_head;
  if (token.kind == TOKEN_AT || token.kind == TOKEN_DECREASES)
    return context | AT_ANNOTATION;
  bool guard = token.kind == TOKEN_OPEN_ROUND && context & AT_MEASURE &&
               !(context & IN_DEFINITION) && opens_guard(completer, completer->previous);
  return guard || parts_commands(token.kind) ? AT_EXPRESSION : context;
}

static void read_context(Completer *completer) {
  uint32_t start = completer->word.start;
  Lexer lexer = place_lexer(completer->program, start ? start - 1 : 0);
  completer->context = AT_EXPRESSION;
  for (Token token; (token = lexer_next_code(&lexer)).kind != TOKEN_END && token.span.end <= start;
       completer->previous = token)
    completer->context = context_after(completer, token);
  if (parts_commands(completer->previous.kind))
    completer->context = context_of_command(completer);
}

static void suggest_demand(Completer *completer, Demand demand, Span replaced, bool ended) {
  const Term *formula = demand.formula;
  if (!formula || formula->kind == TERM_TRUE || formula->size > LARGEST_SUGGESTED_TERM)
    return;
  Text text = {0};
  text_add(&text, "@ ");
  print_term(&text, formula, completer->program->spelling);
  text_add(&text, ended ? "" : ";");
  const char *line = text_move_to_arena(&text, completer->arena);
  const char *detail = arena_format(completer->arena, "from %s", demand.source);
  suggest(completer,
          (Suggestion){SUGGESTION_ASSERTION, line, detail, .text = line, .replaced = replaced});
}

// Where an assertion is begun or could be, puts in a sound one and asks what the rules want of it.
static void suggest_assertions(Completer *completer) {
  const Program *program = completer->program;
  Span span = completer->word;
  bool begun = completer->previous.kind == TOKEN_AT &&
               tree_before_blanks(program, span.start) == completer->previous.span.end;
  if (span.start < span.end || !(begun || completer->context & AT_COMMAND) ||
      program->length > LARGEST_REPARSED_BYTES)
    return;
  span.start = begun ? completer->previous.span.start : span.start;
  bool ended = program->text[tree_after_blanks(program, span.end)] == ';';
  if (!place_starts_line(program, span.start) || !(ended || place_ends_line(program, span.end)))
    return;
  Edit edit = {span, ended ? "@ true" : "@ true;"};
  Text text = {0};
  edits_apply(&text, program->text, program->length, &(Edits){&edit, 1, 1});
  Program *trial = program_parse(text_string(&text), text.length);
  const Command *assertion = place_command(trial, span.start);
  if (assertion && assertion->kind == COMMAND_ASSERT) {
    Demand above = demand_from_above(trial, assertion), below = demand_from_below(trial, assertion);
    suggest_demand(completer, above, span, ended);
    if (below.formula != above.formula)
      suggest_demand(completer, below, span, ended);
  }
  program_free(trial);
  text_free(&text);
}

static void suggest_call(Completer *completer, const char *name, Signature signature) {
  Text snippet = {0};
  text_format(&snippet, "%s(", name);
  for (size_t i = 0; i < signature.parameters.count; i++) {
    const char *parameter = signature.label + signature.parameters.items[i].start;
    text_format(&snippet, "%s${%zu:%.*s}", i ? ", " : "", i + 1, (int)strcspn(parameter, "[,)"),
                parameter);
  }
  text_add(&snippet, ")");
  const char *call = text_move_to_arena(&snippet, completer->arena);
  bool has_bracket = completer->program->text[completer->word.end] == '(';
  suggest(completer, (Suggestion){SUGGESTION_FUNCTION, name, signature.label, signature.meaning,
                                  name, .snippet = has_bracket ? NULL : call});
}

static bool is_visible(const Completer *completer, const Entity *entity) {
  Span word = completer->word;
  if (entity->mentions == 1 && entity->declaration.start == word.start && word.start < word.end)
    return false; // it is only the word that is being typed
  if (entity->kind == ENTITY_VARIABLE)
    return !(completer->context & IN_DEFINITION);
  if (entity->kind == ENTITY_FUNCTION)
    return entity->definition && completer->context & AT_ANNOTATION;
  // An unfinished scope ends with its last token.
  return entity->kind != ENTITY_BUILT_IN && completer->context & AT_ANNOTATION &&
         entity->declaration.end < word.start && completer->previous.span.start < entity->scope.end;
}

static void suggest_names(Completer *completer) {
  const Names *names = completer->names;
  Span word = completer->word;
  completer->result.cut = names->entities.count > MOST_NAMES;
  for (size_t i = 0; i < names->entities.count && completer->result.list.count < MOST_NAMES; i++) {
    const Entity *entity = names->entities.items[i];
    if (!is_visible(completer, entity) ||
        (completer->result.cut &&
         strncmp(entity->name, completer->program->text + word.start, word.end - word.start) != 0))
      continue;
    if (entity->definition)
      suggest_call(completer, entity->name, signature_of_entity(completer->arena, names, entity));
    else
      suggest(completer, (Suggestion){SUGGESTION_VARIABLE, entity->name, entity_description(entity),
                                      .text = entity->name});
  }
}

static void suggest_quantifier(Completer *completer, TermKind kind) {
  Spelling spelling = completer->program->spelling;
  const char *symbol = print_operator(kind, spelling);
  const char *snippet =
      arena_format(completer->arena, "%s%s${1:k} :: ${2:0} %s $1 < ${3:n} %s ${4:formula}", symbol,
                   spelling == SPELLING_ASCII ? " " : "", print_operator(TERM_LESS_EQUAL, spelling),
                   print_operator(kind == TERM_FORALL ? TERM_IMPLIES : TERM_AND, spelling));
  suggest(completer, (Suggestion){SUGGESTION_TEMPLATE, print_operator(kind, SPELLING_ASCII),
                                  kind == TERM_FORALL ? "for all integers in a range"
                                                      : "for some integer in a range",
                                  .text = symbol, .snippet = snippet});
}

Suggestions completion_at(Arena *arena, const Names *names, uint32_t offset) {
  const Program *program = names->program;
  if (place_comment(program, offset))
    return (Suggestions){0};
  Completer completer = {arena, names, program, .word = word_before(program, offset)};
  read_context(&completer);
  suggest_assertions(&completer);
  suggest_names(&completer);
  for (size_t i = 0; completer.context & AT_EXPRESSION && i < BUILT_IN_COUNT; i++)
    suggest_call(&completer, glossary_built_ins[i].name,
                 signature_of_built_in(arena, &glossary_built_ins[i]));
  if (completer.context & AT_ANNOTATION) {
    suggest_quantifier(&completer, TERM_FORALL);
    suggest_quantifier(&completer, TERM_EXISTS);
  }
  for (size_t i = 0; i < COUNT_OF(words); i++)
    if (words[i].context & completer.context)
      suggest(&completer, (Suggestion){words[i].snippet ? SUGGESTION_TEMPLATE : SUGGESTION_KEYWORD,
                                       words[i].label, words[i].detail, .text = words[i].text,
                                       .snippet = words[i].snippet});
  return completer.result;
}
