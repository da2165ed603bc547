! The inner loop's two System/360 operations, which take most of a job's time. Their operands
! are short numbers held exactly in doubles, so that one multiplication aligns each. Whatever is
! unusual goes to hex_float's operators, and the results are always theirs.
module hex_sums
  use, intrinsic :: iso_fortran_env, only: int32, int64, real64
  use hex_float, only: short_float, bias, largest_characteristic, fault, &
                       from_double, to_double, not_a_number, operator(+)
  implicit none (type, external)
  private
  public :: wp, width, lags_ahead, operand, plus, four_sums, no_sums, add_products, totals

  integer, parameter :: wp = real64, width = 2
  ! The compiler does several of plus at once only in a loop of their own.
  integer, parameter :: lags_ahead = 64

  ! Aligned for an addition, a normalised number has seven hex digits, the last being the guard.
  integer(int32), parameter :: least_aligned = 16**6, past_aligned = 16**7
  ! The characteristic at which the guard digit counts ones.
  integer(int32), parameter :: whole_guard = bias + 7
  ! A product has 12 digits and a sum can cancel 6, so up to here underflow can matter.
  integer(int32), parameter :: lowest = 14
  ! In place of a scale for such a sum: so large that no term passes for a small one.
  real(wp), parameter :: no_scale = 1.0e200_wp

  ! The weights of a number's sixth digit and of its guard digit, as shares of its hex_size.
  real(wp), parameter :: sixth_digit = 0.5_wp/16**5, guard_digit = sixth_digit/16
  ! The hex_size of the smallest numbers, and of the largest.
  real(wp), parameter :: least_size = 2*16.0_wp**(0 - bias - 1)
  real(wp), parameter :: greatest_size = 2*16.0_wp**(largest_characteristic - bias - 1)

  ! Four running sums, each kept aligned for its next term.
  type :: four_sums
    integer(int32) :: aligned(4)  ! 16 times the fraction
    integer(int32) :: characteristic(4)
    real(wp) :: scale(4)  ! guard_digits(characteristic), with the sum's sign
  end type four_sums

  type(four_sums), parameter :: no_sums = four_sums(0, 0, no_scale)

contains

  elemental real(wp) function operand(x)
    type(short_float), intent(in) :: x  ! the number
    operand = to_double(x)
  end function operand

  ! How many guard digits make 1 at a characteristic.
  elemental real(wp) function guard_digits(characteristic)
    integer(int32), intent(in) :: characteristic  ! a fault's too
    integer(int32) :: c
    real(wp), parameter :: table(0:fault%characteristic) = &
      [(no_scale, c = 0, lowest), &
       (16.0_wp**(whole_guard - c), c = lowest + 1, largest_characteristic), &
       (no_scale, c = largest_characteristic + 1, fault%characteristic)]

    guard_digits = table(characteristic)
  end function guard_digits

  ! a + b, with no branch, so that the compiler does several at once.
  elemental real(wp) function plus(a, b)
    real(wp), intent(in) :: a, b  ! operands
    real(wp) :: larger, uncut

    larger = max(hex_size(a), hex_size(b))
    uncut = cut(a, larger*guard_digit) + cut(b, larger*guard_digit)
    plus = cut(uncut, hex_size(uncut)*sixth_digit)
    plus = merge(0.0_wp, plus, hex_size(uncut) < least_size)
    plus = merge(not_a_number, plus, max(larger, hex_size(uncut)) > greatest_size)
  end function plus

  ! Twice the weight of the first hex digit: 2 from 1 up to 16. Doubling x makes its exponent
  ! field 1024 to 1027 there, so clearing the field's last two bits and the fraction leaves this.
  elemental real(wp) function hex_size(x)
    real(wp), intent(in) :: x  ! zero gives zero, and a NaN something huge
    integer(int64), parameter :: field_in_fours = int(z"7FC0000000000000", int64)
    hex_size = transfer(iand(transfer(x + x, 0_int64), field_in_fours), x)
  end function hex_size

  ! The multiple of the step that is next to x, toward zero.
  elemental real(wp) function cut(x, step)
    real(wp), intent(in) :: x  ! under 2**31 steps
    real(wp), intent(in) :: step  ! a power of two, whose reciprocal has the mirrored exponent
    integer(int64), parameter :: bits_of_one = transfer(1.0_wp, 0_int64)
    cut = int(x*transfer(2*bits_of_one - transfer(step, 0_int64), x), int32)*step
  end function cut

  ! sums = sums + a*[b, b]. Most terms are a digit or more below their sum, and neither carry nor
  ! cancel. Aligning such a term drops every digit that cutting the product would, so it is
  ! added uncut, with no branch, and the compiler does the four at once.
  pure subroutine add_products(sums, a, b)
    type(four_sums), intent(inout) :: sums  ! the running sums
    real(wp), intent(in) :: a(4), b(width)  ! operands
    integer(int32), parameter :: without_guard = not(15)
    real(wp) :: products(4), term
    integer(int32) :: digits(4), unusual, i

    products = a*[b, b]
    unusual = 0
    do i = 1, 4
      term = products(i)*sums%scale(i)
      term = merge(term, real(past_aligned, wp), abs(term) < least_aligned)
      digits(i) = sums%aligned(i) + int(term, int32)
      ! Negative, unless there are seven digits still.
      unusual = ior(unusual, ior(digits(i) - least_aligned, past_aligned - 1 - digits(i)))
    end do
    if (unusual >= 0) then
      sums%aligned = iand(digits, without_guard)
    else
      call add_plainly(sums, products)
    end if
  end subroutine add_products

  ! The product of two short numbers is exact in a double, and from_double cuts it.
  pure subroutine add_plainly(sums, products)
    type(four_sums), intent(inout) :: sums  ! the running sums
    real(wp), intent(in) :: products(4)  ! a term for each, uncut
    type(short_float) :: total(4)

    total = totals(sums) + from_double(products)
    sums%aligned = 16*total%fraction
    sums%characteristic = total%characteristic
    sums%scale = total%sign*guard_digits(total%characteristic)
  end subroutine add_plainly

  pure function totals(sums)
    type(four_sums), intent(in) :: sums  ! the running sums
    type(short_float) :: totals(4)

    totals%sign = merge(-1, 1, sums%scale < 0)
    totals%characteristic = sums%characteristic
    totals%fraction = sums%aligned/16
  end function totals

end module hex_sums
