! The whole port as one compilation unit, so that the compiler can inline each
! arithmetic's operators into the algorithm.

! The four arithmetics. Each gives a number type with + - * /, sine, cosine, square_root,
! whole, from_double and to_double. For the inner loop it also gives operand, which turns a
! number into a real(wp), and plus and add_products on those.
#include "ieee_sines.f90"

#define ARITHMETIC ieee32
#define REAL_KIND real32
#include "ieee.F90"

#define ARITHMETIC ieee64
#define REAL_KIND real64
#include "ieee.F90"

#include "hex_float.f90"
#include "hex_sums.f90"
#include "ibm_library.f90"
#include "system360.f90"

! The one algorithm, once for each.
#include "trial_currents.f90"

#define ARITHMETIC s360
#define NUMBER short_float
#define ALGORITHM algorithm_s360
#define STAGES stages_s360
#include "instance.inc"

#define ARITHMETIC s370
#define NUMBER short_float
#define ALGORITHM algorithm_s370
#define STAGES stages_s370
#include "instance.inc"

#define ARITHMETIC ieee32
#define NUMBER real(wp)
#define ALGORITHM algorithm_ieee32
#define STAGES stages_ieee32
#include "instance.inc"

#define ARITHMETIC ieee64
#define NUMBER real(wp)
#define ALGORITHM algorithm_ieee64
#define STAGES stages_ieee64
#include "instance.inc"

#include "word_operations.f90"
#include "boundary.f90"
