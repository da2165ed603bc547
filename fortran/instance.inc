#include "algorithm.F90"
#include "stages.F90"
#undef ARITHMETIC
#undef NUMBER
#undef ALGORITHM
#undef STAGES
