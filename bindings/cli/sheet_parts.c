/* The parts that cells refer to: shared strings and number formats. */
#include "workbook.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_STRINGS = 20000000, MAX_STYLES = 100000, MAX_FORMAT_ID = 65535 };

void track_text(cell_text *text, const char *element, bool opens)
{
    if (strcmp(element, "rPh") == 0)
        text->phonetic = opens;
    else if (strcmp(element, "t") == 0 || strcmp(element, "v") == 0)
        text->collecting = opens && !text->phonetic;
}

void add_text(cell_text *text, const char *bytes, size_t length)
{
    size_t room = text->collecting ? TEXT_SIZE - 1 - text->length : 0;
    length = length < room ? length : room;
    memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
}

const char *finish_text(cell_text *text)
{
    char *out = text->bytes;
    bool cut = text->length == TEXT_SIZE - 1; /* it must stay too long, and be refused */
    text->bytes[text->length] = '\0';
    for (const char *at = text->bytes; *at; at++) {
        unsigned long code = !cut && is_cell_escape(at) ? strtoul(at + 2, NULL, 16) : 0;
        *out++ = (char)(code > 0 && code < 0x80 ? code : (unsigned char)*at);
        at += code > 0 && code < 0x80 ? 6 : 0;
    }
    *out = '\0';
    text->length = 0;
    return text->bytes;
}

typedef struct {
    workbook *book;
    cell_text text;
} string_reader;

static bool start_string(void *context, const char *element, const char **attributes)
{
    (void)attributes;
    track_text(&((string_reader *)context)->text, element, true);
    return true;
}

static bool end_string(void *context, const char *element)
{
    string_reader *reader = context;
    track_text(&reader->text, element, false);
    if (strcmp(element, "si") != 0)
        return true;
    if (reader->book->strings.count == MAX_STRINGS)
        return complain("%s: it passes the limit of 20 million different texts",
                        reader->book->file.name);
    char **slot = append(&reader->book->strings, sizeof *slot);
    return slot && (*slot = concatenate(finish_text(&reader->text), "", ""));
}

static bool add_to_string(void *context, const char *bytes, size_t length)
{
    add_text(&((string_reader *)context)->text, bytes, length);
    return true;
}

bool read_shared_strings(workbook *book, const char *path)
{
    static const xml_handlers HANDLERS = {start_string, end_string, add_to_string};
    string_reader reader = {.book = book};
    return parse_part(&book->file, path, &HANDLERS, &reader);
}

typedef struct {
    workbook *book;
    unsigned char by_format[MAX_FORMAT_ID + 1];
    bool in_formats, in_cell_formats;
} style_reader;

/* Quoted text, brackets and escaped characters say nothing about the number. */
static number_style style_of_code(const char *code)
{
    for (const char *at = code; *at; at++) {
        const char *close = *at == '"' ? strchr(at + 1, '"') : *at == '[' ? strchr(at, ']') : NULL;
        if (close)
            at = close;
        else if (strchr("\\_*", *at) && at[1])
            at++;
        else if (*at == '%')
            return STYLE_PERCENT;
        else if (strchr("dmyhs", tolower((unsigned char)*at)))
            return STYLE_DATE;
    }
    return STYLE_PLAIN;
}

static bool start_style(void *context, const char *element, const char **attributes)
{
    style_reader *reader = context;
    unsigned long format = strtoul(attribute(attributes, "numFmtId"), NULL, 10);
    reader->in_formats |= strcmp(element, "numFmts") == 0;
    reader->in_cell_formats |= strcmp(element, "cellXfs") == 0;
    if (reader->in_formats && strcmp(element, "numFmt") == 0 && format <= MAX_FORMAT_ID)
        reader->by_format[format] =
            (unsigned char)style_of_code(attribute(attributes, "formatCode"));
    if (!reader->in_cell_formats || strcmp(element, "xf") != 0 ||
        reader->book->styles.count == MAX_STYLES)
        return true;
    number_style *slot = append(&reader->book->styles, sizeof *slot);
    if (slot && format <= MAX_FORMAT_ID)
        *slot = (number_style)reader->by_format[format];
    return slot != NULL;
}

static bool end_style(void *context, const char *element)
{
    style_reader *reader = context;
    reader->in_formats &= strcmp(element, "numFmts") != 0;
    reader->in_cell_formats &= strcmp(element, "cellXfs") != 0;
    return true;
}

bool read_styles(workbook *book, const char *path)
{
    static const xml_handlers HANDLERS = {start_style, end_style, NULL};
    style_reader reader = {.book = book};
    /* The built-in formats of ECMA-376, part 1, 18.8.30. */
    memset(reader.by_format + 9, STYLE_PERCENT, 2);
    memset(reader.by_format + 14, STYLE_DATE, 9);
    memset(reader.by_format + 45, STYLE_DATE, 3);
    return parse_part(&book->file, path, &HANDLERS, &reader);
}
