#include <ges/ges.h>
#include <stdio.h>
int main(void)
{
    double k_i, r_max; /* neighbours of 5 ohm, 238 m apart, 185 mm2, first on the feeder */
    if (ges_interconnection_factor(5, 238, 185, 1, GES_INTERCONNECTION_NONE, &k_i) ||
        ges_max_earth_resistance(k_i, 284 /* A */, 220 /* V */, &r_max))
        return 1;
    printf("K_i = %.1f, R_EM = %.2f ohm\n", k_i, r_max); /* K_i = 70.2, R_EM = 1.64 ohm */
}
