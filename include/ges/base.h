/** @file
 * Linkage and version.
 */
#ifndef GES_BASE_H
#define GES_BASE_H

#include <stddef.h>
#include <stdint.h>

#define GES_VERSION_MAJOR 1 /**< Of these headers; ges_version() tells what is running. */
#define GES_VERSION_MINOR 1 /**< Rises when something is added. */
#define GES_VERSION_PATCH 0 /**< Rises when something is corrected. */

/** Whether these headers are of the given release or a later one; for `#if`. */
#define GES_VERSION_AT_LEAST(major, minor)                                                         \
    (GES_VERSION_MAJOR > (major) || (GES_VERSION_MAJOR == (major) && GES_VERSION_MINOR >= (minor)))

/** @cond */
#if defined(_WIN32) && defined(GES_BUILDING_DLL)
#define GES_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define GES_API __attribute__((visibility("default")))
#else
#define GES_API
#endif

#ifdef __cplusplus
#define GES_BEGIN_DECLS extern "C" {
#define GES_END_DECLS }
#else
#define GES_BEGIN_DECLS
#define GES_END_DECLS
#endif
/** @endcond */

GES_BEGIN_DECLS

/** The version of the library that is running, as `major.minor.patch`.
 *
 * @return A static string.
 * @threads Safe.
 * @since 1.0
 */
GES_API const char *ges_version(void);

/** Releases text that a function of the library allocated for you.
 *
 * @threads Any thread may release it.
 * @since 1.0
 */
GES_API void ges_text_free(char *text);

GES_END_DECLS

#endif
