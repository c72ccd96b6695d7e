/** @file
 * Earth faults in the circuit model.
 *
 * Both calls need the electrical data of every link and station that a fault can reach, and fail
 * with the place of what is missing. The manual describes the model and the columns.
 */
#ifndef GES_SIMULATE_H
#define GES_SIMULATE_H

#include <ges/network.h>
#include <ges/result.h>

GES_BEGIN_DECLS

/** Solves an earth fault at every supplied MV/LV substation.
 *
 * The option `transfer` = `no` leaves out the EPR that each takes from the others, which is the
 * costly part. `threads` and ges_options_set_progress() apply.
 *
 * @param network      Not changed.
 * @param options      May be NULL.
 * @param[out] result  One row per MV/LV substation, in the order they were added. Yours; release
 *                     with ges_result_free().
 * @param[out] error   See ges.h.
 * @threads Safe.
 * @since 1.0
 */
GES_API ges_status ges_network_simulate(const ges_network *network, const ges_options *options,
                                        ges_result **result, ges_error **error);

/** Solves one earth fault, and gives every voltage and current of the earthing network.
 *
 * With the option `second_fault` it is a double earth fault, whose other place is that substation.
 *
 * @param network      Not changed.
 * @param id           A supplied MV/LV substation, or since 1.1 a station, for its HV fault.
 * @param options      May be NULL.
 * @param[out] result  One row per electrode and conductor that links connect to it. Yours; release
 *                     with ges_result_free().
 * @param[out] error   See ges.h.
 * @threads Safe.
 * @since 1.0
 */
GES_API ges_status ges_network_simulate_fault(const ges_network *network, const char *id,
                                              const ges_options *options, ges_result **result,
                                              ges_error **error);

GES_END_DECLS

#endif
