! The one home of the codes and counts that cross the border. Python reads them from the
! extension, by these names.
module codes
  implicit none (type, external)
  private

  ! The arithmetics.
  integer, parameter, public :: s360 = 1, s370 = 2, ieee32 = 3, ieee64 = 4
  ! The trial currents: the thesis's three pairs, and a user's own.
  integer, parameter, public :: tai = 1, harrington = 2, storer = 3, own = 4
  ! The operations on words.
  integer, parameter, public :: add = 1, subtract = 2, multiply = 3, divide = 4
  integer, parameter, public :: root = 5, sine = 6, cosine = 7
  ! The statuses.
  integer, parameter, public :: done = 0, unknown_code = 1

  ! How many variables there are in variables.STEPS and variables.OUTCOME.
  integer, parameter, public :: constant_count = 6, outcome_count = 32
end module codes
