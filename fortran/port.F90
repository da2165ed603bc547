! The whole port as one compilation unit, so that the compiler can inline each arithmetic's
! operators into the algorithm. meson.build lists the included files too.

! The four arithmetics. Each gives a number type what FORTRAN IV gave REAL: the operators,
! mixing with integers, SIN, COS and SQRT. Each also gives from_double and to_double.
#include "arithmetic/hex_float.f90"
#include "arithmetic/hex_integers.f90"
#include "arithmetic/ibm_library.f90"
#include "arithmetic/system360.f90"
#include "arithmetic/ieee_sines.f90"
#include "arithmetic/ieee.f90"

#include "binding/codes.f90"

! The one algorithm, once for each arithmetic.
#define ALGORITHM algorithm_s360
#define ARITHMETIC arithmetic_s360
#define NUMBER short_float
#include "algorithm/algorithm.F90"

#define ALGORITHM algorithm_s370
#define ARITHMETIC arithmetic_s370
#define NUMBER short_float
#include "algorithm/algorithm.F90"

#define ALGORITHM algorithm_ieee32
#define ARITHMETIC arithmetic_ieee32
#define NUMBER real(wp)
#include "algorithm/algorithm.F90"

#define ALGORITHM algorithm_ieee64
#define ARITHMETIC arithmetic_ieee64
#define NUMBER real(wp)
#include "algorithm/algorithm.F90"

#include "binding/word_operations.f90"
#include "binding/boundary.f90"
