/** @file
 * Electrodes from their geometry: resistances, and touch and step voltages.
 */
#ifndef GES_ELECTRODES_H
#define GES_ELECTRODES_H

#include <ges/result.h>

GES_BEGIN_DECLS

/** Solves the field of thin conductors in soil of one or two layers.
 *
 * The option `current_a` flows into the electrode that the option `energised` names, and the others
 * float. The soil is that of the option `soil_resistivity_ohm_m`, else of `soil`, else of
 * `sounding`. One of the three is needed.
 *
 * @param electrodes   One row for each wire, rod, ring or grid.
 * @param soil         One row for each layer. May be NULL.
 * @param sounding     Wenner readings, to which two layers are fitted. May be NULL.
 * @param points       Where to give the surface potential. NULL gives a raster.
 * @param options      May be NULL.
 * @param[out] result  One row per electrode, and the tables `mutual`, `surface` and `soil`. Yours;
 *                     release with ges_result_free().
 * @param[out] error   See ges.h.
 * @threads Safe.
 * @since 1.1
 */
GES_API ges_status ges_table_solve_electrodes(const ges_table *electrodes, const ges_table *soil,
                                              const ges_table *sounding, const ges_table *points,
                                              const ges_options *options, ges_result **result,
                                              ges_error **error);

GES_END_DECLS

#endif
