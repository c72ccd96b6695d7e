/* Defaults that both the formulas and the options use. */
#ifndef GESI_SUPPORT_DEFAULTS_H
#define GESI_SUPPORT_DEFAULTS_H

/* The values that the procedure paper gives for what is not known. */
#define DEFAULT_LEAK_RATIO 0.03
#define DEFAULT_ELECTRODE_SOIL_OHM_M 500.0
#define DEFAULT_LV_FACTOR 2.0

#define DEFAULT_EDITION 2022

/* Of the earth return in the circuit. */
#define DEFAULT_CIRCUIT_SOIL_OHM_M 100.0
#define DEFAULT_FREQUENCY_HZ 50.0

/* Ours, for the ring of a substation in design. */
#define DEFAULT_RING_CONDUCTOR_MM 10.0

#endif
