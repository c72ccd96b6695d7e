/* L·D·Lᵀ, one row of L at a time, and solving with it. */
#include "sparse/sparse.h"

#include <string.h>

typedef struct {
    uint32_t *parent, *count, *mark, *stack; /* by step of elimination */
} tree;

/* Row k of L has its entries on the paths of the elimination tree that lead from the entries of
 * row k of A up to k. Walking them gives the tree and the length of every column. */
static ges_status count_entries(const factors *ldl, const sparse *matrix, tree *t)
{
    double entries = 0, work = 0;
    for (uint32_t k = 0; k < ldl->size; k++) {
        uint32_t unknown = ldl->order[k];
        t->mark[k] = k;
        for (uint32_t e = matrix->first[unknown]; e < matrix->first[unknown + 1]; e++) {
            for (uint32_t j = ldl->rank[matrix->column[e]]; j < k && t->mark[j] != k;
                 j = t->parent[j]) {
                if (t->parent[j] == NONE)
                    t->parent[j] = k;
                t->mark[j] = k;
                work += t->count[j]++;
                entries++;
            }
        }
        if (entries > MAX_FACTOR_ENTRIES || work > MAX_FACTOR_WORK)
            return GES_ERROR_LIMIT;
    }
    return GES_OK;
}

/* Renumbers the steps so that every subtree is one run of them. The fill stays the same. */
static void postorder(factors *ldl, tree *t)
{
    uint32_t size = ldl->size, *span = t->mark, *step = t->stack, roots_end = size;
    for (uint32_t j = 0; j < size; j++)
        span[j] = 1;
    for (uint32_t j = 0; j < size; j++)
        if (t->parent[j] != NONE)
            span[t->parent[j]] += span[j];
    /* From the top down; once a step is placed, its `span` holds where its next child ends. */
    for (uint32_t j = size; j-- > 0;) {
        uint32_t *end = t->parent[j] == NONE ? &roots_end : &span[t->parent[j]];
        step[j] = *end - 1;
        *end -= span[j];
        span[j] = step[j];
    }
    for (uint32_t j = 0; j < size; j++) {
        ldl->rank[ldl->order[j]] = step[j];
        ldl->first[step[j] + 1] = t->count[j];
        span[step[j]] = t->parent[j] == NONE ? NONE : step[t->parent[j]];
    }
    memcpy(t->parent, span, size * sizeof *span);
    for (uint32_t i = 0; i < size; i++) {
        ldl->order[ldl->rank[i]] = i;
        ldl->first[i + 1] += ldl->first[i];
        t->count[i] = 0;
    }
}

/* Scatters row k of A into `dense`, and lists the columns of row k of L, children before parents,
 * from the returned index to the end of the stack. */
static uint32_t list_row(const factors *ldl, const sparse *matrix, tree *t, uint32_t k, cx *dense)
{
    uint32_t unknown = ldl->order[k], top = ldl->size;
    t->mark[k] = k;
    for (uint32_t e = matrix->first[unknown]; e < matrix->first[unknown + 1]; e++) {
        uint32_t j = ldl->rank[matrix->column[e]], length = 0;
        if (j > k)
            continue;
        dense[j] = matrix->value[e];
        for (; t->mark[j] != k; j = t->parent[j]) {
            t->mark[j] = k;
            t->stack[length++] = j;
        }
        while (length > 0)
            t->stack[--top] = t->stack[--length];
    }
    return top;
}

static ges_status fill_rows(factors *ldl, const sparse *matrix, tree *t, cx *dense, progress *watch)
{
    size_t work = 0;
    for (uint32_t k = 0; k < ldl->size; k++) {
        cx pivot = matrix->diagonal[ldl->order[k]];
        for (uint32_t top = list_row(ldl, matrix, t, k, dense); top < ldl->size; top++) {
            uint32_t j = t->stack[top], end = ldl->first[j] + t->count[j];
            cx entry = dense[j];
            dense[j] = (cx){0, 0};
            for (uint32_t e = ldl->first[j]; e < end; e++)
                dense[ldl->row[e]] = cx_sub(dense[ldl->row[e]], cx_mul(ldl->value[e], entry));
            ldl->row[end] = k;
            ldl->value[end] = cx_mul(entry, ldl->pivot_inverse[j]);
            pivot = cx_sub(pivot, cx_mul(ldl->value[end], entry));
            work += ++t->count[j];
        }
        ldl->pivot_inverse[k] = cx_inverse(pivot);
        if (!pace(watch, &work))
            return GES_ERROR_CANCELLED;
    }
    return GES_OK;
}

static ges_status factorise(factors *ldl, const sparse *matrix, tree *t, cx *dense, progress *watch)
{
    ges_status status = gesi_order(matrix, ldl->order, watch);
    if (status)
        return status;
    for (uint32_t k = 0; k < ldl->size; k++)
        ldl->rank[ldl->order[k]] = k;
    status = count_entries(ldl, matrix, t);
    if (status)
        return status;
    postorder(ldl, t);
    ldl->row = gesi_array(ldl->first[ldl->size], sizeof *ldl->row);
    ldl->value = gesi_array(ldl->first[ldl->size], sizeof *ldl->value);
    return ldl->row && ldl->value ? fill_rows(ldl, matrix, t, dense, watch) : GES_ERROR_NO_MEMORY;
}

ges_status gesi_factorise(factors *out, const sparse *matrix, progress *watch)
{
    size_t size = matrix->size;
    *out = (factors){.size = matrix->size,
                     .order = gesi_array(size, sizeof *out->order),
                     .rank = gesi_array(size, sizeof *out->rank),
                     .first = gesi_array(size + 1, sizeof *out->first),
                     .pivot_inverse = gesi_array(size, sizeof *out->pivot_inverse)};
    tree t = {gesi_indices(size), gesi_array(size, sizeof *t.count),
              gesi_array(size, sizeof *t.mark), gesi_array(size, sizeof *t.stack)};
    cx *dense = gesi_array(size, sizeof *dense);
    ges_status status = GES_ERROR_NO_MEMORY;
    if (out->order && out->rank && out->first && out->pivot_inverse && t.parent && t.count &&
        t.mark && t.stack && dense)
        status = factorise(out, matrix, &t, dense, watch);
    free(t.parent);
    free(t.count);
    free(t.mark);
    free(t.stack);
    free(dense);
    return status;
}

void gesi_factors_free(factors *ldl)
{
    free(ldl->order);
    free(ldl->rank);
    free(ldl->first);
    free(ldl->row);
    free(ldl->value);
    free(ldl->pivot_inverse);
    *ldl = (factors){0};
}

bool gesi_solve(const factors *ldl, const cx *b, cx *x)
{
    cx *y = gesi_array(ldl->size, sizeof *y);
    if (!y)
        return false;
    for (uint32_t j = 0; j < ldl->size; j++) {
        cx known = y[j] = cx_add(y[j], b[ldl->order[j]]);
        for (uint32_t e = ldl->first[j]; e < ldl->first[j + 1]; e++)
            y[ldl->row[e]] = cx_sub(y[ldl->row[e]], cx_mul(ldl->value[e], known));
    }
    for (uint32_t j = ldl->size; j-- > 0;) {
        cx sum = cx_mul(y[j], ldl->pivot_inverse[j]);
        for (uint32_t e = ldl->first[j]; e < ldl->first[j + 1]; e++)
            sum = cx_sub(sum, cx_mul(ldl->value[e], y[ldl->row[e]]));
        x[ldl->order[j]] = y[j] = sum;
    }
    free(y);
    return true;
}
