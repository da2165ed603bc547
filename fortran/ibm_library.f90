! SIN, COS and SQRT as IBM's FORTRAN IV library of 1966 computes them.
module ibm_library
  use, intrinsic :: iso_fortran_env, only: int32, int64
  use hex_float, only: short_float, fault, is_fault, normalised, whole, from_word, to_word, &
                       operator(+), operator(-), operator(*), operator(/)
  implicit none (type, external)
  private
  public :: sine, cosine, ibm_sqrt

  ! Polynomials in r**2 for sin(r pi/4)/r and cos(r pi/4), constant term first.
  type(short_float), parameter :: sine_row(0:3) = [ &
    short_float(1, int(z"40"), int(z"C90FDB")), short_float(-1, int(z"40"), int(z"14ABBC")), &
    short_float(1, int(z"3E"), int(z"A32F62")), short_float(-1, int(z"3D"), int(z"25B368"))]
  type(short_float), parameter :: cosine_row(0:3) = [ &
    short_float(1, int(z"41"), int(z"100000")), short_float(-1, int(z"40"), int(z"4EF4E5")), &
    short_float(1, int(z"3F"), int(z"40EBD6")), short_float(-1, int(z"3E"), int(z"14E5E0"))]

  ! IBM's 4/pi is the long word 41145F306DC9C830. These are its fourteen digits, in
  ! halves whose products with a fraction fit 64 bits.
  integer(int64), parameter :: four_over_pi_high = int(z"145F306", int64)
  integer(int64), parameter :: four_over_pi_low = int(z"DC9C830", int64)
  integer(int32), parameter :: angle_limit = int(z"45C90FDB")  ! pi * 2**18

contains

  elemental type(short_float) function sine(x)
    type(short_float), intent(in) :: x
    call shifted_sine(x, merge(4, 0, x%sign < 0), sine)
  end function sine

  elemental type(short_float) function cosine(x)
    type(short_float), intent(in) :: x
    call shifted_sine(x, 2, cosine)
  end function cosine

  ! y = sin(|x| + eighths * pi/4)
  elemental subroutine shifted_sine(x, eighths, y)
    type(short_float), intent(in) :: x
    integer, intent(in) :: eighths
    type(short_float), intent(out) :: y
    type(short_float) :: angle, r
    integer :: octant

    angle = short_float(1, x%characteristic, x%fraction)
    if (x%fraction < 16**5) angle = normalised(int(x%fraction, int64), 6, x%characteristic)
    y = fault
    if (is_fault(angle)) return
    if (to_word(angle) >= angle_limit) return

    call reduce(angle, octant, r)
    octant = octant + eighths
    if (btest(octant, 0)) r = whole(1) - r
    if (modulo(octant, 4) == 1 .or. modulo(octant, 4) == 2) then
      y = polynomial(cosine_row, r*r)
    else
      y = polynomial(sine_row, r*r)*r
    end if
    if (modulo(octant, 8) >= 4) y = -y
  end subroutine shifted_sine

  ! angle * 4/pi = octant + r
  elemental subroutine reduce(angle, octant, r)
    type(short_float), intent(in) :: angle
    integer, intent(out) :: octant
    type(short_float), intent(out) :: r
    integer(int64) :: p, eight_places

    ! The product has 6 + 13 places. Thirteen leave eight after the largest angle's five digits.
    p = 16*(angle%fraction*four_over_pi_high) + shiftr(angle%fraction*four_over_pi_low, 24)
    eight_places = shiftr(p, min(4*(69 - angle%characteristic), 63))
    octant = int(shiftr(eight_places, 32))
    if (octant == 0) then
      r = normalised(p, 13, angle%characteristic)
    else
      r = normalised(ibits(eight_places, 0, 32), 8, 64)
    end if
  end subroutine reduce

  pure type(short_float) function polynomial(c, z)
    type(short_float), intent(in) :: c(0:3), z
    polynomial = ((z*c(3) + c(2))*z + c(1))*z + c(0)
  end function polynomial

  ! A first guess and two of Newton's steps.
  elemental type(short_float) function ibm_sqrt(x, halve_normalises) result(y)
    type(short_float), intent(in) :: x
    logical, intent(in) :: halve_normalises

    if (x%sign*x%fraction < 0 .or. is_fault(x)) then
      y = fault
    else if (x%fraction == 0) then
      y = whole(0)
    else
      y = first_guess(x)
      y = halve(x/y + y, halve_normalises)
      y = y + halve(x/y - y, halve_normalises)
    end if
  end function ibm_sqrt

  ! The hyperbola a + b/(f + offset) in the fraction f, fitted for each parity of the
  ! characteristic. The sum is made in integers and then read as a word.
  elemental type(short_float) function first_guess(x)
    type(short_float), intent(in) :: x
    integer(int64), parameter :: offset(0:1) = [int(z"0F44546F"), int(z"0E0A7419")]
    integer(int64), parameter :: b(0:1) = [-int(z"193C83"), -int(z"57D15")]
    integer(int64), parameter :: a(0:1) = [int(z"1CE9FE0"), int(z"6DC580")]
    ! IBM shifts x into a register that still holds the address of x. The top bit of that address,
    ! which marks the last argument of a call, stays behind in d.
    integer(int64), parameter :: leaked_bit = 8
    integer(int64) :: d
    integer :: odd

    odd = modulo(x%characteristic, 2)
    d = 16*x%fraction + offset(odd) + leaked_bit
    first_guess = from_word(int(a(odd) + (b(odd)*2_int64**32 + d)/d, int32) &
                            + shiftl((x%characteristic + 65)/2, 24))
  end function first_guess

  ! The one difference between s360 and s370. The first HALVE only shifted.
  elemental type(short_float) function halve(x, normalises)
    type(short_float), intent(in) :: x
    logical, intent(in) :: normalises

    if (normalises) then
      halve = normalised(8_int64*x%sign*x%fraction, 7, x%characteristic)
    else
      halve = short_float(x%sign, x%characteristic, shiftr(x%fraction, 1))
    end if
  end function halve

end module ibm_library
