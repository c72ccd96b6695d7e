#include "support/memory.h"

#include <ges/base.h>
#include <string.h>

void *gesi_array(size_t count, size_t size)
{
    return calloc(count ? count : 1, size);
}

uint32_t *gesi_indices(size_t count)
{
    uint32_t *indices = gesi_array(count, sizeof *indices);
    if (indices)
        memset(indices, 0xFF, count * sizeof *indices);
    return indices;
}

void *gesi_reserve(void *array, size_t *capacity, size_t needed, size_t size)
{
    if (array && needed <= *capacity)
        return array;
    if (needed > SIZE_MAX / 2 / size)
        return NULL;
    size_t grown = *capacity + *capacity / 2 + 3;
    if (grown < needed)
        grown = needed;
    void *moved = realloc(array, grown * size);
    if (moved)
        *capacity = grown;
    return moved;
}

char *gesi_copy_bytes(const char *text, size_t length)
{
    char *copy = malloc(length + 1);
    if (copy) {
        memcpy(copy, text, length);
        copy[length] = '\0';
    }
    return copy;
}

char *gesi_copy_text(const char *text)
{
    return gesi_copy_bytes(text, strlen(text));
}

void ges_text_free(char *text)
{
    free(text);
}
