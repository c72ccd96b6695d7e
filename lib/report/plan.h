/* The plans in the report of electrodes. */
#ifndef GESI_REPORT_PLAN_H
#define GESI_REPORT_PLAN_H

#include "field/job.h"

/* The surface potential around all electrodes, with the worst step. */
void gesi_put_potential_plan(buffer *out, const field_job *job, size_t threads);

/* The touch voltage within reach of one electrode, with its worst point. */
void gesi_put_touch_plan(buffer *out, const field_job *job, uint32_t electrode, size_t threads);

#endif
