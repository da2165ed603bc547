! Integers in System/360 expressions, so that the algorithm can say XM = M, 3*A2 and D**2.
! Each integer is converted first, which is exact up to 16**6.
module hex_integers
  use hex_float, only: short_float, fault, whole, operator(-), operator(*), operator(/)
  implicit none (type, external)
  private
  public :: assignment(=), operator(-), operator(*), operator(/), operator(**)

  interface assignment(=)
    module procedure assign_integer
  end interface assignment(=)

  interface operator(-)
    module procedure integer_minus, minus_integer
  end interface operator(-)

  interface operator(*)
    module procedure integer_times
  end interface operator(*)

  interface operator(/)
    module procedure integer_over
  end interface operator(/)

  interface operator(**)
    module procedure power
  end interface operator(**)

contains

  elemental subroutine assign_integer(x, i)
    type(short_float), intent(out) :: x  ! the variable
    integer, intent(in) :: i  ! its new value
    x = whole(i)
  end subroutine assign_integer

  elemental type(short_float) function integer_minus(i, x)
    integer, intent(in) :: i  ! the left operand
    type(short_float), intent(in) :: x  ! the right
    integer_minus = whole(i) - x
  end function integer_minus

  elemental type(short_float) function minus_integer(x, i)
    type(short_float), intent(in) :: x  ! the left operand
    integer, intent(in) :: i  ! the right
    minus_integer = x - whole(i)
  end function minus_integer

  elemental type(short_float) function integer_times(i, x)
    integer, intent(in) :: i  ! the left operand
    type(short_float), intent(in) :: x  ! the right
    integer_times = whole(i)*x
  end function integer_times

  elemental type(short_float) function integer_over(i, x)
    integer, intent(in) :: i  ! the left operand
    type(short_float), intent(in) :: x  ! the right
    integer_over = whole(i)/x
  end function integer_over

  ! IBM's compiler made X**2 the product X*X. The listing has no other power.
  elemental type(short_float) function power(x, n)
    type(short_float), intent(in) :: x  ! the base
    integer, intent(in) :: n  ! 2; any other exponent gives a fault
    power = merge(x*x, fault, n == 2)
  end function power

end module hex_integers
