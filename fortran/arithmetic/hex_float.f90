! System/360 short floating point, in integers. Nothing rounds: every result is cut.
module hex_float
  use, intrinsic :: iso_fortran_env, only: int32, int64, real64
  implicit none (type, external)
  private
  public :: short_float, bias, fault, is_fault, normalised, whole
  public :: from_word, to_word, from_double, to_double
  public :: operator(+), operator(-), operator(*), operator(/)

  ! The value is sign * fraction / 16**6 * 16**(characteristic - 64).
  type :: short_float
    integer(int32) :: sign  ! 1 or -1
    integer(int32) :: characteristic  ! the power of 16, plus the bias
    integer(int32) :: fraction  ! six hex digits
  end type short_float

  integer(int32), parameter :: bias = 64, largest_characteristic = 127

  ! Where the machine would interrupt, the result is this value, and it spreads like
  ! a NaN. Its characteristic is so large that any sum or product with it overflows.
  type(short_float), parameter :: fault = short_float(1, 1000, 0)
  type(short_float), parameter :: zero = short_float(1, 0, 0)

  ! A double has 52 bits of fraction, and above them an exponent field that is 1023 for 1.
  integer(int32), parameter :: double_places = 52, double_bias = 1023
  real(real64), parameter :: not_a_number = transfer(int(z"7FF8000000000000", int64), 1.0_real64)

  interface operator(+)
    module procedure add
  end interface operator(+)

  interface operator(-)
    module procedure subtract, negate
  end interface operator(-)

  interface operator(*)
    module procedure multiply
  end interface operator(*)

  interface operator(/)
    module procedure divide
  end interface operator(/)

contains

  ! The step that ends every operation. The value is digits / 16**places
  ! * 16**(characteristic - 64), where digits has at most fifteen hex digits.
  elemental type(short_float) function normalised(digits, places, characteristic) result(x)
    integer(int64), intent(in) :: digits  ! with the sign
    integer(int32), intent(in) :: places  ! how many of the digits lie after the point
    integer(int32), intent(in) :: characteristic  ! before normalising; it may be out of range
    integer(int32) :: zeros  ! leading, of the sixteen hex digits in 64 bits

    if (digits == 0) then
      x = merge(fault, zero, characteristic > fault%characteristic/2)
      return
    end if
    zeros = shiftr(leadz(abs(digits)), 2)
    x%sign = merge(-1, 1, digits < 0)
    x%characteristic = characteristic + (16 - zeros) - places
    ! With the first digit moved to the top of 64 bits, the top 24 are the fraction.
    x%fraction = int(shiftr(shiftl(abs(digits), 4*zeros), 64 - 24), int32)
    if (x%characteristic < 0) x = zero
    if (x%characteristic > largest_characteristic) x = fault
  end function normalised

  elemental type(short_float) function add(a, b)
    type(short_float), intent(in) :: a, b  ! the operands

    if (a%characteristic >= b%characteristic) then
      add = add_smaller(a, b)
    else
      add = add_smaller(b, a)
    end if
  end function add

  ! Only one guard digit survives the alignment, so this is not the exact sum, cut.
  elemental type(short_float) function add_smaller(a, b) result(x)
    type(short_float), intent(in) :: a, b  ! a has the larger characteristic
    integer(int32) :: gap, digits

    gap = a%characteristic - b%characteristic
    digits = 16*a%fraction
    if (gap < 7) digits = digits + a%sign*b%sign*shiftr(16*b%fraction, 4*gap)
    x = short_float(a%sign, a%characteristic, shiftr(digits, 4))
    ! Most terms of a long sum neither carry nor cancel, and are done.
    if (digits < 16**6 .or. digits >= 16**7) then
      x = normalised(int(a%sign*digits, int64), 7, a%characteristic)
    end if
  end function add_smaller

  elemental type(short_float) function negate(a)
    type(short_float), intent(in) :: a  ! the operand
    negate = short_float(-a%sign, a%characteristic, a%fraction)
  end function negate

  elemental type(short_float) function subtract(a, b)
    type(short_float), intent(in) :: a, b  ! the operands
    subtract = a + (-b)
  end function subtract

  ! The product is exact, so normalising it serves for normalising the operands.
  elemental type(short_float) function multiply(a, b) result(x)
    type(short_float), intent(in) :: a, b  ! the operands
    integer(int64) :: digits

    digits = int(a%fraction, int64)*b%fraction
    x%sign = a%sign*b%sign
    x%characteristic = a%characteristic + b%characteristic - bias
    ! Normalised operands give twelve digits or eleven.
    if (x%characteristic >= 1 .and. x%characteristic <= largest_characteristic) then
      if (digits >= 16_int64**11) then
        x%fraction = int(shiftr(digits, 24), int32)
        return
      else if (digits >= 16_int64**10) then
        x%fraction = int(shiftr(digits, 20), int32)
        x%characteristic = x%characteristic - 1
        return
      end if
    end if
    x = normalised(x%sign*digits, 12, x%characteristic)
  end function multiply

  elemental type(short_float) function divide(a, b) result(x)
    type(short_float), intent(in) :: a, b  ! the operands
    integer(int32) :: places

    if (b%fraction == 0 .or. is_fault(a)) then
      x = fault
    else
      ! A dividend of thirteen digits leaves at least seven in the quotient.
      places = 5 + shiftr(leadz(a%fraction), 2)
      x = normalised(a%sign*b%sign*(shiftl(int(a%fraction, int64), 4*places)/b%fraction), &
                     places, a%characteristic - b%characteristic + bias)
    end if
  end function divide

  elemental logical function is_fault(x)
    type(short_float), intent(in) :: x  ! the number
    is_fault = x%characteristic > largest_characteristic
  end function is_fault

  ! FORTRAN's conversion of an integer.
  elemental type(short_float) function whole(i)
    integer, intent(in) :: i  ! cut, if it has more than six hex digits
    whole = normalised(int(i, int64), 0, bias)
  end function whole

  ! A word is the sign's bit, seven bits of characteristic and 24 of fraction.
  elemental type(short_float) function from_word(word)
    integer(int32), intent(in) :: word  ! normalised or not
    from_word = short_float(merge(-1, 1, btest(word, 31)), ibits(word, 24, 7), ibits(word, 0, 24))
  end function from_word

  elemental integer(int32) function to_word(x) result(word)
    type(short_float), intent(in) :: x  ! the number
    word = ior(shiftl(x%characteristic, 24), x%fraction)
    if (x%sign < 0 .and. x%fraction /= 0) word = ibset(word, 31)
  end function to_word

  ! Cuts. The doubles are taken apart by their bits: EXPONENT and SCALE are library calls.
  elemental type(short_float) function from_double(double) result(x)
    real(real64), intent(in) :: double  ! any double
    integer(int64) :: bits, significand
    integer(int32) :: power

    bits = transfer(double, bits)
    significand = ibset(ibits(bits, 0, double_places), double_places)
    ! |double| = significand * 2**power. Zero underflows here, and a NaN overflows.
    power = int(ibits(bits, double_places, 11), int32) - double_bias - double_places
    x = normalised(shiftl(significand, modulo(power, 4)), 0, bias + shifta(power, 2))
    if (bits < 0) x = -x
  end function from_double

  ! Exact. A fault becomes a NaN.
  elemental real(real64) function to_double(x) result(double)
    type(short_float), intent(in) :: x  ! the number
    integer(int64) :: unit_bits  ! of the weight of the sixth digit

    if (is_fault(x)) then
      double = not_a_number
    else
      unit_bits = shiftl(int(double_bias + 4*(x%characteristic - bias - 6), int64), double_places)
      double = (x%sign*x%fraction)*transfer(unit_bits, double)
    end if
  end function to_double

end module hex_float
