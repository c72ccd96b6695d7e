/* The names and types with which a kernel is compiled for any processor. */
#define KERNEL_ATTRIBUTES
#define KERNEL(name) name##_portable
#ifdef __GNUC__
typedef double KERNEL(vector) __attribute__((vector_size(16), aligned(8), may_alias));
typedef int64_t KERNEL(bits) __attribute__((vector_size(16)));
#define SIGN_BITS(x) ((KERNEL(bits))(x))
#else
typedef double KERNEL(vector);
typedef int64_t KERNEL(bits);
#define SIGN_BITS(x) (-(int64_t)((x) < 0))
#endif
