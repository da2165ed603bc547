! SIN and COS for both IEEE precisions. Single-precision sines differ from one library to the
! next, so they are computed in double and rounded once.
module ieee_sines
  use, intrinsic :: iso_fortran_env, only: int64, real32, real64
  implicit none (type, external)
  private
  public :: sine, cosine

  interface sine
    module procedure single_sine, double_sine
  end interface sine

  interface cosine
    module procedure single_cosine, double_cosine
  end interface cosine

  ! Below this a short series stands in for the library, whose calls took half the time of a job.
  ! It rounds to the same single for every argument: tests/fortran/every_sine.f90 tries them all.
  real(real32), parameter, public :: series_limit = 256.0_real32

  ! pi/2 in two parts. The first has 33 bits, so its multiples are exact.
  real(real64), parameter :: quarter_turn = 1.57079632673412561417_real64
  real(real64), parameter :: quarter_turn_rest = 6.07710050650619224932e-11_real64

  ! Taylor's coefficients, (-1)**n/(2n + 1)! and (-1)**n/(2n)!
  real(real64), parameter :: n(0:7) = [0, 1, 2, 3, 4, 5, 6, 7]
  real(real64), parameter :: signs(0:7) = [1, -1, 1, -1, 1, -1, 1, -1]
  real(real64), parameter :: sine_terms(0:7) = signs/gamma(2*n + 2)
  real(real64), parameter :: cosine_terms(0:7) = signs/gamma(2*n + 1)

contains

  elemental real(real32) function single_sine(x) result(y)
    real(real32), intent(in) :: x

    if (abs(x) < series_limit) then
      y = real(shifted_sine(real(x, real64), 0), real32)
    else
      y = real(sin(real(x, real64)), real32)
    end if
  end function single_sine

  elemental real(real32) function single_cosine(x) result(y)
    real(real32), intent(in) :: x

    if (abs(x) < series_limit) then
      y = real(shifted_sine(real(x, real64), 1), real32)
    else
      y = real(cos(real(x, real64)), real32)
    end if
  end function single_cosine

  elemental real(real64) function double_sine(x)
    real(real64), intent(in) :: x
    double_sine = sin(x)
  end function double_sine

  elemental real(real64) function double_cosine(x)
    real(real64), intent(in) :: x
    double_cosine = cos(x)
  end function double_cosine

  ! sin(x + quarters * pi/2)
  elemental real(real64) function shifted_sine(x, quarters) result(y)
    real(real64), intent(in) :: x
    integer, intent(in) :: quarters
    ! Adding this leaves the nearest whole number in a double's last bits.
    real(real64), parameter :: rounder = 1.5_real64*2.0_real64**52
    real(real64) :: rounded, r
    integer(int64) :: turns

    rounded = x*(1/quarter_turn) + rounder
    turns = transfer(rounded, turns)
    r = (x - (rounded - rounder)*quarter_turn) - (rounded - rounder)*quarter_turn_rest
    if (btest(turns + quarters, 0)) then
      y = series(cosine_terms, r*r)
    else
      y = series(sine_terms, r*r)*r
    end if
    if (btest(turns + quarters, 1)) y = -y
  end function shifted_sine

  ! Grouped in pairs, so that few operations wait for one another.
  pure real(real64) function series(c, z)
    real(real64), intent(in) :: c(0:7), z
    real(real64) :: z2

    z2 = z*z
    series = ((c(0) + c(1)*z) + (c(2) + c(3)*z)*z2) &
             + ((c(4) + c(5)*z) + (c(6) + c(7)*z)*z2)*(z2*z2)
  end function series

end module ieee_sines
