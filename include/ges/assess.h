/** @file
 * Which substations form a Global Earthing System.
 *
 * The getters here return ::GES_ERROR_UNSUPPORTED for a result that is not an assessment. Figures
 * come from ges_result_get_number().
 */
#ifndef GES_ASSESS_H
#define GES_ASSESS_H

#include <ges/network.h>
#include <ges/result.h>

GES_BEGIN_DECLS

/** What the chosen method says of a substation. Zero is never "member". */
typedef enum ges_verdict {
    GES_VERDICT_NOT_APPLICABLE = 0, /**< A requirement of the method is not met. */
    GES_VERDICT_NOT_MEMBER = 1,     /**< It fails a condition, or its group is too small. */
    GES_VERDICT_DESIGN = 2,         /**< R_E is unknown; R_EM is the designer's target. */
    GES_VERDICT_MEMBER = 3          /**< It belongs to a GES. */
} ges_verdict;

/** Why a substation is not a member: bits that combine. */
typedef enum ges_reason {
    GES_REASON_NOT_SUPPLIED = 1,          /**< No closed phases lead to a station. */
    GES_REASON_OVERHEAD_IN_FEEDER = 2,    /**< Its feeder has an overhead line. */
    GES_REASON_NEUTRAL_NOT_ISOLATED = 4,  /**< The MV neutral is earthed. */
    GES_REASON_BONDED_TO_HV = 8,          /**< Bonded links lead to an HV/MV station. */
    GES_REASON_TOO_FEW_NEIGHBOURS = 16,   /**< Spans reach fewer than ten with a known R_E. */
    GES_REASON_WEAK_INTERCONNECTION = 32, /**< R_EM is below R_Lim. */
    GES_REASON_EARTH_TOO_HIGH = 64,       /**< R_E is above R_EM. */
    GES_REASON_AREA_TOO_SMALL = 128,      /**< It passes, but in a group of fewer than ten. */

    /* The circuit method also gives these. */
    GES_REASON_CIRCUIT_DATA_MISSING = 256, /**< The summary names the data. @since 1.1 */
    GES_REASON_HV_FAULT_UNKNOWN = 512,     /**< It is bonded to a station without one. @since 1.1 */
    GES_REASON_MV_FAULT_TOO_HIGH = 1024,   /**< An MV fault exceeds its limit. @since 1.1 */
    GES_REASON_HV_FAULT_TOO_HIGH = 2048,   /**< An HV fault exceeds its limit. @since 1.1 */
    GES_REASON_DOUBLE_FAULT_TOO_HIGH = 4096 /**< A double fault exceeds its limit. @since 1.1 */
} ges_reason;

/** What the circuit model says of a substation, whatever its verdict.
 *
 * A member with ::GES_CHECK_EXCEEDS_LIMIT is **disputed**: never show it as a plain member.
 */
typedef enum ges_check {
    GES_CHECK_NOT_CHECKED = 0,        /**< Data are missing or the check is off. */
    GES_CHECK_EXCEEDS_LIMIT = 1,      /**< Some fault raises its EPR above the touch voltage. */
    GES_CHECK_FORMULA_OPTIMISTIC = 2, /**< Within the limit, but r is above the formula's. */
    GES_CHECK_WITHIN_LIMIT = 3        /**< Neither. */
} ges_check;

/** Applies the procedure to every MV/LV substation, and checks it against the circuit model.
 *
 * With the option `method` set to `circuit`, every voltage comes from the circuit model instead.
 * That is an extension of the published procedure, and it applies to any network with cables.
 *
 * A network without cables is a worksheet: each substation then gives the values that cables
 * would, and the requirements for use count as declared.
 *
 * @param network      Not changed.
 * @param options      May be NULL.
 * @param[out] result  One row per MV/LV substation, in the order they were added. Yours; release
 *                     with ges_result_free().
 * @param[out] error   See ges.h.
 * @threads Safe.
 * @since 1.0
 */
GES_API ges_status ges_network_assess(const ges_network *network, const ges_options *options,
                                      ges_result **result, ges_error **error);

/** The verdict of a row. A member is safe to act on only if ges_result_get_confirmed() says so.
 * @threads Safe.
 * @since 1.0
 */
GES_API ges_status ges_result_get_verdict(const ges_result *result, size_t row,
                                          ges_verdict *verdict);

/** Whether continuity checks may replace touch-voltage measurements at a substation.
 *
 * **Act on this, not on the verdict.** A substation is confirmed only if it is a member, the
 * circuit model found it within its limit, and no doubt about the input could affect it. The
 * result's table `doubts` lists the doubts. Under the circuit method, a network with an HV fault
 * also needs soil coupling, and therefore coordinates.
 *
 * @param result          An assessment.
 * @param row             From 0.
 * @param[out] confirmed  1 if it is confirmed, else 0.
 * @threads Safe.
 * @since 1.1
 */
GES_API ges_status ges_result_get_confirmed(const ges_result *result, size_t row,
                                            int32_t *confirmed);

/** The ::ges_reason bits of a row; 0 for a member or a substation in design.
 * @threads Safe.
 * @since 1.0
 */
GES_API ges_status ges_result_get_reasons(const ges_result *result, size_t row, uint32_t *reasons);

/** The outcome of the circuit check for a row.
 * @threads Safe.
 * @since 1.0
 */
GES_API ges_status ges_result_get_check(const ges_result *result, size_t row, ges_check *check);

/** The number of the GES that a row belongs to, from 1, or 0 if it is no member.
 * @threads Safe.
 * @since 1.0
 */
GES_API ges_status ges_result_get_area(const ges_result *result, size_t row, size_t *area);

/** The number of Global Earthing Systems that were found.
 * @threads Safe.
 * @since 1.0
 */
GES_API ges_status ges_result_count_areas(const ges_result *result, size_t *count);

GES_END_DECLS

#endif
