! SIN and COS for both IEEE precisions. Single-precision sines differ from one library to the
! next, so they are computed in double and rounded once.
module ieee_sines
  use, intrinsic :: iso_fortran_env, only: int32, real32, real64
  implicit none (type, external)
  private
  public :: sine_and_cosine

  interface sine_and_cosine
    module procedure in_single, in_double
  end interface sine_and_cosine

  ! Below this a short series stands in for the library, whose calls took half the time of a job.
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

  pure subroutine in_single(x, sines, cosines)
    real(real32), contiguous, intent(in) :: x(:)  ! radians
    real(real32), contiguous, intent(out) :: sines(:), cosines(:)  ! of x

    ! The series has no branch, so the compiler does several arguments at once.
    if (count(abs(x) < series_limit) == size(x)) then
      call by_series(x, sines, cosines)
    else
      sines = real(sin(real(x, real64)), real32)
      cosines = real(cos(real(x, real64)), real32)
    end if
  end subroutine in_single

  pure subroutine in_double(x, sines, cosines)
    real(real64), contiguous, intent(in) :: x(:)  ! radians
    real(real64), contiguous, intent(out) :: sines(:), cosines(:)  ! of x
    integer :: i

    do i = 1, size(x)
      sines(i) = sin(x(i))
      cosines(i) = cos(x(i))
    end do
  end subroutine in_double

  elemental subroutine by_series(x, sine, cosine)
    real(real32), intent(in) :: x  ! radians, below series_limit
    real(real32), intent(out) :: sine, cosine  ! of x
    real(real64) :: quarters, r  ! x = quarters * pi/2 + r
    real(real32) :: sin_r, cos_r
    integer(int32) :: quadrant

    quarters = (x*(1/quarter_turn) + rounder) - rounder
    r = (x - quarters*quarter_turn) - quarters*quarter_turn_rest
    sin_r = real(series(sine_terms, r*r)*r, real32)
    cos_r = real(series(cosine_terms, r*r), real32)
    quadrant = int(quarters, int32)
    sine = merge(sin_r, cos_r, iand(quadrant, 1) == 0)*(1 - iand(quadrant, 2))
    cosine = merge(cos_r, sin_r, iand(quadrant, 1) == 0)*(1 - iand(quadrant + 1, 2))
  end subroutine by_series

  ! The polynomial with coefficients c, in pairs so that few operations wait for one another.
  pure real(real64) function series(c, z)
    real(real64), intent(in) :: c(0:7), z  ! the constant term first, and the variable
    real(real64) :: z2

    z2 = z*z
    series = ((c(0) + c(1)*z) + (c(2) + c(3)*z)*z2) &
             + ((c(4) + c(5)*z) + (c(6) + c(7)*z)*z2)*(z2*z2)
  end function series

end module ieee_sines
