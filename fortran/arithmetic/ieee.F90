! IEEE arithmetic of one kind. port.F90 includes this for single and for double, and says what
! every arithmetic must give.
module ARITHMETIC
  use, intrinsic :: iso_fortran_env, only: real32, real64
  use ieee_sines, only: sine_and_cosine
  implicit none (type, external)
  private
  public :: wp, sine_and_cosine, square_root, whole, from_double, to_double
  public :: operand, plus, four_sums, no_sums, add_products, totals

  integer, parameter :: wp = REAL_KIND

  type :: four_sums
    real(wp) :: total(4)
  end type four_sums

  type(four_sums), parameter :: no_sums = four_sums(0)

contains

  elemental real(wp) function square_root(x)
    real(wp), intent(in) :: x
    square_root = sqrt(x)
  end function square_root

  elemental real(wp) function operand(x)
    real(wp), intent(in) :: x
    operand = x
  end function operand

  elemental real(wp) function plus(a, b)
    real(wp), intent(in) :: a, b
    plus = a + b
  end function plus

  pure subroutine add_products(sums, a, b)
    type(four_sums), intent(inout) :: sums
    real(wp), intent(in) :: a(4), b(4)
    sums%total = sums%total + a*b
  end subroutine add_products

  pure function totals(sums)
    type(four_sums), intent(in) :: sums
    real(wp) :: totals(4)
    totals = sums%total
  end function totals

  elemental real(wp) function whole(i)
    integer, intent(in) :: i
    whole = real(i, wp)
  end function whole

  elemental real(wp) function from_double(x)
    real(real64), intent(in) :: x
    from_double = real(x, wp)
  end function from_double

  elemental real(real64) function to_double(x)
    real(wp), intent(in) :: x
    to_double = real(x, real64)
  end function to_double

end module ARITHMETIC
#undef ARITHMETIC
#undef REAL_KIND
