/* Distances between places, and whether x and y are in metres. */
#include "network/graph.h"

#define EARTH_RADIUS_M 6371000.0

/* A cable's route is longer than the straight line, and a schematic drawing distorts it further.
 * Within these ratios of length to distance, x and y can still be metres. */
#define LOWEST_RATIO 0.2
#define HIGHEST_RATIO 15.0

double gesi_distance(const graph_place *a, const graph_place *b)
{
    const double radians = PI / 180;
    double east = place_value(a, PLACE_X) - place_value(b, PLACE_X);
    double north = place_value(a, PLACE_Y) - place_value(b, PLACE_Y);
    if (has_degrees(a) && has_degrees(b)) {
        double from = place_value(a, PLACE_LATITUDE), to = place_value(b, PLACE_LATITUDE);
        east = remainder(place_value(a, PLACE_LONGITUDE) - place_value(b, PLACE_LONGITUDE), 360) *
               radians * EARTH_RADIUS_M * cos(radians * (from + to) / 2);
        north = (from - to) * radians * EARTH_RADIUS_M;
    }
    return sqrt(east * east + north * north);
}

void gesi_judge_coordinates(graph *net)
{
    size_t fitting = 0, measured = 0;
    for (const graph_link *line = net->links; line < net->links + net->link_count; line++) {
        const graph_place *a = &net->places[line->end[0]], *b = &net->places[line->end[1]];
        double distance = has_degrees(a) && has_degrees(b) ? NOT_GIVEN : gesi_distance(a, b);
        measured += distance > 0;
        fitting +=
            line->length_m > LOWEST_RATIO * distance && line->length_m < HIGHEST_RATIO * distance;
    }
    net->plane_is_in_metres = 2 * fitting > measured;
}
