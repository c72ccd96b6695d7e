/** @file
 * Linkage and version.
 */
#ifndef GES_BASE_H
#define GES_BASE_H

#include <stddef.h>
#include <stdint.h>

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
 * @since 1.0
 */
GES_API const char *ges_version(void);

/** Releases text that a function of the library allocated for you.
 *
 * @since 1.0
 */
GES_API void ges_text_free(char *text);

GES_END_DECLS

#endif
