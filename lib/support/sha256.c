#include "support/sha256.h"

#include <math.h>
#include <stdbool.h>

static uint32_t fraction_bits(double root)
{
    return (uint32_t)ldexp(root - floor(root), 32);
}

/* The standard defines its constants as the fractions of roots of the first primes. */
void gesi_sha256_start(sha256 *hash)
{
    *hash = (sha256){0};
    for (int number = 2, found = 0; found < 64; number++) {
        bool prime = true;
        for (int divisor = 2; divisor * divisor <= number; divisor++)
            prime &= number % divisor != 0;
        if (prime && found < 8)
            hash->state[found] = fraction_bits(sqrt(number));
        if (prime)
            hash->constants[found++] = fraction_bits(cbrt(number));
    }
}

static uint32_t rotate(uint32_t x, int bits)
{
    return x >> bits | x << (32 - bits);
}

static void compress(sha256 *hash)
{
    uint32_t w[64] = {0}, v[8];
    for (int i = 0; i < 64; i++)
        w[i / 4] = w[i / 4] << 8 | hash->block[i];
    for (int t = 16; t < 64; t++) {
        uint32_t a = w[t - 15], b = w[t - 2];
        w[t] = w[t - 16] + (rotate(a, 7) ^ rotate(a, 18) ^ a >> 3) + w[t - 7] +
               (rotate(b, 17) ^ rotate(b, 19) ^ b >> 10);
    }
    for (int i = 0; i < 8; i++)
        v[i] = hash->state[i];
    for (int t = 0; t < 64; t++) {
        uint32_t a = v[0], e = v[4];
        uint32_t first = v[7] + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) +
                         ((e & v[5]) ^ (~e & v[6])) + hash->constants[t] + w[t];
        uint32_t second = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) +
                          ((a & v[1]) ^ (a & v[2]) ^ (v[1] & v[2]));
        for (int i = 7; i > 0; i--)
            v[i] = v[i - 1];
        v[4] += first;
        v[0] = first + second;
    }
    for (int i = 0; i < 8; i++)
        hash->state[i] += v[i];
}

static void add_byte(sha256 *hash, unsigned char byte)
{
    hash->block[hash->length++ % 64] = byte;
    if (hash->length % 64 == 0)
        compress(hash);
}

void gesi_sha256_add(sha256 *hash, const char *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        add_byte(hash, (unsigned char)bytes[i]);
}

void gesi_sha256_finish(sha256 *hash, char hex[65])
{
    uint64_t bits = hash->length * 8;
    add_byte(hash, 0x80);
    while (hash->length % 64 != 56)
        add_byte(hash, 0);
    for (int shift = 56; shift >= 0; shift -= 8)
        add_byte(hash, (unsigned char)(bits >> shift));
    for (int i = 0; i < 64; i++)
        hex[i] = "0123456789abcdef"[hash->state[i / 8] >> (28 - 4 * (i % 8)) & 15];
    hex[64] = '\0';
}
