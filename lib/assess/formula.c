/* The procedure of Colella and Pons at each substation: its figures, and its two conditions. */
#include "assess/assess.h"

#include "assess/spans.h"

static derived_values derive(const graph_place *place, const neighbourhood *around,
                             uint32_t interconnection)
{
    derived_values derived = {place->position, NOT_GIVEN, NOT_GIVEN, NOT_GIVEN, interconnection};
    if (around->count == NEIGHBOURS) {
        derived.r_earth_mean_ohm = around->r_earth_mean_ohm;
        ges_corrected_length(around->mean_span_m, around->longest_span_m,
                             &derived.corrected_length_m);
        derived.section_mm2 = around->section_mm2 > 0 ? around->section_mm2 : SMALL_SECTION_MM2;
    }
    return derived;
}

/* Takes what the row gives in place of what the cables would. */
static void gather_inputs(finding *row, const graph_place *place, const derived_values *derived)
{
    row->id = place->id;
    row->r_earth_ohm = place->r_earth_ohm;
    row->r_earth_source = place->r_earth_source;
    row->fault_current_a = place->fault_current_a;
    row->touch_voltage_v = place->touch_voltage_v;
    row->position = (uint32_t)given_or(place_value(place, PLACE_POSITION), derived->position);
    row->interconnection =
        (uint32_t)given_or(place_value(place, PLACE_INTERCONNECTION), derived->interconnection);
    row->r_earth_mean_ohm =
        given_or(place_value(place, PLACE_R_EARTH_MEAN), derived->r_earth_mean_ohm);
    row->corrected_length_m =
        given_or(place_value(place, PLACE_CORRECTED_LENGTH), derived->corrected_length_m);
    row->section_mm2 = given_or(place_value(place, PLACE_SECTION), derived->section_mm2);
}

/* A formula refuses an input that is not given and leaves its result alone, so each figure appears
 * exactly when it can be computed. */
static void compute_figures(finding *row)
{
    row->k_i = row->r_pct = row->epr_v = row->r_earth_max_ohm = NOT_GIVEN;
    ges_interconnection_factor(row->r_earth_mean_ohm, row->corrected_length_m, row->section_mm2,
                               (int32_t)row->position, (ges_interconnection)row->interconnection,
                               &row->k_i);
    ges_max_earth_resistance(row->k_i, row->fault_current_a, row->touch_voltage_v,
                             &row->r_earth_max_ohm);
    ges_reduction_factor(row->k_i, row->r_earth_ohm, &row->r_pct);
    ges_earth_potential_rise(row->r_earth_ohm, row->r_pct, row->fault_current_a, &row->epr_v);
}

uint32_t gesi_failed_conditions(double r_earth_ohm, double r_earth_max_ohm, double r_limit_ohm)
{
    /* Written so that an R_EM that could not be computed fails. */
    return (r_earth_max_ohm >= r_limit_ohm ? 0 : GES_REASON_WEAK_INTERCONNECTION) |
           (r_earth_ohm > r_earth_max_ohm ? GES_REASON_EARTH_TOO_HIGH : 0);
}

static void decide(finding *row, double r_limit_ohm)
{
    if (row->reasons) {
        row->verdict = GES_VERDICT_NOT_APPLICABLE;
        return;
    }
    row->reasons = gesi_failed_conditions(row->r_earth_ohm, row->r_earth_max_ohm, r_limit_ohm);
    if (row->reasons)
        row->verdict = GES_VERDICT_NOT_MEMBER;
    else
        row->verdict = given(row->r_earth_ohm) ? GES_VERDICT_MEMBER : GES_VERDICT_DESIGN;
}

bool gesi_apply_formula(assessment *job)
{
    const graph *net = job->net;
    search *finder = gesi_search_new(net);
    bool done = finder != NULL, declared = false;
    for (uint32_t i = 0; i < job->row_count && !is_worksheet(net); i++)
        declared |= declares_values(&net->places[job->rows[i]]);
    if (declared) {
        job->derived = gesi_array(net->place_count, sizeof *job->derived);
        done = done && job->derived;
    }
    for (uint32_t p = 0; done && p < net->place_count; p++) {
        finding *row = &job->findings[p];
        neighbourhood around;
        if (net->places[p].kind != PLACE_MV_LV)
            continue;
        done = gesi_search_neighbours(finder, p, &around);
        if (around.count < NEIGHBOURS && !is_worksheet(net))
            row->reasons |= GES_REASON_TOO_FEW_NEIGHBOURS;
        for (uint32_t i = 0; i < around.count; i++)
            if (net->places[around.nearest[i].place].r_earth_source == EARTH_ASSUMED)
                row->basis |= BASIS_ASSUMED_R_EARTH;
        if (around.count == NEIGHBOURS && around.section_mm2 == 0 &&
            !given(place_value(&net->places[p], PLACE_SECTION)))
            row->warnings |= WARN_SECTION_ASSUMED;
        derived_values derived = derive(&net->places[p], &around, row->interconnection);
        if (job->derived)
            job->derived[p] = derived;
        gather_inputs(row, &net->places[p], &derived);
        compute_figures(row);
        decide(row, job->r_limit_ohm);
    }
    gesi_search_free(finder);
    return done;
}
