/* One batch of solves: what peaks.c shares with the kernels in batch.c.
 *
 * In a triangular solve an unknown meets only its ancestors in the elimination tree. So the working
 * values are kept by depth in the tree, not by unknown, and stay in the fastest cache. */
#ifndef GESI_SPARSE_BATCH_H
#define GESI_SPARSE_BATCH_H

#include "dense/panel.h"
#include "sparse/peaks.h"

/* At the root of a subtree that a solve may skip; see gates.c. */
typedef struct {
    uint32_t begin;       /* the subtree's first step, or NONE where there is no gate */
    double limit[SCALES]; /* skip it if weight · Σ|x(boundary)|² is below this in every lane */
} gate;

typedef struct {
    const factors *ldl;
    const gate *gates;   /* by step, or NULL */
    uint32_t begin, end; /* the steps to solve; the values of their ancestors must be in place */
    const uint32_t *depth, *row_depth; /* of each step, and of each entry's row */
    const uint32_t *peak_at;           /* by step, or NONE */
    peak *peaks;
    lanes *by_depth;

    /* The steps that the sources reach, rising, and their right-hand sides. */
    uint32_t *reached, reached_count;
    lanes *rhs;
    double weight[SCALES][LANES];
    uint32_t tag[LANES];
    size_t entries_used; /* of the factors, in the latest backward substitution */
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

/* Fills the gates for peaks that start at `starts`. It borrows a new batch, whose peaks it
 * spoils. False if memory runs out. */
bool gesi_place_gates(gate *gates, batch *work, batch_kernel kernel, const peak *starts);

#endif
