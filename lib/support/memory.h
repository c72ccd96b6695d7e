/* Allocation with overflow checks. Release everything with free(). */
#ifndef GESI_SUPPORT_MEMORY_H
#define GESI_SUPPORT_MEMORY_H

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* "No such index", for the 32-bit indices used throughout. */
#define NONE UINT32_MAX

/* Zeroed. NULL means failure, also where count is 0. */
void *gesi_array(size_t count, size_t size);

/* An array of indices, all NONE. */
uint32_t *gesi_indices(size_t count);

/* Returns `array` with room for `needed` items, or NULL with `array` and *capacity intact. */
void *gesi_reserve(void *array, size_t *capacity, size_t needed, size_t size);

char *gesi_copy_bytes(const char *text, size_t length);
char *gesi_copy_text(const char *text);

#endif
