#include "algorithm/algorithm.F90"
#include "binding/stages.F90"
#undef ARITHMETIC
#undef NUMBER
#undef ALGORITHM
#undef STAGES
