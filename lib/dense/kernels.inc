/* The kernels of panel.h, for the type KERNEL(vector). kernels.c includes this once for each width.
 *
 * Each works on a slice of two vectors at a time, whose four sums stay in registers. */

#define WIDTH (sizeof(KERNEL(vector)) / sizeof(double))
#define INLINE KERNEL_ATTRIBUTES static inline
#define EACH_OF_FOUR(m) _Pragma("GCC unroll 4") for (size_t m = 0; m < 4; m++)

typedef struct {
    KERNEL(vector) re0, re1, im0, im1;
} KERNEL(slice);

INLINE KERNEL(slice) KERNEL(load)(const lanes *row, size_t lane)
{
    const KERNEL(vector) *re = (const KERNEL(vector) *)&row->re[lane];
    const KERNEL(vector) *im = (const KERNEL(vector) *)&row->im[lane];
    return (KERNEL(slice)){re[0], re[1], im[0], im[1]};
}

INLINE void KERNEL(store)(lanes *row, size_t lane, KERNEL(slice) x)
{
    KERNEL(vector) *re = (KERNEL(vector) *)&row->re[lane], *im = (KERNEL(vector) *)&row->im[lane];
    re[0] = x.re0;
    re[1] = x.re1;
    im[0] = x.im0;
    im[1] = x.im1;
}

INLINE KERNEL(slice) KERNEL(times)(cx a, KERNEL(slice) x)
{
    return (KERNEL(slice)){a.re * x.re0 - a.im * x.im0, a.re * x.re1 - a.im * x.im1,
                           a.re * x.im0 + a.im * x.re0, a.re * x.im1 + a.im * x.re1};
}

INLINE KERNEL(slice) KERNEL(plus)(KERNEL(slice) a, KERNEL(slice) b)
{
    return (KERNEL(slice)){a.re0 + b.re0, a.re1 + b.re1, a.im0 + b.im0, a.im1 + b.im1};
}

INLINE KERNEL(slice) KERNEL(minus)(KERNEL(slice) a, KERNEL(slice) b)
{
    return (KERNEL(slice)){a.re0 - b.re0, a.re1 - b.re1, a.im0 - b.im0, a.im1 - b.im1};
}

INLINE KERNEL(slice) KERNEL(add_row)(KERNEL(slice) sum, const sparse_rows *a, uint32_t i,
                                     const lanes *x, size_t lane)
{
    for (uint32_t e = a->first[i], end = a->first[i + 1]; e < end; e++)
        sum = KERNEL(plus)(sum, KERNEL(times)(a->value[e], KERNEL(load)(&x[a->column[e]], lane)));
    return sum;
}

KERNEL_ATTRIBUTES static void KERNEL(add_product)(const sparse_rows *a, const bool *active,
                                                  const lanes *x, lanes *out)
{
    const sparse_rows own = *a;
    for (uint32_t i = 0; i < own.count; i++)
        for (size_t lane = 0; lane < LANES && (!active || active[i]); lane += 2 * WIDTH)
            KERNEL(store)(&out[i], lane,
                          KERNEL(add_row)(KERNEL(load)(&out[i], lane), &own, i, x, lane));
}

KERNEL_ATTRIBUTES static void KERNEL(substitute_back)(const sparse_rows *a, const cx *scale,
                                                      lanes *x)
{
    const sparse_rows own = *a;
    for (uint32_t i = own.count; i-- > 0;) {
        for (size_t lane = 0; lane < LANES; lane += 2 * WIDTH) {
            KERNEL(slice) scaled = KERNEL(times)(scale[i], KERNEL(load)(&x[i], lane));
            KERNEL(store)(&x[i], lane, KERNEL(add_row)(scaled, &own, i, x, lane));
        }
    }
}

KERNEL_ATTRIBUTES static void KERNEL(eliminate)(const cx *a, const lanes *x, size_t count, cx scale,
                                                lanes *out)
{
    for (size_t lane = 0; lane < LANES; lane += 2 * WIDTH) {
        KERNEL(slice) sum = KERNEL(load)(out, lane);
        for (size_t k = 0; k < count; k++)
            sum = KERNEL(minus)(sum, KERNEL(times)(a[k], KERNEL(load)(&x[k], lane)));
        KERNEL(store)(out, lane, KERNEL(times)(scale, sum));
    }
}

INLINE KERNEL(slice) KERNEL(add_scaled)(KERNEL(slice) sum, double a, KERNEL(slice) x)
{
    return KERNEL(plus)(sum, (KERNEL(slice)){a * x.re0, a * x.re1, a * x.im0, a * x.im1});
}

/* Two rows at a time, so that each load of x serves twice. An odd last row is computed twice. */
KERNEL_ATTRIBUTES static void KERNEL(multiply_real)(const double *a, size_t size, const lanes *x,
                                                    lanes *out)
{
    memset(out, 0, size * sizeof *out);
    for (size_t begin = 0; begin < size; begin += ROWS_IN_CACHE) {
        size_t end = begin + ROWS_IN_CACHE < size ? begin + ROWS_IN_CACHE : size;
        for (size_t i = 0; i < size; i += 2) {
            size_t next = i + 1 < size ? i + 1 : i;
            for (size_t lane = 0; lane < LANES; lane += 2 * WIDTH) {
                KERNEL(slice) upper = KERNEL(load)(&out[i], lane);
                KERNEL(slice) lower = KERNEL(load)(&out[next], lane);
                for (size_t k = begin; k < end; k++) {
                    KERNEL(slice) item = KERNEL(load)(&x[k], lane);
                    upper = KERNEL(add_scaled)(upper, a[i * size + k], item);
                    lower = KERNEL(add_scaled)(lower, a[next * size + k], item);
                }
                KERNEL(store)(&out[i], lane, upper);
                KERNEL(store)(&out[next], lane, lower);
            }
        }
    }
}

KERNEL_ATTRIBUTES static bool KERNEL(square_sums)(cx a, const lanes *p, const lanes *x,
                                                  const lanes *q, size_t count, double least,
                                                  double *squares)
{
    /* The sign bit of a lane stays set as long as all its squares are below `least`. */
    KERNEL(bits) below = ~(KERNEL(bits)){0};
    for (size_t k = 0; k < count; k++) {
        for (size_t lane = 0; lane < LANES; lane += 2 * WIDTH) {
            KERNEL(slice) u = KERNEL(load)(&x[k], lane), v = KERNEL(load)(&q[k], lane);
            KERNEL(slice) product = {u.re0 * v.re0 - u.im0 * v.im0, u.re1 * v.re1 - u.im1 * v.im1,
                                     u.re0 * v.im0 + u.im0 * v.re0, u.re1 * v.im1 + u.im1 * v.re1};
            KERNEL(slice) sum = KERNEL(plus)(KERNEL(times)(a, KERNEL(load)(&p[k], lane)), product);
            KERNEL(vector) *square = (KERNEL(vector) *)&squares[k * LANES + lane];
            KERNEL(vector) first = sum.re0 * sum.re0 + sum.im0 * sum.im0;
            KERNEL(vector) second = sum.re1 * sum.re1 + sum.im1 * sum.im1;
            square[0] = first;
            square[1] = second;
            below &= SIGN_BITS(first - least) & SIGN_BITS(second - least);
        }
    }
    int64_t each[WIDTH], all = -1;
    memcpy(each, &below, sizeof each);
    for (size_t k = 0; k < WIDTH; k++)
        all &= each[k];
    return all >= 0;
}

/* Two vectors down and four columns across, whose eight sums stay in registers. */
KERNEL_ATTRIBUTES static void KERNEL(subtract_tile)(const double *a, const double *b, double *c)
{
    for (size_t i = 0; i < TILE; i += 2 * WIDTH) {
        for (size_t j = 0; j < TILE; j += 4) {
            KERNEL(vector) sums[4][2];
            EACH_OF_FOUR (m) {
                sums[m][0] = ((KERNEL(vector) *)&c[(j + m) * TILE + i])[0];
                sums[m][1] = ((KERNEL(vector) *)&c[(j + m) * TILE + i])[1];
            }
            for (size_t k = 0; k < TILE; k++) {
                const KERNEL(vector) *column = (const KERNEL(vector) *)&a[k * TILE + i];
                KERNEL(vector) upper = column[0], lower = column[1];
                EACH_OF_FOUR (m) {
                    sums[m][0] -= upper * b[k * TILE + j + m];
                    sums[m][1] -= lower * b[k * TILE + j + m];
                }
            }
            EACH_OF_FOUR (m) {
                ((KERNEL(vector) *)&c[(j + m) * TILE + i])[0] = sums[m][0];
                ((KERNEL(vector) *)&c[(j + m) * TILE + i])[1] = sums[m][1];
            }
        }
    }
}

KERNEL_ATTRIBUTES static void KERNEL(divide_tile)(const double *l, double *c)
{
    for (size_t i = 0; i < TILE; i += 4 * WIDTH) {
        for (size_t j = 0; j < TILE; j++) {
            KERNEL(vector) *column = (KERNEL(vector) *)&c[j * TILE + i], sums[4];
            EACH_OF_FOUR (m)
                sums[m] = column[m];
            for (size_t k = 0; k < j; k++)
                EACH_OF_FOUR (m)
                    sums[m] -= ((KERNEL(vector) *)&c[k * TILE + i])[m] * l[k * TILE + j];
            EACH_OF_FOUR (m)
                column[m] = sums[m] * l[j * TILE + j];
        }
    }
}

static const panel_kernels KERNEL(kernels) = {KERNEL(add_product), KERNEL(substitute_back),
                                              KERNEL(eliminate), KERNEL(multiply_real),
                                              KERNEL(square_sums), KERNEL(subtract_tile),
                                              KERNEL(divide_tile)};

#undef WIDTH
#undef INLINE
#undef EACH_OF_FOUR
#undef KERNEL
#undef KERNEL_ATTRIBUTES
