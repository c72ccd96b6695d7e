/* An assessment, and the steps that fill it. */
#ifndef GESI_ASSESS_ASSESS_H
#define GESI_ASSESS_ASSESS_H

#include "doubts/doubts.h"
#include "formulas/formulas.h"

#include <ges/assess.h>

enum { SMALLEST_AREA = 10, REASONS = 8 };

/* The reasons of GES_VERDICT_NOT_APPLICABLE. */
enum { UNMET_REQUIREMENTS = GES_REASON_WEAK_INTERCONNECTION - 1 };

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
    BASIS_ASSUMED_R_EARTH = 8
} basis_flag;

/* All that is known of one MV/LV substation. A figure that could not be computed is NOT_GIVEN. */
typedef struct {
    const char *id, *feeder;
    uint32_t verdict, reasons, warnings, basis, depth;
    uint32_t area, position;                  /* 0 for none */
    uint32_t interconnection, r_earth_source; /* NONE for none */
    double r_earth_ohm, r_earth_mean_ohm, corrected_length_m, section_mm2;
    double k_i, r_pct, fault_current_a, touch_voltage_v, epr_v, r_earth_max_ohm;

    /* The circuit's highest EPR; and the fault that comes nearest to its own touch voltage. */
    uint32_t check, confirmed;
    double circuit_epr_v, circuit_r_pct, circuit_limit_pct, circuit_limit_v;
    const char *circuit_fault_at;

    /* Each alone would pass the two conditions; the ring is for a substation in design. */
    double remedy_fault_current_a, remedy_fault_duration_s, remedy_r_earth_ohm,
        remedy_ring_diameter_m;
    uint32_t remedy_interconnection; /* a bit for each ges_interconnection */
    uint32_t belgian;                /* an opinion */
    const char *remedy;              /* in words; set only while its row is written */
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
    reading *readings;
    uint32_t reading_count;
    finding *findings; /* by place; of other places only a joint's area counts */
    uint32_t *rows;    /* the MV/LV substations, in the user's order */
    uint32_t row_count, area_count;
    obstacle *obstacles;
    size_t obstacle_count, obstacle_capacity;
    bonded_network *bonded;
    uint32_t bonded_count;
    double settings[RESULT_OPTIONS];
    double r_limit_ohm;
    int32_t edition;
    bool mixed_feeders;
    notes departures; /* from the published method, and what was declared or assumed */
    notes unchecked, circuit_assumptions;
} assessment;

extern const result_kind gesi_assessment_kind;
extern const char *const gesi_verdict_words[],
    *const gesi_reason_words[], *const gesi_check_words[], *const gesi_warning_words[],
                                                               *const gesi_earth_source_words[];

/* Each returns false if memory runs out. */
bool gesi_check_requirements(assessment *job);
bool gesi_find_interconnections(assessment *job);
bool gesi_form_areas(assessment *job);
bool gesi_give_second_opinion(assessment *job);

void gesi_find_remedies(assessment *job);

static inline bool has_remedy(const finding *row)
{
    return given(row->remedy_fault_current_a) || given(row->remedy_ring_diameter_m);
}

/* One sentence, for a place that has a remedy. */
void gesi_put_remedy(buffer *out, const assessment *job, uint32_t place);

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

/* Also raises the doubts that need the model, and confirms members. Returns false on an error.
 * Missing data is not an error: those rows stay unchecked. */
bool gesi_check_with_circuit(assessment *job, const ges_options *options, notes *warnings,
                             problems *found);

/* One sentence without a line end; false if no member is disputed. */
bool gesi_put_disputed(buffer *out, const assessment *job);
void gesi_put_check_summary(buffer *out, const assessment *job);

/* Lists the readings that the model can be compared with. `z_earth_ohm` is by place. */
bool gesi_compare_readings(assessment *job, const double *z_earth_ohm);
void gesi_put_readings_summary(buffer *out, const assessment *job);

void gesi_add_warnings(assessment *job, notes *warnings);
void gesi_put_summary(buffer *out, const assessment *job);
void gesi_add_assessment_tables(ges_result *result, const assessment *job);

#endif
