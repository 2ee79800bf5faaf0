#include "core/syntax/encoding.h"

#include <stdint.h>
#include <utf8proc.h>

#include "core/base/memory.h"

enum {
  BYTE_ORDER_MARK = 0xFEFF,
  HIGH_SURROGATE = 0xD800,
  LOW_SURROGATE = 0xDC00,
  CONTROL_Z = 0x1A
};

static const struct {
  const char *name;
  size_t unit; // in bytes
  bool big_endian;
} forms[] = {
    [ENCODING_UTF8] = {"UTF-8", 1, false},
    [ENCODING_UTF16_LITTLE] = {"UTF-16LE", 2, false},
    [ENCODING_UTF16_BIG] = {"UTF-16BE", 2, true},
    [ENCODING_UTF32_LITTLE] = {"UTF-32LE", 4, false},
    [ENCODING_UTF32_BIG] = {"UTF-32BE", 4, true},
    [ENCODING_WINDOWS_1252] = {"Windows-1252", 1, false},
};

// Bytes 0x80 to 0x9F. Every other byte is the code point of its value.
static const uint16_t windows_1252[32] = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
};

typedef struct {
  const uint8_t *bytes;
  size_t length, at;
  EncodingForm form;
} Decoder;

const char *encoding_name(Encoding encoding) {
  return forms[encoding.form].name;
}

// UINT32_MAX where the bytes end in the middle of one.
static uint32_t read_unit(Decoder *decoder) {
  size_t size = forms[decoder->form].unit;
  if (decoder->length - decoder->at < size) {
    decoder->at = decoder->length;
    return UINT32_MAX;
  }
  uint32_t unit = 0;
  for (size_t i = 0; i < size; i++)
    unit = unit << 8 |
           decoder->bytes[decoder->at + (forms[decoder->form].big_endian ? i : size - 1 - i)];
  decoder->at += size;
  return unit;
}

// Negative for bytes that are no character; at least one is passed.
static int32_t read_character(Decoder *decoder) {
  if (decoder->form == ENCODING_UTF8) {
    int32_t code;
    utf8proc_ssize_t width = utf8proc_iterate(
        decoder->bytes + decoder->at, (utf8proc_ssize_t)(decoder->length - decoder->at), &code);
    decoder->at += width < 1 ? 1 : (size_t)width;
    return width < 1 ? -1 : code;
  }
  uint32_t unit = read_unit(decoder);
  if (decoder->form == ENCODING_WINDOWS_1252 && unit >= 0x80 && unit < 0xA0)
    return windows_1252[unit - 0x80];
  if (forms[decoder->form].unit == 2 && (unit & ~0x3FFU) == HIGH_SURROGATE) {
    uint32_t low = read_unit(decoder);
    if ((low & ~0x3FFU) == LOW_SURROGATE)
      unit = 0x10000 + ((unit & 0x3FF) << 10 | (low & 0x3FF));
  }
  return unit <= INT32_MAX && utf8proc_codepoint_valid((int32_t)unit) ? (int32_t)unit : -1;
}

static void write_unit(Text *out, EncodingForm form, uint32_t unit) {
  for (size_t i = 0, size = forms[form].unit; i < size; i++)
    text_add_char(out, (char)(unit >> 8 * (forms[form].big_endian ? size - 1 - i : i)));
}

static bool write_windows_1252(Text *out, int32_t code) {
  int32_t byte = code < 0x80 || (code >= 0xA0 && code <= 0xFF) ? code : -1;
  for (int32_t i = 0; byte < 0 && i < (int32_t)COUNT_OF(windows_1252); i++)
    if (windows_1252[i] == code)
      byte = 0x80 + i;
  if (byte >= 0)
    text_add_char(out, (char)byte);
  return byte >= 0;
}

static bool write_character(Text *out, EncodingForm form, int32_t code) {
  if (form == ENCODING_WINDOWS_1252)
    return write_windows_1252(out, code);
  if (form == ENCODING_UTF8) {
    uint8_t bytes[4];
    text_add_bytes(out, (const char *)bytes, (size_t)utf8proc_encode_char(code, bytes));
  } else if (forms[form].unit == 2 && code >= 0x10000) {
    write_unit(out, form, HIGH_SURROGATE | (uint32_t)(code - 0x10000) >> 10);
    write_unit(out, form, LOW_SURROGATE | ((uint32_t)code & 0x3FF));
  } else {
    write_unit(out, form, (uint32_t)code);
  }
  return true;
}

// What people hand in by mistake.
static const char *known_file_type(const char *bytes, size_t length) {
  static const struct {
    const char *start, *type;
  } signatures[] = {
      {"%PDF-", "a PDF document"},
      {"{\\rtf", "a rich-text (RTF) document"},
      {"PK\3\4", "a ZIP archive or an office document"},
      {"\xD0\xCF\x11\xE0", "an office document"},
      {"\x1F\x8B", "a gzip archive"},
      {"\x89PNG", "a PNG image"},
      {"\xFF\xD8\xFF", "a JPEG image"},
      {"\177ELF", "a compiled program"},
  };
  for (size_t i = 0; i < COUNT_OF(signatures); i++)
    if (length >= strlen(signatures[i].start) &&
        !memcmp(bytes, signatures[i].start, strlen(signatures[i].start)))
      return signatures[i].type;
  return NULL;
}

// The mark of UTF-32LE starts with that of UTF-16LE, so the wider forms come first.
static bool detect_mark(Decoder *decoder) {
  for (int form = ENCODING_UTF32_BIG; form >= ENCODING_UTF8; form--) {
    Decoder trial = {decoder->bytes, decoder->length, 0, (EncodingForm)form};
    if (read_character(&trial) == BYTE_ORDER_MARK) {
      *decoder = trial;
      return true;
    }
  }
  return false;
}

// Programs are largely ASCII, so the right wide form finds more of it than any other.
static EncodingForm detect_wide_form(Decoder decoder) {
  EncodingForm best = ENCODING_UTF8;
  size_t most_bytes = decoder.length / 4;
  for (int form = ENCODING_UTF16_LITTLE; form <= ENCODING_UTF32_BIG; form++) {
    size_t ascii_bytes = 0;
    for (decoder.form = (EncodingForm)form, decoder.at = 0; decoder.at < decoder.length;) {
      uint32_t unit = read_unit(&decoder);
      ascii_bytes += unit >= '\t' && unit < 0x7F ? forms[form].unit : 0;
    }
    if (ascii_bytes > most_bytes) {
      most_bytes = ascii_bytes;
      best = decoder.form;
    }
  }
  return best;
}

// Damaged UTF-8 must not pass for Windows-1252, which would turn each ∧ into three letters. Two
// bytes of Windows-1252 can be UTF-8 by chance; three or four hardly ever are.
static EncodingForm detect_narrow_form(Decoder decoder) {
  size_t evidence_for = 0, evidence_against = 0;
  while (decoder.at < decoder.length) {
    if (decoder.bytes[decoder.at] < 0x80) {
      decoder.at++;
      continue;
    }
    int32_t code = read_character(&decoder);
    evidence_against += code < 0;
    evidence_for += code < 0 ? 0 : code < 0x800 ? 1 : 4;
  }
  return evidence_against && evidence_against >= evidence_for ? ENCODING_WINDOWS_1252
                                                              : ENCODING_UTF8;
}

static bool is_binary_control(int32_t code) {
  return code >= 0 && code < ' ' && (code < '\t' || code > '\r') && code != CONTROL_Z;
}

// A stray control character does not make a file binary: it gets a message with its place.
static bool looks_binary(const Text *text) {
  size_t controls = 0;
  for (size_t i = 0; i < text->length; i++)
    controls += is_binary_control((unsigned char)text->bytes[i]);
  return controls > 2 && controls > text->length / 50;
}

// Returns the line of the first bytes that are NUL or no character, from 1, or 0 if there are none.
static size_t decode_all(Decoder *decoder, Text *text) {
  size_t line = 1, damaged_line = 0;
  for (int32_t previous = 0; decoder->at < decoder->length;) {
    int32_t code = read_character(decoder);
    line += code == '\r' || (code == '\n' && previous != '\r');
    previous = code;
    if (code >= 0x80)
      write_character(text, ENCODING_UTF8, code);
    else if (code >= 0)
      text_add_char(text, (char)code);
    if (code <= 0 && !damaged_line)
      damaged_line = line;
  }
  return damaged_line;
}

bool encoding_decode(const char *bytes, size_t length, Encoding *encoding, Text *text) {
  *encoding = (Encoding){0};
  if (!length)
    return true;
  const char *type = known_file_type(bytes, length);
  if (type) {
    text_format(text, "this is %s, not a plain text file", type);
    return false;
  }
  Decoder decoder = {(const uint8_t *)bytes, length, 0, ENCODING_UTF8};
  bool marked = detect_mark(&decoder);
  if (!marked)
    decoder.form =
        memchr(bytes, 0, length) ? detect_wide_form(decoder) : detect_narrow_form(decoder);
  *encoding = (Encoding){decoder.form, marked};
  size_t damaged_line = decode_all(&decoder, text);
  bool binary = looks_binary(text), has_nul = strlen(text_string(text)) < text->length;
  if (!binary && !damaged_line)
    return true;
  text_truncate(text, 0);
  if (binary)
    text_add(text, "this is a binary file, not a plain text file");
  else if (has_nul)
    text_format(text, "line %zu has bytes that are not text, such as NUL: is this a binary file?",
                damaged_line);
  else
    text_format(text,
                "the file is %s, but line %zu has bytes that are not: retype that line and save it "
                "as UTF-8",
                encoding_name(*encoding), damaged_line);
  return false;
}

bool encoding_encode(const char *text, size_t length, Encoding encoding, Text *out) {
  if (encoding.marked)
    write_character(out, encoding.form, BYTE_ORDER_MARK);
  for (Decoder decoder = {(const uint8_t *)text, length, 0, ENCODING_UTF8}; decoder.at < length;) {
    int32_t code = read_character(&decoder);
    if (code < 0 || !write_character(out, encoding.form, code))
      return false;
  }
  return true;
}
