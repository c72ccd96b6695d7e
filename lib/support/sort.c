#include "support/sort.h"

#include "support/memory.h"

#include <string.h>

static bool after(sort_entry a, sort_entry b, sort_tie tie)
{
    return a.key != b.key ? a.key > b.key : tie && tie(a.item, b.item) > 0;
}

/* Merges the sorted runs [0, middle) and [middle, count) in place. */
static void merge(sort_entry *entries, size_t middle, size_t count, sort_entry *spare, sort_tie tie)
{
    if (!after(entries[middle - 1], entries[middle], tie))
        return;
    memcpy(spare, entries, middle * sizeof *spare);
    size_t left = 0, right = middle;
    for (size_t out = 0; left < middle; out++) {
        if (right < count && after(spare[left], entries[right], tie))
            entries[out] = entries[right++];
        else
            entries[out] = spare[left++];
    }
}

bool gesi_sort(sort_entry *entries, size_t count, sort_tie tie)
{
    sort_entry few[16];
    sort_entry *spare = count <= COUNT_OF(few) ? few : gesi_array(count, sizeof *spare);
    if (!spare)
        return false;
    for (size_t width = 1; width < count; width *= 2) {
        for (size_t start = 0; start + width < count; start += 2 * width) {
            size_t rest = count - start;
            merge(entries + start, width, rest < 2 * width ? rest : 2 * width, spare, tie);
        }
    }
    if (spare != few)
        free(spare);
    return true;
}

uint64_t gesi_text_key(const char *text)
{
    uint64_t key = 0;
    for (int shift = 56; shift >= 0 && *text; shift -= 8)
        key |= (uint64_t)(unsigned char)*text++ << shift;
    return key;
}

uint64_t gesi_number_key(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits >> 63 ? ~bits : bits | UINT64_C(1) << 63;
}
