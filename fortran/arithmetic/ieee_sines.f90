! SIN and COS in IEEE single precision. These differ from one library to the next, so they are
! computed in double and rounded once.
module ieee_sines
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

  ! Below this a short series stands in for the library, which would double the time of a job.
  ! It rounds to the same single for every argument: tests/builds/fortran/every_sine.f90 tries all.
  real(real32), parameter, public :: series_limit = 256.0_real32

  ! pi/2 in two parts. The first has 33 bits, so its multiples are exact.
  real(real64), parameter :: quarter_turn = 1.57079632673412561417_real64
  real(real64), parameter :: quarter_turn_rest = 6.07710050650619224932e-11_real64
  ! A double of this size has no bit below its units, so adding it rounds to a whole number.
  real(real64), parameter :: rounder = 1.5_real64*2.0_real64**52

  ! Taylor's coefficients, (-1)**n/(2n + 1)! and (-1)**n/(2n)!
  real(real64), parameter :: n(0:7) = [0, 1, 2, 3, 4, 5, 6, 7]
  real(real64), parameter :: signs(0:7) = [1, -1, 1, -1, 1, -1, 1, -1]
  real(real64), parameter :: sine_terms(0:7) = signs/gamma(2*n + 2)
  real(real64), parameter :: cosine_terms(0:7) = signs/gamma(2*n + 1)

contains

  elemental real(real32) function rounded_sin(x)
    real(real32), intent(in) :: x  ! radians

    if (abs(x) < series_limit) then
      rounded_sin = real(sine_ahead(real(x, real64), 0), real32)
    else
      rounded_sin = real(sin(real(x, real64)), real32)
    end if
  end function rounded_sin

  ! The cosine leads the sine by a quarter of a turn.
  elemental real(real32) function rounded_cos(x)
    real(real32), intent(in) :: x  ! radians

    if (abs(x) < series_limit) then
      rounded_cos = real(sine_ahead(real(x, real64), 1), real32)
    else
      rounded_cos = real(cos(real(x, real64)), real32)
    end if
  end function rounded_cos

  ! The sine of x plus some quarters of a turn.
  elemental real(real64) function sine_ahead(x, ahead) result(y)
    real(real64), intent(in) :: x  ! radians, below series_limit
    integer, intent(in) :: ahead  ! how many quarters to add
    real(real64) :: quarters, r  ! x = quarters * pi/2 + r
    integer :: quadrant

    quarters = (x*(1/quarter_turn) + rounder) - rounder
    r = (x - quarters*quarter_turn) - quarters*quarter_turn_rest
    quadrant = modulo(int(quarters) + ahead, 4)
    if (modulo(quadrant, 2) == 0) then
      y = series(sine_terms, r*r)*r
    else
      y = series(cosine_terms, r*r)
    end if
    if (quadrant >= 2) y = -y
  end function sine_ahead

  ! The polynomial with coefficients c, in pairs so that few operations wait for one another.
  pure real(real64) function series(c, z)
    real(real64), intent(in) :: c(0:7), z  ! the constant term first, and the variable
    real(real64) :: z2

    z2 = z*z
    series = ((c(0) + c(1)*z) + (c(2) + c(3)*z)*z2) &
             + ((c(4) + c(5)*z) + (c(6) + c(7)*z)*z2)*(z2*z2)
  end function series

end module ieee_sines
