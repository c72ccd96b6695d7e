#include "support/text.h"

#include "support/memory.h"
#include "support/number.h"
#include "support/utf8.h"

#include <stdio.h>
#include <string.h>

bool gesi_buffer_reserve(buffer *out, size_t more)
{
    if (out->failed)
        return false;
    if (out->bytes && more < out->capacity - out->length)
        return true;
    char *bytes = more < SIZE_MAX / 2
                      ? gesi_reserve(out->bytes, &out->capacity, out->length + more + 64, 1)
                      : NULL;
    if (!bytes) {
        out->failed = true;
        return false;
    }
    out->bytes = bytes;
    bytes[out->length] = '\0';
    return true;
}

void gesi_put_bytes(buffer *out, const char *bytes, size_t length)
{
    if (!gesi_buffer_reserve(out, length))
        return;
    memcpy(out->bytes + out->length, bytes, length);
    out->length += length;
    out->bytes[out->length] = '\0';
}

void gesi_put(buffer *out, const char *text)
{
    gesi_put_bytes(out, text, strlen(text));
}

void gesi_put_char(buffer *out, char c)
{
    gesi_put_bytes(out, &c, 1);
}

void gesi_put_number(buffer *out, double value, int digits)
{
    if (gesi_buffer_reserve(out, NUMBER_SIZE))
        out->length += gesi_number_format(value, digits, out->bytes + out->length);
}

void gesi_vputf(buffer *out, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    size_t length = (size_t)vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (gesi_buffer_reserve(out, length))
        out->length += (size_t)vsnprintf(out->bytes + out->length, length + 1, format, arguments);
}

void gesi_putf(buffer *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    gesi_vputf(out, format, arguments);
    va_end(arguments);
}

const char *gesi_base_name(const char *path)
{
    for (const char *at = path; *at; at++)
        if (*at == '/' || *at == '\\')
            path = at + 1;
    return path;
}

void gesi_note_buffer(notes *list, buffer *sentence)
{
    char **items = sentence->failed
                       ? NULL
                       : gesi_reserve(list->items, &list->capacity, list->count + 1, sizeof *items);
    if (items) {
        list->items = items;
        items[list->count++] = sentence->bytes;
    } else {
        list->failed = true;
        free(sentence->bytes);
    }
    *sentence = (buffer){0};
}

void gesi_note(notes *list, const char *format, ...)
{
    buffer sentence = {0};
    va_list arguments;
    va_start(arguments, format);
    gesi_vputf(&sentence, format, arguments);
    va_end(arguments);
    gesi_note_buffer(list, &sentence);
}

void gesi_notes_append(notes *list, const notes *more)
{
    list->failed |= more->failed;
    for (size_t i = 0; i < more->count; i++)
        gesi_note(list, "%s", more->items[i]);
}

void gesi_notes_prepend(notes *list, notes *first)
{
    gesi_notes_append(first, list);
    gesi_notes_free(list);
    *list = *first;
    *first = (notes){0};
}

void gesi_notes_free(notes *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
    *list = (notes){0};
}

void gesi_put_notes(buffer *out, const notes *list, const char *indent)
{
    out->failed |= list->failed;
    for (size_t i = 0; i < list->count; i++)
        gesi_putf(out, "%s%s\n", indent, list->items[i]);
}

void gesi_sample_add(sample *some, const char *id)
{
    if (some->count < SAMPLE_SIZE)
        some->ids[some->count] = id;
    some->count++;
}

void gesi_put_sample(buffer *out, const sample *some)
{
    for (size_t i = 0; i < some->count && i < SAMPLE_SIZE; i++)
        gesi_putf(out, "%s%s", i ? ", " : "", SHOWN(some->ids[i]));
    if (some->count > SAMPLE_SIZE)
        gesi_putf(out, " and %zu more", some->count - SAMPLE_SIZE);
}

void gesi_put_sample_between(buffer *out, const char *before, const sample *some, const char *after)
{
    if (some->count == 0)
        return;
    gesi_put(out, before);
    gesi_put_sample(out, some);
    gesi_put(out, after);
}

void gesi_note_sample(notes *list, const char *lead, const sample *some)
{
    if (some->count == 0)
        return;
    buffer sentence = {0};
    gesi_putf(&sentence, "%s: ", lead);
    gesi_put_sample(&sentence, some);
    gesi_put_char(&sentence, '.');
    gesi_note_buffer(list, &sentence);
}
