/** @file
 * Which bonds keep a network safe, and what a clamp around each should read.
 */
#ifndef GES_INSPECT_H
#define GES_INSPECT_H

#include <ges/network.h>
#include <ges/result.h>

GES_BEGIN_DECLS

/** Finds for each bond its loop impedance, who is at risk if it is lost, and its highest current.
 *
 * The faults are those of the circuit method, without soil coupling. A link that has a
 * `clamp_reading_ohm` is also marked as expected or as suspect.
 *
 * @param network      Not changed. It needs cables.
 * @param options      May be NULL.
 * @param[out] result  One row per bonded link, in the order they were added. Its table `ranked` has
 *                     the same rows with the worst first. Yours; release with ges_result_free().
 * @param[out] error   See ges.h.
 * @threads Safe.
 * @since 1.1
 */
GES_API ges_status ges_network_inspect(const ges_network *network, const ges_options *options,
                                       ges_result **result, ges_error **error);

GES_END_DECLS

#endif
