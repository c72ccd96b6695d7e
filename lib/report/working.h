/* The working that opens under a substation's row, for each method. */
#ifndef GESI_REPORT_WORKING_H
#define GESI_REPORT_WORKING_H

#include "assess/spans.h"
#include "report/report.h"

#define R_E "R<sub>E</sub>"
#define R_MEAN "R<sub>Em</sub>"
#define R_MAX "R<sub>EM</sub>"
#define K_I "K<sub>i</sub>"
#define U_TP "U<sub>Tp</sub>"
#define I_F "I<sub>F</sub>"

/* Each writes a table, and then opens a list of steps. */
void gesi_put_formula_working(buffer *out, const assessment *job, uint32_t place,
                              const neighbourhood *around);
void gesi_put_circuit_working(buffer *out, const assessment *job, uint32_t place);

/* Steps that both have. */
void gesi_put_earth_step(buffer *out, const graph_place *place);
void gesi_put_deciding_step(buffer *out, const assessment *job, uint32_t place);

/* A keyword, or a list of flags, with spaces for its underscores. */
void gesi_put_words(buffer *out, const char *keyword);
void gesi_put_flags(buffer *out, uint32_t flags, const char *const *words);

#endif
