/* Distances between places, and whether x and y are in metres. */
#include "network/graph.h"

#define EARTH_RADIUS_M 6371000.0

/* A cable's route is longer than the straight line, and a schematic drawing distorts it further.
 * Within these ratios of length to distance, x and y can still be metres. */
#define LOWEST_RATIO 0.2
#define HIGHEST_RATIO 15.0

void gesi_offset_in_metres(const graph_place *place, const graph_place *origin, double offset[2])
{
    const double radians = PI / 180;
    double to = place_value(place, PLACE_LATITUDE), from = place_value(origin, PLACE_LATITUDE);
    double east_deg = place_value(place, PLACE_LONGITUDE) - place_value(origin, PLACE_LONGITUDE);
    offset[0] =
        remainder(east_deg, 360) * radians * EARTH_RADIUS_M * cos(radians * (from + to) / 2);
    offset[1] = (to - from) * radians * EARTH_RADIUS_M;
}

double gesi_distance(const graph_place *a, const graph_place *b)
{
    double offset[2] = {place_value(a, PLACE_X) - place_value(b, PLACE_X),
                        place_value(a, PLACE_Y) - place_value(b, PLACE_Y)};
    if (has_degrees(a) && has_degrees(b))
        gesi_offset_in_metres(a, b, offset);
    return sqrt(offset[0] * offset[0] + offset[1] * offset[1]);
}

bool gesi_length_fits(double length_m, double distance)
{
    return length_m > LOWEST_RATIO * distance && length_m < HIGHEST_RATIO * distance;
}

void gesi_judge_coordinates(graph *net)
{
    size_t fitting = 0, measured = 0;
    for (const graph_link *line = net->links; line < net->links + net->link_count; line++) {
        const graph_place *a = &net->places[line->end[0]], *b = &net->places[line->end[1]];
        double distance = has_degrees(a) && has_degrees(b) ? NOT_GIVEN : gesi_distance(a, b);
        measured += distance > 0;
        fitting += gesi_length_fits(line->length_m, distance);
    }
    net->plane_is_in_metres = 2 * fitting > measured;
}
