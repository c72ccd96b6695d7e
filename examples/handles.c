/* Builds a synthetic feeder through the handles, as asset-management software would, and asks
 * what resistance to earth its planned last substation must reach. */
#include <ges/ges.h>
#include <stdbool.h>
#include <stdio.h>

enum { SUBSTATIONS = 16 };

static bool build_feeder(ges_network *network, ges_error **error)
{
    ges_substation *place;
    ges_cable *cable;
    if (ges_network_add_substation(network, "S0", &place, error) ||
        ges_substation_set_text(place, "kind", "hv_mv", error) ||
        ges_substation_set_number(place, "r_earth_ohm", 1, error) ||
        ges_substation_set_number(place, "voltage_kv", 22, error) ||
        ges_substation_set_text(place, "neutral", "isolated", error) ||
        ges_substation_set_number(place, "fault_current_a", 120, error) ||
        ges_substation_set_number(place, "fault_duration_s", 0.5, error))
        return false;
    for (int i = 1; i <= SUBSTATIONS; i++) {
        char previous[16], id[16];
        (void)snprintf(previous, sizeof previous, "S%d", i - 1);
        (void)snprintf(id, sizeof id, "S%d", i);
        if (ges_network_add_substation(network, id, &place, error) ||
            (i < SUBSTATIONS && ges_substation_set_number(place, "r_earth_ohm", 8, error)) ||
            ges_network_add_cable(network, NULL, previous, id, 250, &cable, error) ||
            ges_cable_set_text(cable, "type", "Cu150", error) ||
            (i == 1 && ges_cable_set_text(cable, "sheath_isolated_at", "from", error)))
            return false;
    }
    return true;
}

/* Only a confirmed member may go without touch-voltage measurements. The verdict is not enough. */
static size_t count_confirmed(const ges_result *result)
{
    size_t count = 0;
    for (size_t row = 0; row < ges_result_count_rows(result); row++) {
        int32_t confirmed;
        count += ges_result_get_confirmed(result, row, &confirmed) == GES_OK && confirmed;
    }
    return count;
}

int main(void)
{
    ges_network *network = NULL;
    ges_result *result = NULL;
    ges_error *error = NULL;
    size_t row;
    double target_ohm;
    bool done = ges_network_new(&network) == GES_OK && build_feeder(network, &error) &&
                ges_network_assess(network, NULL, &result, &error) == GES_OK &&
                ges_result_find_row(result, "S16", &row) == GES_OK &&
                ges_result_get_number(result, row, "r_earth_max_ohm", &target_ohm) == GES_OK;
    if (done)
        printf("%sContinuity checks are enough at %zu substations. S16 must reach %.1f ohm.\n",
               ges_result_get_summary(result), count_confirmed(result), target_ohm);
    for (size_t i = 0; i < ges_error_count_problems(error); i++)
        (void)fprintf(stderr, "%s\n", ges_error_get_message(error, i));
    ges_error_free(error);
    ges_result_free(result);
    ges_network_free(network);
    return done ? 0 : 1;
}
