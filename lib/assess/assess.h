/* An assessment, and the steps that fill it. */
#ifndef GESI_ASSESS_ASSESS_H
#define GESI_ASSESS_ASSESS_H

#include "circuit/sweep.h"

#include <ges/assess.h>

enum { SMALLEST_AREA = 10, REASONS = 13 };

typedef enum {
    WARN_OUTSIDE_FITTED_RANGE = 1,
    WARN_LENGTHS_IN_KM = 2,
    WARN_SECTION_ASSUMED = 4
} warning_flag;

/* What a verdict rests on besides the published procedure and the topology. */
typedef enum {
    BASIS_DECLARED = 1,
    BASIS_MIXED_FEEDERS = 2,
    BASIS_R_LIMIT_CHANGED = 4,
    BASIS_ASSUMED_R_EARTH = 8,
    BASIS_CIRCUIT_METHOD = 16,
    BASIS_HV_FAULT_LEFT_OUT = 32,
    BASIS_COUPLING_LEFT_OUT = 64,
    BASIS_ASSUMED_SOIL = 128,
    BASIS_ASSUMED_R_SHEATH = 256
} basis_flag;

/* What EN 50522 leaves to do at a substation. */
typedef enum { ROUTE_GES, ROUTE_TWICE_LIMIT, ROUTE_MEASURES_M, ROUTE_TOUCH_VOLTAGE, ROUTES } route;

/* All that is known of one MV/LV substation. A figure that could not be computed is NOT_GIVEN. */
typedef struct {
    const char *id, *feeder;
    uint32_t verdict, reasons, warnings, basis, depth;
    uint32_t area, position;                  /* 0 for none */
    uint32_t interconnection, r_earth_source; /* NONE for none */
    double r_earth_ohm, r_earth_mean_ohm, corrected_length_m, section_mm2;
    double k_i, r_pct, fault_current_a, touch_voltage_v, epr_v, r_earth_max_ohm;

    /* The circuit's highest EPR; and the fault that comes nearest to its own touch voltage. */
    uint32_t check, confirmed, route; /* the route is NONE where it is not known */
    bool is_lower_bound;              /* only its own fault was solved */
    double circuit_epr_v, circuit_r_pct, circuit_limit_pct, circuit_limit_v;
    const char *circuit_fault_at;

    /* Any one of these changes would make it pass. The ring is for a substation in design. */
    double remedy_fault_current_a, remedy_fault_duration_s, remedy_r_earth_ohm,
        remedy_ring_diameter_m, remedy_hv_fault_duration_s, remedy_double_fault_duration_s;
    bool passes_if_insulated;        /* with the sheaths insulated at the stations */
    uint32_t remedy_interconnection; /* a bit for each ges_interconnection */
    uint32_t belgian;                /* an opinion */
} finding;

typedef enum { OPINION_NOT_CHECKED, OPINION_NOT_MET, OPINION_MET, OPINION_PARTLY_MET } opinion;

/* What bonded links join, as the Belgian criterion sees it. */
typedef struct {
    const char *id; /* its lowest substation */
    uint32_t belgian, substations, substations_met, largest_group, other_parts;
    double cable_m, section_mm2, span_limit_m, earthing_length_m, other_mean_m;
} bonded_network;

/* A cable or a station that keeps substations out. */
typedef struct {
    uint32_t reason;
    const char *id, *from, *to;
    uint32_t row, index; /* of a link, or for the neutral of a place */
} obstacle;

/* A reading with all bonds in place, beside the impedance that the circuit model gives there. */
typedef struct {
    const char *id;
    double r_total_ohm, z_earth_ohm, ratio;
} reading;

typedef struct {
    graph *net;
    doubts raised;
    derived_values *derived; /* by place; NULL unless a row of a network declares such a value */
    double *loop_ohm; /* by link: what its clamp should read; NULL unless a link has a reading */
    reading *readings;
    uint32_t reading_count;
    finding *findings;      /* by place; for a joint or a station, only `area` is set */
    fault_details *details; /* by place; may be NULL */
    uint32_t *rows;         /* the MV/LV substations, in the user's order */
    uint32_t row_count, area_count;
    obstacle *obstacles;
    size_t obstacle_count, obstacle_capacity;
    bonded_network *bonded;
    uint32_t bonded_count;
    double settings[RESULT_OPTIONS];
    double r_limit_ohm;
    int32_t edition;
    bool mixed_feeders, by_circuit;

    /* Stations, by the faults that their rows give or lack. */
    sample with_hv_fault, without_hv_fault, with_double_faults, without_double_faults;
    notes departures; /* from the published method, and what was declared or assumed */
    notes unchecked, circuit_assumptions;
} assessment;

extern const result_kind gesi_assessment_kind;

/* The keywords of the result columns, by value or by bit. */
extern const char *const gesi_verdict_words[];
extern const char *const gesi_reason_words[];
extern const char *const gesi_check_words[];
extern const char *const gesi_warning_words[];
extern const char *const gesi_earth_source_words[];
extern const char *const gesi_route_words[];

/* Each returns false if memory runs out. */
bool gesi_check_requirements(assessment *job);
bool gesi_find_interconnections(assessment *job);
bool gesi_apply_formula(assessment *job);
bool gesi_form_areas(assessment *job);
bool gesi_give_second_opinion(assessment *job);
bool gesi_add_obstacle(assessment *job, obstacle found);

/* Lists the stations by their faults, and marks the substations that an HV fault which is not
 * solved would reach. Under the circuit method those stations are obstacles. */
bool gesi_find_left_out_faults(assessment *job);

/* The verdicts of the circuit method, in place of the formula's. */
void gesi_decide_by_circuit(assessment *job);

/* The remedies of the formula, and under either method the ring of a substation in design. */
void gesi_find_remedies(assessment *job);

/* Solves the network again with each remedy that needs it. Returns false on an error. */
bool gesi_find_circuit_remedies(assessment *job, const sweep *solved, const ges_options *options,
                                problems *found);

/* To four digits, so that a figure still passes when it is typed back in. */
double gesi_rounded_down(double value);

static inline bool has_remedy(const finding *row)
{
    return given(row->remedy_fault_current_a) || given(row->remedy_fault_duration_s) ||
           given(row->remedy_r_earth_ohm) || given(row->remedy_ring_diameter_m) ||
           given(row->remedy_hv_fault_duration_s) || given(row->remedy_double_fault_duration_s) ||
           row->passes_if_insulated;
}

/* NULL unless the circuit gave more than its MV figures for this place. */
static inline const fault_details *details_of(const assessment *job, uint32_t place)
{
    return job->details && job->details[place].solved ? &job->details[place] : NULL;
}

/* Without soil coupling, the EPR of an HV fault can be many times too low. */
static inline bool has_uncoupled_hv_fault(const assessment *job, uint32_t place)
{
    const fault_details *details = details_of(job, place);
    return job->findings[place].basis & BASIS_COUPLING_LEFT_OUT && details &&
           given(details->highest_v[FAULT_HV]);
}

static inline double ring_soil_ohm_m(const graph_place *place)
{
    return given_or(place_value(place, PLACE_SOIL), DEFAULT_ELECTRODE_SOIL_OHM_M);
}

static inline double ring_conductor_mm(const graph_place *place)
{
    return given_or(place_value(place, PLACE_RING_CONDUCTOR), DEFAULT_RING_CONDUCTOR_MM);
}

/* The GES_REASON bits of the procedure's two conditions. */
uint32_t gesi_failed_conditions(double r_earth_ohm, double r_earth_max_ohm, double r_limit_ohm);

static inline bool declares_values(const graph_place *place)
{
    bool any = false;
    for (place_field column = PLACE_POSITION; column <= PLACE_INTERCONNECTION; column++)
        any |= given(place_value(place, column));
    return any;
}

static inline bool is_disputed(const finding *row)
{
    return row->verdict == GES_VERDICT_MEMBER && row->check == GES_CHECK_EXCEEDS_LIMIT;
}

/* Solves the circuit, and fills its figures and `check`. Returns false on an error. Missing data is
 * not an error: those rows stay unchecked. Free the sweep in any case. */
bool gesi_check_with_circuit(assessment *job, sweep *faults, const ges_options *options,
                             notes *warnings, problems *found);

/* For a place that names a design: the current by which the design's touch and step voltages are to
 * be scaled. NOT_GIVEN if the circuit gave no figure. */
double gesi_design_current_a(const assessment *job, uint32_t place);

/* Fills `confirmed` and `route`, once the verdicts, the doubts and `basis` are final. */
void gesi_confirm_members(assessment *job);

/* Lists the readings that the model can be compared with. `z_earth_ohm` is by place. */
bool gesi_compare_readings(assessment *job, const double *z_earth_ohm);

/* The range that the formula was fitted to, narrowed to where the circuit model bears it out. */
#define SHORTEST_FITTED_M 50.0
#define LONGEST_FITTED_M 600.0
#define HIGHEST_FITTED_R_PCT 100.0
#define LOWEST_FITTED_MEAN_OHM 3.0
#define HIGHEST_FITTED_SHEATH_OHM_KM 1.8

/* Completes `warnings` and `basis` of every row. Returns false if memory runs out. */
bool gesi_flag_rows(assessment *job);

void gesi_add_assessment_tables(ges_result *result, const assessment *job);

#endif
