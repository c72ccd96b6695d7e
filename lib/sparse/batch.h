/* One batch of solves: what peaks.c shares with the kernels in batch.c.
 *
 * In a triangular solve an unknown meets only its ancestors in the elimination tree. So the working
 * values are kept by depth in the tree, not by unknown, and stay in the fastest cache. */
#ifndef GESI_SPARSE_BATCH_H
#define GESI_SPARSE_BATCH_H

#include "sparse/peaks.h"

enum { LANES = 16 };

typedef struct {
    double re[LANES], im[LANES];
} lanes;

typedef struct {
    const factors *ldl;
    const uint32_t *depth, *row_depth; /* of each step, and of each entry's row */
    const uint32_t *peak_at;           /* by step, or NONE */
    peak *peaks;
    lanes *by_depth;

    /* The steps that the sources reach, rising, and their right-hand sides. */
    uint32_t *reached, reached_count;
    lanes *rhs;
    double weight[SCALES][LANES];
    uint32_t tag[LANES];
} batch;

static inline void raise_peak(peak *top, int scale, double value, uint32_t tag)
{
    if (value > top->value[scale] || (value == top->value[scale] && tag < top->tag[scale])) {
        top->value[scale] = value;
        top->tag[scale] = tag;
    }
}

typedef void (*batch_kernel)(batch *work);

/* The fastest kernel that this processor runs, or the one that any does. */
batch_kernel gesi_choose_kernel(bool portable);

#endif
