/* Growing text. It remembers a failed allocation, so that a writer checks once, at the end. */
#ifndef GESI_SUPPORT_TEXT_H
#define GESI_SUPPORT_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__MINGW32__)
#define PRINTF_LIKE(format_at, first) __attribute__((format(gnu_printf, format_at, first)))
#elif defined(__GNUC__)
#define PRINTF_LIKE(format_at, first) __attribute__((format(printf, format_at, first)))
#else
#define PRINTF_LIKE(format_at, first)
#endif

/* Starts as {0}. `bytes` ends with a NUL once anything is added; release it with free(). */
typedef struct {
    char *bytes;
    size_t length, capacity;
    bool failed;
} buffer;

/* Makes room for `more` bytes and a NUL. */
bool gesi_buffer_reserve(buffer *out, size_t more);

void gesi_put_bytes(buffer *out, const char *bytes, size_t length);
void gesi_put(buffer *out, const char *text);
void gesi_put_char(buffer *out, char c);
void gesi_put_number(buffer *out, double value, int digits);

/* Never with %f, %e or %g, which follow the locale: pass NUMBER(x) to %s. */
void gesi_putf(buffer *out, const char *format, ...) PRINTF_LIKE(2, 3);
void gesi_vputf(buffer *out, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* A table's name without its folders, so that a result does not depend on where its input lay. */
const char *gesi_base_name(const char *path);

/* Sentences for people, in order. Starts as {0}. */
typedef struct {
    char **items;
    size_t count, capacity;
    bool failed;
} notes;

void gesi_note(notes *list, const char *format, ...) PRINTF_LIKE(2, 3);

/* Moves the buffer's text into the list. */
void gesi_note_buffer(notes *list, buffer *sentence);
void gesi_notes_append(notes *list, const notes *more);

/* Moves the sentences of `first` to the start of the list. */
void gesi_notes_prepend(notes *list, notes *first);
void gesi_notes_free(notes *list);

/* One line each. */
void gesi_put_notes(buffer *out, const notes *list, const char *indent);

/* Counts things and remembers the first few, to name them in a sentence. Starts as {0}. */
enum { SAMPLE_SIZE = 8 };
typedef struct {
    const char *ids[SAMPLE_SIZE];
    size_t count;
} sample;

void gesi_sample_add(sample *some, const char *id);

/* "A, B, C and 4 more". */
void gesi_put_sample(buffer *out, const sample *some);

/* Unless the sample is empty, writes it between these two texts. */
void gesi_put_sample_between(buffer *out, const char *before, const sample *some,
                             const char *after);

/* Unless the sample is empty, adds the note "<lead>: A, B, C.". */
void gesi_note_sample(notes *list, const char *lead, const sample *some);

static inline const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

#endif
