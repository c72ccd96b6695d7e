/* Builds the vector a and the admittance y of a cut, and solves for its loop admittance M = y −
 * aᵀ·Z·a. cuts.h has the method.
 *
 * Invariant: a and y are the very terms that assemble.c stamps for the cut conductors. Otherwise a
 * cut would leave some current flowing. */
#include "inspect/cuts.h"

#include <string.h>

/* What a cut at one end also separates from that place: the leakage and the charging current there.
 */
static void add_shunts(cut *out, const conductors *wires, const graph_link *line,
                       const physics *world)
{
    for (int k = 0; k < out->conductors; k++) {
        int own = has_phases(line) ? k + 1 : k; /* the phases are conductor 0, and are not cut */
        cx shunt = wires->role[own] == SHEATH ? charging_s(wires, line->length_m, world)
                                              : gesi_leakage(wires, line->length_m, world).shunt;
        out->a[k][own] = cx_add(out->a[k][own], shunt);
        out->loop_s[k][k] = cx_add(out->loop_s[k][k], shunt);
        if (wires->role[own] == SHEATH)
            out->a[k][0] = cx_sub(out->a[k][0], shunt);
    }
}

/* The terminals are those at the side of the cut, and then those at the other end. */
cut gesi_cut(const circuit *model, uint32_t link, int side, size_t lane)
{
    const graph_link *line = member_link(model, link);
    conductors wires = gesi_conductors(line, &model->run->world);
    int first = has_phases(line) ? 1 : 0, count = wires.count, near = side == MIDWAY ? 0 : side;
    cut out = {link, side, count - first, 2 * count, lane};
    INVARIANT(out.conductors >= 1 && out.conductors <= MOST_CUT && lane + out.conductors <= LANES);
    for (int j = 0; j < count; j++) {
        out.unknown[j] = model->links[link].unknown[near][j];
        out.unknown[count + j] = model->links[link].unknown[1 - near][j];
        for (int k = 0; k < out.conductors; k++) {
            cx series = cx_scale(wires.admittance[first + k][j], 1 / line->length_m);
            if (j == first + k && wires.role[j] == BARE_CONDUCTOR)
                series =
                    cx_add(series, gesi_leakage(&wires, line->length_m, &model->run->world).series);
            out.a[k][j] = series;
            out.a[k][count + j] = cx_scale(series, -1);
            if (j >= first)
                out.loop_s[k][j - first] = series;
        }
    }
    if (side != MIDWAY)
        add_shunts(&out, &wires, line, &model->run->world);
    return out;
}

void gesi_solve_cuts(excerpt *whole, cut *cuts, size_t count)
{
    gesi_excerpt_clear(whole);
    for (const cut *each = cuts; each < cuts + count; each++)
        for (int k = 0; k < each->conductors; k++)
            for (int j = 0; j < each->terminals; j++)
                gesi_excerpt_add(whole, excerpt_row(whole, each->unknown[j]), each->lane + k,
                                 each->a[k][j]);
    gesi_excerpt_solve(whole);
    /* M(k, m) = y(k, m) − Σ a(k, j)·(Z·a)(j, m), over the terminals j. */
    for (cut *each = cuts; each < cuts + count; each++) {
        for (int j = 0; j < each->terminals; j++) {
            const lanes *volts = &whole->x[excerpt_row(whole, each->unknown[j])];
            for (int k = 0; k < each->conductors; k++)
                for (int m = 0; m < each->conductors; m++)
                    each->loop_s[k][m] = cx_sub(
                        each->loop_s[k][m], cx_mul(each->a[k][j], lane_at(volts, each->lane + m)));
        }
    }
}

double gesi_loop_ohm(const cut *solved)
{
    /* A clamp induces the same voltage in every conductor, and reads the sum of their currents. */
    cx sum = {0, 0};
    for (int k = 0; k < solved->conductors; k++)
        for (int m = 0; m < solved->conductors; m++)
            sum = cx_add(sum, solved->loop_s[k][m]);
    return 1 / cx_abs(sum);
}

bool gesi_whole_excerpt(excerpt *out, const factors *ldl)
{
    bool *keep = gesi_array(ldl->size, sizeof *keep);
    *out = (excerpt){0};
    if (keep)
        memset(keep, true, ldl->size * sizeof *keep);
    bool done = keep && gesi_excerpt_new(out, ldl, keep, gesi_panel_kernels(WIDEST_VECTORS));
    free(keep);
    return done;
}
