! IEEE arithmetic of one kind. port.F90 includes this for single and for double, and says what
! every arithmetic must give.
module ARITHMETIC
  use, intrinsic :: iso_fortran_env, only: real32, real64
  use ieee_sines, only: sine_and_cosine
  implicit none (type, external)
  private
  public :: wp, sine_and_cosine, square_root, whole, from_double, to_double
  public :: width, lags_ahead, operand, plus, four_sums, no_sums, add_products, totals

  integer, parameter :: wp = REAL_KIND
  ! In single precision the pair stands twice, to fill a vector register of 128 bits.
  integer, parameter :: width = 128/storage_size(1.0_wp)
  ! One instruction adds a pair, so it is best done as the pair is needed.
  integer, parameter :: lags_ahead = 1

  type :: four_sums
    real(wp) :: total(4)
  end type four_sums

  type(four_sums), parameter :: no_sums = four_sums(0)

contains

  elemental real(wp) function square_root(x)
    real(wp), intent(in) :: x  ! the number
    square_root = sqrt(x)
  end function square_root

  elemental real(wp) function operand(x)
    real(wp), intent(in) :: x  ! the number
    operand = x
  end function operand

  elemental real(wp) function plus(a, b)
    real(wp), intent(in) :: a, b  ! the operands
    plus = a + b
  end function plus

  pure subroutine add_products(sums, a, b)
    type(four_sums), intent(inout) :: sums  ! the running sums
    real(wp), intent(in) :: a(4), b(width)  ! four operands, and a pair of currents
    sums%total = sums%total + a*[b(:2), b(width - 1:)]
  end subroutine add_products

  pure function totals(sums)
    type(four_sums), intent(in) :: sums  ! the running sums
    real(wp) :: totals(4)
    totals = sums%total
  end function totals

  elemental real(wp) function whole(i)
    integer, intent(in) :: i  ! rounded, if it has too many bits
    whole = real(i, wp)
  end function whole

  elemental real(wp) function from_double(x)
    real(real64), intent(in) :: x  ! the number
    from_double = real(x, wp)
  end function from_double

  elemental real(real64) function to_double(x)
    real(wp), intent(in) :: x  ! the number
    to_double = real(x, real64)
  end function to_double

end module ARITHMETIC
#undef ARITHMETIC
#undef REAL_KIND
