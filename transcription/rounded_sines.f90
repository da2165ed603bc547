! Not Hodge's. These hide the intrinsic SIN and COS, whose last bit differs from
! one C library to the next. A double result rounded once is the same everywhere.
module sines
  use, intrinsic :: iso_fortran_env, only: real32, real64
  implicit none (type, external)
  private
  public :: sin, cos

contains

  elemental real(real32) function sin(x)
    real(real32), intent(in) :: x
    sin = real(dsin(real(x, real64)), real32)
  end function sin

  elemental real(real32) function cos(x)
    real(real32), intent(in) :: x
    cos = real(dcos(real(x, real64)), real32)
  end function cos

end module sines
