/* Complex symmetric sparse matrices: A = L·D·Lᵀ, solves, and entries of the inverse.
 *
 * There is no pivoting. The matrices are those of passive, lossy networks, whose leading blocks
 * are not singular in any order. Callers confirm that with gesi_residual(). */
#ifndef GESI_SPARSE_SPARSE_H
#define GESI_SPARSE_SPARSE_H

#include "support/complex.h"
#include "support/memory.h"
#include "support/progress.h"

#include <ges/error.h>

/* Beyond either of these a mesh is refused as too dense: entries of L, and multiplications. */
#define MAX_FACTOR_ENTRIES 3e7
#define MAX_FACTOR_WORK 2e10

typedef struct {
    uint32_t row, column;
    cx value;
} triplet;

/* A matrix while it is being stamped. Starts as {0}; a failed allocation sticks. */
typedef struct {
    uint32_t size;
    cx *diagonal;
    triplet *entries; /* off the diagonal, each pair once; duplicates add up */
    size_t count, capacity, diagonal_capacity;
    bool failed;
} stamps;

/* Adds an unknown and returns its index. */
uint32_t gesi_stamps_add_unknown(stamps *draft);

/* Adds `value` at (a, b) and, unless that is the same place, at (b, a). */
void gesi_stamp(stamps *draft, uint32_t a, uint32_t b, cx value);
void gesi_stamps_free(stamps *draft);

/* Both triangles, without the diagonal: row i is column[first[i] .. first[i + 1]). */
typedef struct {
    uint32_t size;
    uint32_t *first, *column;
    cx *value, *diagonal;
} sparse;

/* Empties the draft. Free the matrix also after a failure. */
bool gesi_sparse_build(sparse *matrix, stamps *draft);
void gesi_sparse_free(sparse *matrix);

/* The largest |A·x − b|, or infinity if x is not finite. */
double gesi_residual(const sparse *matrix, const cx *x, const cx *b);

/* Fills `order` with the unknowns in an order of elimination that keeps L sparse. */
ges_status gesi_order(const sparse *matrix, uint32_t *order, progress *watch);

/* In the order of elimination, which is a postorder of the elimination tree. Column j of L, below
 * its unit diagonal, is row[first[j] .. first[j + 1]), rising; its first row is j's parent. */
typedef struct {
    uint32_t size;
    uint32_t *order, *rank; /* the unknown at each step, and the step of each unknown */
    uint32_t *first, *row;
    cx *value, *pivot_inverse;
} factors;

static inline uint32_t parent_of(const factors *ldl, uint32_t step)
{
    return ldl->first[step] < ldl->first[step + 1] ? ldl->row[ldl->first[step]] : NONE;
}

/* Free the factors also after a failure. */
ges_status gesi_factorise(factors *out, const sparse *matrix, progress *watch);
void gesi_factors_free(factors *ldl);

/* Solves A·x = b. False if memory runs out. */
bool gesi_solve(const factors *ldl, const cx *b, cx *x);

/* The entries of the inverse at which L or D has one. */
typedef struct {
    const factors *ldl;
    cx *value, *diagonal;
} selected_inverse;

/* Free the inverse also after a failure. */
ges_status gesi_invert(selected_inverse *out, const factors *ldl, progress *watch);
void gesi_inverse_free(selected_inverse *inverse);

/* Entry (a, b), which must be on the diagonal or have been stamped. */
cx gesi_inverse_at(const selected_inverse *inverse, uint32_t a, uint32_t b);

#endif
