/* Made by tools/make_coefficients.py; do not edit. Lowest power first. */
#ifndef RANDGEN_COEFFICIENTS_H
#define RANDGEN_COEFFICIENTS_H

static const double LN2 = 0x1.62e42fefa39efp-1;
static const double LN2_LOW = 0x1.abc9e3b39803fp-56;
static const double LOG2_E = 0x1.71547652b82fep+0;
static const double PI = 0x1.921fb54442d18p+1;
static const double SQRT_2PI = 0x1.40d931ff62706p+1;
static const double ROUNDER = 0x1.8000000000000p+52;
static const double QUANTILE_CENTRE = 0x1.ccccccccccccdp-2;
static const double TAIL_ORIGIN = 0x1.0000000000000p+1;

/* log((1 + s) / (1 - s)) = 2 s + s^3 P(s^2); error of the fit 1.2e-18 */
static const double LOG_P[7] = {
    0x1.5555555555592p-1, 0x1.999999997fee0p-2, 0x1.24924941e12b1p-2, 0x1.c71c5216079f4p-3,
    0x1.74663c5e4ac90p-3, 0x1.39a1fadadeaedp-3, 0x1.2f02ea23bbfd5p-3,
};

/* exp(r) - 1 = r + r^2 P(r); error of the fit 1.8e-17 */
static const double EXP_P[10] = {
    0x1.0000000000005p-1, 0x1.555555555553ap-3, 0x1.55555555522c6p-5, 0x1.1111111118f65p-7,
    0x1.6c16c17ed7d1ap-10, 0x1.a01a017528f7ap-13, 0x1.a019a77b531e8p-16, 0x1.71de87e72f784p-19,
    0x1.28a1d38f57a47p-22, 0x1.ae6bc08899b71p-26,
};

/* sin(pi r) = PI r + r^3 P(r^2); error of the fit 1.5e-17 */
static const double SINE_P[6] = {
    -0x1.4abbce625bdeep+2, 0x1.466bc67751dadp+1, -0x1.32d2ccdc318d9p-1, 0x1.5078298f3fda9p-4,
    -0x1.e2faee5828500p-8, 0x1.e220de57e9bf4p-12,
};

/* cos(pi r) = 1 + r^2 P(r^2); error of the fit 5.1e-17 */
static const double COSINE_P[6] = {
    -0x1.3bd3cc9be45a5p+2, 0x1.03c1f081b14bfp+2, -0x1.55d3c7dcb6161p+0, 0x1.e1f4fbfc25941p-3,
    -0x1.a6ca00a7dc9f9p-6, 0x1.f3ef48764517cp-10,
};

/* sin(pi x) = 3 x - 4 x^3 + x (1/4 - x^2) P(x^2); error of the fit 2.7e-19 */
static const double HALF_SINE_P[8] = {
    0x1.21fb54442d184p-1, -0x1.33e31eceb210dp+1, 0x1.288a7a8a895aep-1, -0x1.490a4b73b8a15p-4,
    0x1.db7a445151729p-8, -0x1.e3425f20e616bp-12, 0x1.6c3eaef2dc95bp-16, -0x1.9d01ce7012cdbp-21,
};

/* tan(pi r) = r P(r^2) / Q(r^2); error of the fit 1.9e-17 */
static const double TANGENT_P[4] = {
    0x1.921fb54442d18p+1, -0x1.fd21c286dc105p+1, 0x1.b7a318ddef36dp-1, -0x1.7252e4cbf5bc1p-6,
};
static const double TANGENT_Q[4] = {
    0x1.0000000000000p+0, -0x1.2395192765055p+2, 0x1.2312760027956p+1, -0x1.9a6b278a376b5p-3,
};

/* quantile(1/2 + q) = SQRT_2PI q + q^3 P(w) / Q(w), w = 1/4 - q^2; error of the fit 3.5e-17 */
static const double CENTRE_P[8] = {
    0x1.0a8bcd871b5f8p+4, 0x1.a7163cb174b64p+12, 0x1.1396f0082f628p+19, 0x1.ccfccdd12fe6fp+23,
    0x1.1c81322d05bccp+27, 0x1.0426457ef1674p+29, 0x1.3625d325fef7cp+29, 0x1.3ea1939515ae1p+27,
};
static const double CENTRE_Q[9] = {
    0x1.0000000000000p+0, 0x1.29b7a11e774a0p+9, 0x1.0e575de635506p+16, 0x1.408ba6ac8aafbp+21,
    0x1.281ce082a34ccp+25, 0x1.c084a208f20d2p+27, 0x1.0c64aeddd63ddp+29, 0x1.b41ae588e3f5fp+28,
    0x1.3787de723b794p+26,
};

/* quantile(1 - exp(-r^2 / 2)) = r - P(t) / Q(t), t = r - TAIL_ORIGIN; error of the fit 6.3e-17 */
static const double TAIL_P[8] = {
    0x1.cc059e8751583p-1, 0x1.31b49185fe66dp+0, 0x1.3bfe41ba8c65ep-1, 0x1.40f0a98da58efp-3,
    0x1.47c11c9932ce0p-6, 0x1.31cb5591f7075p-10, 0x1.a3b6992246475p-16, 0x1.fd1771428cfaep-24,
};
static const double TAIL_Q[9] = {
    0x1.0000000000000p+0, 0x1.99eb8d77d1bfcp+0, 0x1.0884d481a74d0p+0, 0x1.60ad89de8fb49p-2,
    0x1.00dd0c24e4c87p-4, 0x1.8a821788673a6p-8, 0x1.1b5393f9c2223p-12, 0x1.2aed5cd909120p-18,
    0x1.030c58abb4f2ep-26,
};

/* x stirling_error(x) = P(1 / x^2) at the integers; error of the fit 1.6e-18 */
static const double STIRLING_P[11] = {
    0x1.5555555555555p-4, -0x1.6c16c16c1350ap-9, 0x1.a01a017ea138ep-11, -0x1.3813620e3b2c4p-11,
    0x1.b9437528404ebp-11, -0x1.f4cc951729fd7p-10, 0x1.91aa5b52043dep-8, -0x1.739379d387b78p-6,
    0x1.20389a1005ea2p-4, -0x1.ffaef8368ef26p-4, 0x1.28e3b19521f86p-4,
};
#endif
