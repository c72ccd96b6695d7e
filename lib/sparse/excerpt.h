/* Solving for a panel of sources with only a part of the factors.
 *
 * A source reaches only its ancestors in the elimination tree, and an unknown is found from only
 * its ancestors. So the columns of any set of steps that holds all its own ancestors solve exactly,
 * as long as the sources and the wanted unknowns lie in that set. */
#ifndef GESI_SPARSE_EXCERPT_H
#define GESI_SPARSE_EXCERPT_H

#include "dense/panel.h"
#include "sparse/sparse.h"

typedef struct {
    const factors *ldl;
    const panel_kernels *kernels;
    uint32_t size;
    uint32_t *row_of_step;    /* NONE for a step that is left out */
    sparse_rows lower, upper; /* −L and its transpose, without the diagonal */
    cx *pivot_inverse;
    lanes *x;      /* the sources before a solve, and the solution after it */
    bool *reached; /* by row: a source reaches it */
} excerpt;

/* Keeps the steps that `keep` marks, and marks their ancestors too. Free it also after a failure.
 */
bool gesi_excerpt_new(excerpt *out, const factors *ldl, bool *keep, const panel_kernels *kernels);
void gesi_excerpt_free(excerpt *kept);

/* The row of an unknown, or NONE. */
static inline uint32_t excerpt_row(const excerpt *kept, uint32_t unknown)
{
    return kept->row_of_step[kept->ldl->rank[unknown]];
}

/* The steps of one solve. */
void gesi_excerpt_clear(excerpt *kept);
void gesi_excerpt_add(excerpt *kept, uint32_t row, size_t lane, cx value);
void gesi_excerpt_add_product(excerpt *kept, const sparse_rows *matrix, const lanes *panel);
void gesi_excerpt_solve(excerpt *kept);

#endif
