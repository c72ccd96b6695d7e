/* Complex arithmetic. C's own is optional in C11, and its product calls a slow library routine. */
#ifndef GESI_SUPPORT_COMPLEX_H
#define GESI_SUPPORT_COMPLEX_H

#include <math.h>

typedef struct {
    double re, im;
} cx;

static inline cx cx_add(cx a, cx b)
{
    return (cx){a.re + b.re, a.im + b.im};
}

static inline cx cx_sub(cx a, cx b)
{
    return (cx){a.re - b.re, a.im - b.im};
}

static inline cx cx_mul(cx a, cx b)
{
    return (cx){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

static inline cx cx_scale(cx a, double factor)
{
    return (cx){a.re * factor, a.im * factor};
}

static inline cx cx_inverse(cx a)
{
    return cx_scale((cx){a.re, -a.im}, 1 / (a.re * a.re + a.im * a.im));
}

/* The square of its size. */
static inline double cx_square(cx a)
{
    return a.re * a.re + a.im * a.im;
}

static inline double cx_abs(cx a)
{
    return sqrt(cx_square(a));
}

#endif
