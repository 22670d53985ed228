/* The parts of a complex number. numpy, scipy and numba import these, and wine 8's C runtime has only stubs. */

typedef struct { double real, imaginary; } Complex;
typedef struct { float real, imaginary; } FloatComplex;

double creal(Complex z) { return z.real; }
double cimag(Complex z) { return z.imaginary; }
double creall(Complex z) { return z.real; } /* Microsoft's long double is a double */
double cimagl(Complex z) { return z.imaginary; }
float crealf(FloatComplex z) { return z.real; }
float cimagf(FloatComplex z) { return z.imaginary; }
