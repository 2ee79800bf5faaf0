// Works on tokens, so that no comment can be lost. A line break that was written at a joint stays,
// and how far a piece is indented depends on that piece alone: that makes the result a fixed point.
#include "core/syntax/format.h"

#include "core/base/memory.h"
#include "core/syntax/layout.h"
#include "core/syntax/lexer.h"

enum { DEFAULT_INDENT = 2, DEFAULT_WIDTH = 100, WIDEST_INDENT = 16, CONTINUATION_LEVELS = 2 };

// Where a line may break, loosest first. Each open bracket adds JOINTS_PER_BRACKET.
enum {
  JOINT_MEASURE,
  JOINT_ELSE_VALUE,
  JOINT_THEN_VALUE,
  JOINT_IMPLICATION,
  JOINT_OR,
  JOINT_AND,
  JOINT_PART = LAYOUT_CONNECTIVE_JOINTS, // before a guard or a body, after a comma
  JOINT_COMPARISON,
  JOINT_SUM,
  JOINT_PRODUCT,
  JOINTS_PER_BRACKET,
};

typedef struct {
  const Program *program;
  Layout layout;
  Lexer lexer;
  Token last;      // the last token that was set, comment or not; TOKEN_END at the start
  Token last_code; // the last that is no comment
  bool glued;      // it takes no space after it
  bool after_head; // it is the `=` of a definition
  bool in_head;    // of a definition
  uint32_t blocks, brackets;
  size_t loops_seen;
} Formatter;

static const char *text_of(const Formatter *formatter, Token token) {
  return formatter->program->text + token.span.start;
}

static bool ends_operand(TokenKind kind) {
  return kind == TOKEN_NAME || kind == TOKEN_INTEGER || kind == TOKEN_TRUE || kind == TOKEN_FALSE ||
         kind == TOKEN_CLOSE_ROUND || kind == TOKEN_CLOSE_SQUARE;
}

static bool between_commands(const Formatter *formatter) {
  TokenKind kind = formatter->last_code.kind;
  return kind == TOKEN_END || kind == TOKEN_SEMICOLON || kind == TOKEN_OPEN_BRACE ||
         kind == TOKEN_CLOSE_BRACE;
}

static bool is_guard(const Formatter *formatter, Token token) {
  const CommandList *loops = &formatter->program->loops;
  return formatter->loops_seen < loops->count &&
         loops->items[formatter->loops_seen]->loop.guard_span.start == token.span.start;
}

// -1 if the token is no operator between two operands.
static int operator_joint(const Formatter *formatter, TokenKind kind) {
  if (!ends_operand(formatter->last_code.kind) || formatter->in_head)
    return -1;
  switch (kind) {
  case TOKEN_DECREASES:
    return JOINT_MEASURE;
  case TOKEN_COLON:
    return JOINT_ELSE_VALUE;
  case TOKEN_QUESTION:
    return JOINT_THEN_VALUE;
  case TOKEN_IFF:
  case TOKEN_IMPLIES:
    return JOINT_IMPLICATION;
  case TOKEN_OR:
    return JOINT_OR;
  case TOKEN_AND:
    return JOINT_AND;
  case TOKEN_PLUS:
  case TOKEN_MINUS:
    return JOINT_SUM;
  case TOKEN_TIMES:
  case TOKEN_DIVIDE:
  case TOKEN_REMAINDER:
    return JOINT_PRODUCT;
  default:
    return token_is_comparison(kind) ? JOINT_COMPARISON : -1;
  }
}

static uint16_t joint_before(const Formatter *formatter, Token token) {
  int joint = operator_joint(formatter, token.kind);
  TokenKind before = formatter->last_code.kind;
  if (before == TOKEN_DOUBLE_COLON || before == TOKEN_DOT || before == TOKEN_COMMA ||
      formatter->after_head || (before != TOKEN_WHILE && is_guard(formatter, token)))
    joint = JOINT_PART;
  return joint < 0 ? LAYOUT_NO_BREAK : (uint16_t)(joint + formatter->brackets * JOINTS_PER_BRACKET);
}

static bool is_spaced(const Formatter *formatter, Token token) {
  switch (token.kind) {
  case TOKEN_SEMICOLON:
  case TOKEN_COMMA:
  case TOKEN_CLOSE_ROUND:
  case TOKEN_OPEN_SQUARE:
  case TOKEN_CLOSE_SQUARE:
  case TOKEN_CLOSE_BRACE:
    return false;
  case TOKEN_DOT:
    return formatter->layout.options.symbols != FORMAT_KEEP_SYMBOLS;
  default:
    if (token.kind == TOKEN_OPEN_ROUND && formatter->last.kind == TOKEN_NAME)
      return is_guard(formatter, token);
    return !formatter->glued;
  }
}

static Piece piece_of(const Formatter *formatter, Token token) {
  Piece piece = {.text = text_of(formatter, token), .length = token.span.end - token.span.start};
  FormatSymbols symbols = formatter->layout.options.symbols;
  bool unicode_already = symbols == FORMAT_UNICODE && *piece.text & 0x80;
  const char *canonical =
      token_spelling(token.kind == TOKEN_DOT ? TOKEN_DOUBLE_COLON : token.kind,
                     symbols == FORMAT_UNICODE ? SPELLING_UNICODE : SPELLING_ASCII);
  if (canonical && symbols != FORMAT_KEEP_SYMBOLS && !unicode_already)
    piece = (Piece){.text = canonical, .length = (uint32_t)strlen(canonical)};
  piece.level = formatter->blocks;
  if (!between_commands(formatter) && token.kind != TOKEN_OPEN_BRACE)
    piece.level += CONTINUATION_LEVELS + formatter->brackets;
  return piece;
}

// Counts up to two, which means a blank line.
static int line_ends_before(const Formatter *formatter, Token token) {
  const char *text = formatter->program->text;
  int count = 0;
  for (uint32_t at = formatter->last.span.end; at < token.span.start && count < 2; at++)
    count += text[at] == '\n' || (text[at] == '\r' && text[at + 1] != '\n');
  return count;
}

static void start_line(Formatter *formatter, Token token) {
  layout_end_line(&formatter->layout);
  TokenKind last = formatter->last.kind;
  if (between_commands(formatter) && last != TOKEN_END && last != TOKEN_OPEN_BRACE &&
      token.kind != TOKEN_CLOSE_BRACE && token.kind != TOKEN_ELSE &&
      line_ends_before(formatter, token) == 2)
    text_add(formatter->layout.out, formatter->layout.line_end);
}

// A comment that was moved away from its code is aligned with others, so it keeps its column.
static uint32_t kept_column(const Formatter *formatter, Token comment) {
  const Lines *lines = &formatter->program->lines;
  Lexer ahead = formatter->lexer;
  Token after = lexer_next(&ahead);
  bool ends_line = after.starts_line || after.kind == TOKEN_END;
  if (!ends_line || comment.span.start - formatter->last.span.end < 2)
    return 0;
  uint32_t start = lines->starts.items[lines_line_of(lines, comment.span.start)];
  uint32_t column =
      layout_column_after(&formatter->layout, 0, lines->text + start, comment.span.start - start);
  return column <= formatter->layout.options.width ? column : 0;
}

static void set_comment(Formatter *formatter, Token token) {
  if (line_ends_before(formatter, token))
    start_line(formatter, token);
  Piece piece = piece_of(formatter, token);
  piece.joint = LAYOUT_NO_BREAK;
  piece.spaced = piece.is_comment = true;
  piece.column = kept_column(formatter, token);
  VECTOR_PUSH(&formatter->layout.line, piece);
  formatter->last = token;
  formatter->glued = false;
}

// A break that was written after an operator moves before it.
static bool has_written_break(const Formatter *formatter, Token token) {
  Lexer ahead = formatter->lexer;
  if (token.starts_line || operator_joint(formatter, token.kind) < 0)
    return token.starts_line;
  Token after = lexer_next(&ahead);
  return after.starts_line && after.kind != TOKEN_COMMENT;
}

static bool line_has_code(const Formatter *formatter) {
  for (size_t i = formatter->layout.line.count; i > 0; i--)
    if (!formatter->layout.line.items[i - 1].is_comment)
      return true;
  return false;
}

static bool starts_new_line(const Formatter *formatter, Token token, uint16_t joint) {
  if (formatter->last.kind == TOKEN_COMMENT && line_ends_before(formatter, token))
    return true;
  if (token.kind == TOKEN_CLOSE_BRACE)
    return formatter->last.kind != TOKEN_OPEN_BRACE;
  if (between_commands(formatter))
    return token.kind != TOKEN_ELSE && line_has_code(formatter);
  return joint != LAYOUT_NO_BREAK && has_written_break(formatter, token);
}

static bool glues_to_next(const Formatter *formatter, Token token, const Piece *piece) {
  bool is_word = *piece->text >= 'a' && *piece->text <= 'z';
  if (token.kind == TOKEN_NOT || token.kind == TOKEN_FORALL || token.kind == TOKEN_EXISTS)
    return !is_word;
  if (token.kind == TOKEN_MINUS)
    return !ends_operand(formatter->last_code.kind);
  return token.kind == TOKEN_OPEN_ROUND || token.kind == TOKEN_OPEN_SQUARE;
}

static void set_code(Formatter *formatter, Token token) {
  TokenKind kind = token.kind;
  formatter->blocks -= kind == TOKEN_CLOSE_BRACE;
  formatter->brackets -= kind == TOKEN_CLOSE_ROUND || kind == TOKEN_CLOSE_SQUARE;
  Piece piece = piece_of(formatter, token);
  piece.joint = joint_before(formatter, token);
  piece.spaced = is_spaced(formatter, token);
  if (starts_new_line(formatter, token, piece.joint))
    start_line(formatter, token);
  VECTOR_PUSH(&formatter->layout.line, piece);

  formatter->glued = glues_to_next(formatter, token, &piece);
  formatter->blocks += kind == TOKEN_OPEN_BRACE;
  formatter->brackets += kind == TOKEN_OPEN_ROUND || kind == TOKEN_OPEN_SQUARE;
  formatter->loops_seen += is_guard(formatter, token);
  formatter->after_head = formatter->in_head && kind == TOKEN_EQUAL;
  formatter->in_head = kind == TOKEN_FUNCTION || kind == TOKEN_PREDICATE ||
                       (formatter->in_head && kind != TOKEN_EQUAL);
  formatter->last = formatter->last_code = token;
}

static void add_missing_semicolon(Formatter *formatter) {
  Lexer ahead = formatter->lexer;
  TokenKind next = lexer_next_code(&ahead).kind;
  if (between_commands(formatter) || (next != TOKEN_CLOSE_BRACE && next != TOKEN_END))
    return;
  VECTOR_PUSH(&formatter->layout.line, (Piece){.text = ";", .length = 1, .joint = LAYOUT_NO_BREAK});
  formatter->last_code.kind = TOKEN_SEMICOLON;
}

bool format_program(Text *out, const Program *program, FormatOptions options) {
  if (program->unparsed)
    return false;
  options.indent = options.indent ? MINIMUM(options.indent, WIDEST_INDENT) : DEFAULT_INDENT;
  options.width = options.width ? options.width : DEFAULT_WIDTH;
  Formatter formatter = {
      .program = program,
      .layout = {.out = out, .options = options, .line_end = lines_line_end(&program->lines)},
      .lexer = lexer_start(program->text, program->length)};
  for (Token token; (token = lexer_next(&formatter.lexer)).kind != TOKEN_END;) {
    if (token.kind == TOKEN_COMMENT) {
      set_comment(&formatter, token);
    } else if (token.kind != TOKEN_SEMICOLON || formatter.last_code.kind != TOKEN_CLOSE_BRACE) {
      set_code(&formatter, token);
      add_missing_semicolon(&formatter);
    }
  }
  layout_end_line(&formatter.layout);
  VECTOR_FREE(&formatter.layout.line);
  return true;
}
