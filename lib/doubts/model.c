/* Input that contradicts what a job computed from the rest of it. */
#include "doubts/rules.h"

#include "formulas/formulas.h"

/* A declared value may lower K_i by this factor, through rounding or other choices of neighbours.
 */
#define DECLARED_TOLERANCE 1.05

/* A declared current may be this many times what the circuit draws, or this many times less. */
#define MOST_ABOVE_CIRCUIT 3.0
#define MOST_BELOW_CIRCUIT 5.0

/* A reading with the bonds in place may be this many times the model's impedance. */
#define MOST_ABOVE_MODEL 2.0

/* K_i, from the five values in the order of their columns. */
static double factor_of(const double *values)
{
    double k_i = NOT_GIVEN;
    ges_interconnection_factor(values[1], values[2], values[3], (int32_t)values[0],
                               (ges_interconnection)values[4], &k_i);
    return k_i;
}

/* Each declared value is tried alone in the formula. A lower K_i is the unsafe side. */
static void check_declarations(inquiry *ask, uint32_t p, const derived_values *derived)
{
    double values[] = {derived->position, derived->r_earth_mean_ohm, derived->corrected_length_m,
                       derived->section_mm2, derived->interconnection};
    double k_i = factor_of(values);
    for (place_field column = PLACE_POSITION; column <= PLACE_INTERCONNECTION; column++) {
        const char *const *words = gesi_place_schema.fields[column].keywords;
        double *slot = &values[column - PLACE_POSITION], of_cables = *slot;
        *slot = given_or(place_value(&ask->net->places[p], column), of_cables);
        if (DECLARED_TOLERANCE * factor_of(values) < k_i)
            gesi_doubt_place(ask, p, column,
                             "The row declares %s, but the cables give %s, which is less "
                             "favourable. The declared value was used. If this column means "
                             "something else in your table, map it to \"ignore\".",
                             words ? words[(int)*slot] : NUMBER(*slot),
                             words ? words[(int)of_cables] : DIGITS(of_cables, 4));
        *slot = of_cables;
    }
}

void gesi_find_disagreeing_declarations(inquiry *ask)
{
    const graph *net = ask->net;
    for (uint32_t i = 0; ask->model->derived && i < net->place_count; i++)
        if (net->places[net->place_order[i]].kind == PLACE_MV_LV)
            check_declarations(ask, net->place_order[i], &ask->model->derived[net->place_order[i]]);
}

void gesi_find_disagreeing_currents(inquiry *ask)
{
    const graph *net = ask->net;
    for (uint32_t i = 0; ask->model->busbar_fault_a && i < net->place_count; i++) {
        uint32_t p = net->place_order[i];
        double drawn_a = ask->model->busbar_fault_a[p], declared_a = net->places[p].fault_current_a;
        if (declared_a > MOST_ABOVE_CIRCUIT * drawn_a || drawn_a > MOST_BELOW_CIRCUIT * declared_a)
            gesi_doubt_place(ask, p, PLACE_FAULT_CURRENT,
                             "The fault current is %s A, but the cables, the neutral and "
                             "extra_capacitance_uf of this system give %s A. Check these values. "
                             "The circuit of an assessment takes the higher current.",
                             NUMBER(declared_a), DIGITS(drawn_a, 3));
    }
}

void gesi_find_readings_above_model(inquiry *ask)
{
    const graph *net = ask->net;
    for (uint32_t i = 0; ask->model->z_earth_ohm && i < net->place_count; i++) {
        uint32_t p = net->place_order[i];
        double reading_ohm = place_value(&net->places[p], PLACE_R_TOTAL),
               model_ohm = ask->model->z_earth_ohm[p];
        if (reading_ohm > MOST_ABOVE_MODEL * model_ohm)
            gesi_doubt_place(
                ask, p, PLACE_R_TOTAL,
                "The reading with all bonds in place is %s Ω, but the model gives %s "
                "Ω. A bond is probably broken. Check the continuity of the sheaths and "
                "neutrals at this place.",
                NUMBER(reading_ohm), DIGITS(model_ohm, 2));
    }
}

void gesi_find_suspect_bonds(inquiry *ask)
{
    const graph *net = ask->net;
    for (uint32_t i = 0; ask->model->loop_ohm && i < net->link_count; i++) {
        uint32_t index = net->link_order[i];
        double reading_ohm = net->links[index].clamp_reading_ohm;
        bool over_range = is_over_range(&net->links[index]);
        if (is_suspect(&net->links[index], ask->model->loop_ohm[index]))
            gesi_doubt_link(ask, index, LINK_CLAMP_READING,
                            "The clamp reads %s%s, but the model gives %s Ω. This bond, or another "
                            "one in its loop, is probably broken, so an assessment counts it as "
                            "lost. Repair it and measure again.",
                            over_range ? "an open loop" : NUMBER(reading_ohm),
                            over_range ? "" : " Ω", DIGITS(ask->model->loop_ohm[index], 3));
    }
}
