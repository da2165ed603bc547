! The two IEEE arithmetics. Their operators and SQRT are the processor's own.
module arithmetic_ieee32
  use, intrinsic :: iso_fortran_env, only: wp => real32, real64
  use ieee_sines, only: sin, cos
  implicit none (type, external)
  private
  public :: wp, sin, cos, from_double, to_double

contains

  elemental real(wp) function from_double(x)
    real(real64), intent(in) :: x  ! the number
    from_double = real(x, wp)
  end function from_double

  elemental real(real64) function to_double(x)
    real(wp), intent(in) :: x  ! the number
    to_double = real(x, real64)
  end function to_double

end module arithmetic_ieee32

! SIN and COS are the system's, and there is nothing to convert.
module arithmetic_ieee64
  use, intrinsic :: iso_fortran_env, only: wp => real64
  implicit none (type, external)
  private
  public :: wp, from_double, to_double

contains

  elemental real(wp) function from_double(x)
    real(wp), intent(in) :: x  ! the number
    from_double = x
  end function from_double

  elemental real(wp) function to_double(x)
    real(wp), intent(in) :: x  ! the number
    to_double = x
  end function to_double

end module arithmetic_ieee64
