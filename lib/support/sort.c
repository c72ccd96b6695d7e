#include "support/sort.h"

#include "support/memory.h"

#include <math.h>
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

/* Hoare's selection: afterwards values[k] is the one of rank k, and none before it is larger. */
static void select_rank(double *values, size_t count, size_t k)
{
    uint64_t state = count; /* pseudo-random pivots, so that no usual order of values is slow */
    for (size_t low = 0, high = count - 1; low < high;) {
        state = state * UINT64_C(6364136223846793005) + 1;
        double pivot = values[low + (size_t)((state >> 33) % (high - low))];
        size_t left = low, right = high;
        for (;; left++, right--) {
            while (values[left] < pivot)
                left++;
            while (values[right] > pivot)
                right--;
            if (left >= right)
                break;
            double moved = values[left];
            values[left] = values[right];
            values[right] = moved;
        }
        if (k <= right)
            high = right;
        else
            low = right + 1;
    }
}

double gesi_median(double *values, size_t count)
{
    if (count == 0)
        return NAN;
    size_t middle = count / 2;
    select_rank(values, count, middle);
    double lower = count % 2 ? values[middle] : values[0];
    for (size_t i = 1; count % 2 == 0 && i < middle; i++)
        lower = fmax(lower, values[i]);
    return (lower + values[middle]) / 2;
}
