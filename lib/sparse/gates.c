/* Proving that a solve cannot raise any peak in a subtree, so that it may skip it.
 *
 * A subtree without a source answers only to its boundary B, the rows of its root's column:
 * x(i) = Σ M(i, b)·x(b), so |x(i)|² ≤ max|M(i, ·)|² · |B| · Σ|x(b)|². The columns of M come from
 * the same kernel, with a unit value on the boundary. Responses die away with distance, so for most
 * sources most subtrees fall far short of the peaks that they start with. */
#include "sparse/batch.h"

#include <float.h>
#include <string.h>

/* A gate costs a few solves of its subtree, so each must be much smaller than the one above. */
enum { SMALLEST_GATE = 8, GATE_RATIO = 4 };

/* Room for rounding, far beyond what it needs. */
#define SAFETY 1.01

static void measure_gate(gate *out, batch *work, batch_kernel kernel, const peak *starts,
                         uint32_t root)
{
    const factors *ldl = work->ldl;
    uint32_t first = ldl->first[root], boundary = ldl->first[root + 1] - first;
    work->begin = out->begin;
    work->end = root + 1;
    for (uint32_t j = work->begin; j < work->end; j++)
        if (work->peak_at[j] != NONE)
            work->peaks[work->peak_at[j]] = (peak){{0}, {0}};
    for (uint32_t done = 0; done < boundary; done += LANES) {
        for (uint32_t b = 0; b < boundary; b++) {
            lanes *x = &work->by_depth[work->row_depth[first + b]];
            memset(x, 0, sizeof *x);
            if (b >= done && b < done + LANES)
                x->re[b - done] = 1;
        }
        kernel(work);
    }
    for (int scale = 0; scale < SCALES; scale++) {
        out->limit[scale] = DBL_MAX;
        for (uint32_t j = work->begin; j < work->end; j++) {
            uint32_t at = work->peak_at[j];
            double limit = at == NONE
                               ? DBL_MAX
                               : starts[at].value[scale] /
                                     (SAFETY * boundary * work->peaks[at].value[0] + DBL_MIN);
            out->limit[scale] = limit < out->limit[scale] ? limit : out->limit[scale];
        }
    }
}

bool gesi_place_gates(gate *gates, batch *work, batch_kernel kernel, const peak *starts)
{
    const factors *ldl = work->ldl;
    uint32_t *size = gesi_array(ldl->size, sizeof *size),
             *above = gesi_array(ldl->size, sizeof *above);
    bool done = size && above;
    for (uint32_t j = 0; done && j < ldl->size; j++) {
        size[j]++;
        if (parent_of(ldl, j) != NONE)
            size[parent_of(ldl, j)] += size[j];
    }
    for (int lane = 0; lane < LANES; lane++)
        work->weight[0][lane] = 1;
    for (uint32_t j = ldl->size; done && j-- > 0;) {
        uint32_t parent = parent_of(ldl, j);
        bool gated = parent != NONE && size[j] >= SMALLEST_GATE && size[j] + 1 < size[parent] &&
                     size[j] <= above[parent] / GATE_RATIO;
        above[j] = gated || parent == NONE ? size[j] : above[parent];
        gates[j].begin = gated ? j + 1 - size[j] : NONE;
        if (gated)
            measure_gate(&gates[j], work, kernel, starts, j);
    }
    free(size);
    free(above);
    return done;
}
