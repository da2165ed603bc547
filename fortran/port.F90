! The whole port as one compilation unit, so that the compiler can inline each
! arithmetic's operators into the algorithm.

! The four arithmetics. Each gives a number type with + - * /, sine_and_cosine, square_root,
! whole (from an integer), from_double and to_double. For the inner loop each also gives:
!   operand        a number as a real(wp), in which it is quickest to use
!   plus           the sum of two such
!   width          how many operands hold a pair of currents: u, v, and perhaps u, v again
!   lags_ahead     for how many lags plus is best done at a time
!   four_sums      four running sums, which start as no_sums
!   add_products   adds the products of four operands and u, v, u, v, and totals reads them
#include "arithmetic/ieee_sines.f90"

#define ARITHMETIC arithmetic_ieee32
#define REAL_KIND real32
#include "arithmetic/ieee.F90"

#define ARITHMETIC arithmetic_ieee64
#define REAL_KIND real64
#include "arithmetic/ieee.F90"

#include "arithmetic/hex_float.f90"
#include "arithmetic/hex_sums.f90"
#include "arithmetic/ibm_library.f90"
#include "arithmetic/system360.f90"

#include "binding/codes.f90"

! The one algorithm and its stages, once for each arithmetic.
#define ARITHMETIC arithmetic_s360
#define NUMBER short_float
#define ALGORITHM algorithm_s360
#define STAGES stages_s360
#include "instance.inc"

#define ARITHMETIC arithmetic_s370
#define NUMBER short_float
#define ALGORITHM algorithm_s370
#define STAGES stages_s370
#include "instance.inc"

#define ARITHMETIC arithmetic_ieee32
#define NUMBER real(wp)
#define ALGORITHM algorithm_ieee32
#define STAGES stages_ieee32
#include "instance.inc"

#define ARITHMETIC arithmetic_ieee64
#define NUMBER real(wp)
#define ALGORITHM algorithm_ieee64
#define STAGES stages_ieee64
#include "instance.inc"

#include "binding/word_operations.f90"
#include "binding/boundary.f90"
