! Not Hodge's. The last bit of a single-precision SIN or COS differs from one C library
! to the next. A double result rounded once is the same everywhere.
module sines
  use, intrinsic :: iso_fortran_env, only: real32, real64
  implicit none (type, external)
  private
  public :: sin, cos

  ! These take over from the intrinsics for single precision alone.
  interface sin
    module procedure rounded_sin
  end interface sin

  interface cos
    module procedure rounded_cos
  end interface cos

contains

  elemental real(real32) function rounded_sin(x)
    real(real32), intent(in) :: x  ! radians
    rounded_sin = real(sin(real(x, real64)), real32)
  end function rounded_sin

  elemental real(real32) function rounded_cos(x)
    real(real32), intent(in) :: x  ! radians
    rounded_cos = real(cos(real(x, real64)), real32)
  end function rounded_cos

end module sines
