/* Cutting a bond changes the matrix of the circuit by a low rank, so it needs no new factorisation.
 * This is the compensation method (Alsaç, Stott and Tinney, IEEE Trans. PAS 102, 1983).
 *
 * Put a voltage u in series with each earth conductor of a link, at the place of the cut. The
 * current through that place is i = aᵀ·V + y·u, where V holds the voltages of the circuit. The
 * voltage also acts on the circuit as the sources −a·u. With Z the inverse of its matrix, and V as
 * it was before,
 *
 *     i = aᵀ·V + M·u,    M = y − aᵀ·Z·a.
 *
 * M is the admittance of the loop that a clamp sees. The bond is cut when i = 0, and the voltages
 * are then V + Z·a·M⁻¹·aᵀ·V. So one solve for Z·a gives the effect on every fault at every
 * substation. */
#ifndef GESI_INSPECT_CUTS_H
#define GESI_INSPECT_CUTS_H

#include "circuit/circuit.h"
#include "inspect/inspect.h"
#include "sparse/excerpt.h"

/* A cut lies at side 0 or side 1 of a link, or midway. */
enum { MIDWAY = 2 };

/* A link has at most two earth conductors: its sheaths, and a bare conductor. */
enum { MOST_CUT = 2 };

/* In a solve, a cut takes as many lanes as it has conductors. */
typedef struct {
    uint32_t link; /* of the circuit */
    int side, conductors, terminals;
    size_t lane;
    uint32_t unknown[2 * MAX_CONDUCTORS];
    cx a[MOST_CUT][2 * MAX_CONDUCTORS];
    cx loop_s[MOST_CUT][MOST_CUT]; /* y, and after gesi_solve_cuts() M */
} cut;

cut gesi_cut(const circuit *model, uint32_t link, int side, size_t lane);

/* Leaves Z·a in `whole->x`. */
void gesi_solve_cuts(excerpt *whole, cut *cuts, size_t count);

/* What a clamp around all conductors of a solved cut reads. */
double gesi_loop_ohm(const cut *solved);

/* All the factors, for solves by panels. Returns false if memory runs out; free it in any case. */
bool gesi_whole_excerpt(excerpt *out, const factors *ldl);

/* The places that a cut would leave without any electrode. They are those whose `preorder` lies
 * in a range, since they are a subtree of a depth-first search from the earth. */
typedef struct {
    uint32_t begin, end;
} stranded_range;

typedef struct {
    uint32_t *preorder;           /* by place of the circuit */
    stranded_range (*by_link)[2]; /* at each side; they differ only for a bare conductor */
} strandings;

/* Returns false if memory runs out; free it in any case. */
bool gesi_find_strandings(strandings *out, const circuit *model);
void gesi_strandings_free(strandings *all);

static inline bool is_stranded(const strandings *all, stranded_range range, uint32_t local)
{
    return all->preorder[local] >= range.begin && all->preorder[local] < range.end;
}

/* Whether a clamp's current can return through the earth or through other bonds. */
bool gesi_has_loop(const strandings *all, const circuit *model, uint32_t link);

#endif
