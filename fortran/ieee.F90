! IEEE arithmetic of one kind. port.F90 includes this for single and for double.
module ARITHMETIC
  use, intrinsic :: iso_fortran_env, only: real32, real64
  implicit none (type, external)
  private
  public :: wp, sine, cosine, square_root, whole, from_double, to_double

  integer, parameter :: wp = REAL_KIND

contains

  ! Single-precision sines differ between libraries; a double rounded once does not.
  elemental real(wp) function sine(x)
    real(wp), intent(in) :: x
    sine = from_double(sin(to_double(x)))
  end function sine

  elemental real(wp) function cosine(x)
    real(wp), intent(in) :: x
    cosine = from_double(cos(to_double(x)))
  end function cosine

  elemental real(wp) function square_root(x)
    real(wp), intent(in) :: x
    square_root = sqrt(x)
  end function square_root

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
