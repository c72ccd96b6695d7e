/* Solves the electrodes of a folder without the search for touch and step, and then again on a far
 * finer mesh. Prints the seconds, the resistance and that converged resistance. */
#include "field/solve.h"

#include <ges/ges.h>
#include <stdio.h>
#include <time.h>

static double now(void)
{
    struct timespec time;
    (void)timespec_get(&time, TIME_UTC);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static ges_table *read_table(const char *folder, const char *name)
{
    static char path[4096], text[1 << 16];
    ges_table *table = NULL;
    (void)snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "rb");
    if (file) {
        ges_table_read_csv(name, text, fread(text, 1, sizeof text, file), &table, NULL);
        (void)fclose(file);
    }
    return table;
}

static double solve(const designs *input, layers soil, double wanted_change)
{
    field_solution job = {input, NONE, soil, 2, &(progress){0}, wanted_change};
    double ohm = gesi_solve_field(&job, &(problems){0}) ? job.ohm[0] : NAN;
    gesi_field_free(&job);
    return ohm;
}

int main(int argc, char **argv)
{
    ges_table *parts = argc == 2 ? read_table(argv[1], "electrodes.csv") : NULL;
    ges_table *ground = parts ? read_table(argv[1], "soil.csv") : NULL;
    designs input = {0};
    layers soil;
    notes warnings = {0};
    problems found = {0};
    if (!ground || !gesi_read_designs(&input, parts, NULL, &warnings, &found) ||
        !gesi_read_layers(&soil, ground, NULL, &warnings, &found))
        return 1;
    double best = INFINITY, ohm = 0;
    for (int k = 0; k < 5; k++) {
        double start = now();
        ohm = solve(&input, soil, 0);
        best = fmin(best, now() - start);
    }
    printf("%.5f %.6f %.6f\n", best, ohm, solve(&input, soil, 3e-4));
    return 0;
}
