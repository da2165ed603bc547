! The one home of the codes and counts that cross the border. Python reads them from the
! extension, by these names.
module codes
  implicit none (type, external)
  private

  ! The arithmetics.
  integer, parameter, public :: s360 = 1, s370 = 2, ieee32 = 3, ieee64 = 4
  ! The operations.
  integer, parameter, public :: add = 1, subtract = 2, multiply = 3, divide = 4, root = 5
  ! Of operate_on_words alone, for which root is SQRT.
  integer, parameter, public :: sine = 6, cosine = 7
  ! The statuses.
  integer, parameter, public :: done = 0, unknown_code = 1

  ! How many variables there are in variables.STEPS, KERNEL and OUTCOME.
  integer, parameter, public :: step_count = 6, kernel_count = 15, outcome_count = 32
end module codes
