/** @file
 * Measurements on buried metal near substations.
 */
#ifndef GES_SURVEY_H
#define GES_SURVEY_H

#include <ges/result.h>

GES_BEGIN_DECLS

/** Classes each object of a survey and bounds its resistance to earth.
 *
 * Table 1 of the result holds the statistics. The manual lists the columns.
 *
 * @param survey       One row per object, with an `id` and a reading or a status.
 * @param options      May be NULL.
 * @param[out] result  One row per object. Yours; release with ges_result_free().
 * @param[out] error   See ges.h.
 * @threads Safe.
 * @since 1.0
 */
GES_API ges_status ges_table_survey(const ges_table *survey, const ges_options *options,
                                    ges_result **result, ges_error **error);

GES_END_DECLS

#endif
