/* Entries of Z = A⁻¹ by the recurrence of Takahashi, Fagan and Chen (1973), from the last column
 * to the first: Z(i, j) = −Σ Z(i, k)·L(k, j) and Z(j, j) = 1/D(j) − Σ L(k, j)·Z(k, j), where i and
 * k run over the rows of column j of L. Those rows form a clique, so every Z(i, k) is at hand. */
#include "sparse/sparse.h"

static void invert_column(selected_inverse *inverse, uint32_t j)
{
    const factors *ldl = inverse->ldl;
    const uint32_t *row = ldl->row, end = ldl->first[j + 1];
    const cx *l = ldl->value;
    cx *z = inverse->value, diagonal = ldl->pivot_inverse[j];
    for (uint32_t a = ldl->first[j]; a < end; a++) {
        cx l_a = l[a], sum = cx_sub(z[a], cx_mul(inverse->diagonal[row[a]], l_a));
        uint32_t shared = ldl->first[row[a]];
        for (uint32_t b = a + 1; b < end; b++, shared++) {
            while (row[shared] != row[b])
                shared++;
            sum = cx_sub(sum, cx_mul(z[shared], l[b]));
            z[b] = cx_sub(z[b], cx_mul(z[shared], l_a));
        }
        z[a] = sum;
        diagonal = cx_sub(diagonal, cx_mul(l_a, sum));
    }
    inverse->diagonal[j] = diagonal;
}

ges_status gesi_invert(selected_inverse *out, const factors *ldl, progress *watch)
{
    *out = (selected_inverse){ldl, gesi_array(ldl->first[ldl->size], sizeof *out->value),
                              gesi_array(ldl->size, sizeof *out->diagonal)};
    if (!out->value || !out->diagonal)
        return GES_ERROR_NO_MEMORY;
    size_t work = 0;
    for (uint32_t j = ldl->size; j-- > 0;) {
        size_t length = ldl->first[j + 1] - ldl->first[j];
        invert_column(out, j);
        work += length * length;
        if (!pace(watch, &work))
            return GES_ERROR_CANCELLED;
    }
    return GES_OK;
}

void gesi_inverse_free(selected_inverse *inverse)
{
    free(inverse->value);
    free(inverse->diagonal);
    *inverse = (selected_inverse){0};
}

cx gesi_inverse_at(const selected_inverse *inverse, uint32_t a, uint32_t b)
{
    const factors *ldl = inverse->ldl;
    uint32_t i = ldl->rank[a], j = ldl->rank[b];
    if (i == j)
        return inverse->diagonal[i];
    uint32_t column = i < j ? i : j, row = i < j ? j : i, e = ldl->first[column];
    while (ldl->row[e] != row)
        e++;
    return inverse->value[e];
}
