! The inner loop's two System/360 operations, which take most of a job's time. Their operands
! are short numbers held exactly in doubles, so that one multiplication aligns each. Whatever is
! unusual goes to hex_float's operators, and the results are always theirs.
module hex_sums
  use, intrinsic :: iso_fortran_env, only: int32, int64, real64
  use hex_float, only: short_float, bias, largest_characteristic, fault, whole, &
                       from_double, to_double, operator(+)
  implicit none (type, external)
  private
  public :: wp, operand, plus, four_sums, no_sums, add_products, totals

  integer, parameter :: wp = real64

  ! Aligned for an addition, a normalised number has seven hex digits, the last being the guard.
  integer(int32), parameter :: least_aligned = 16**6, past_aligned = 16**7
  ! The characteristic at which the guard digit counts ones.
  integer(int32), parameter :: whole_guard = bias + 7
  ! A product has 12 digits and a sum can cancel 6, so up to here underflow can matter.
  integer(int32), parameter :: lowest = 14
  ! In place of a scale for such a sum: so large that no term passes for a small one.
  real(wp), parameter :: no_scale = 1.0e200_wp

  ! Four running sums, each kept aligned for its next term.
  type :: four_sums
    integer(int32) :: aligned(4)  ! 16 times the fraction
    integer(int32) :: characteristic(4)
    real(wp) :: scale(4)  ! guard_digits(characteristic), with the sum's sign
  end type four_sums

  type(four_sums), parameter :: no_sums = four_sums(0, 0, no_scale)

contains

  elemental real(wp) function operand(x)
    type(short_float), intent(in) :: x
    operand = to_double(x)
  end function operand

  ! How many guard digits make 1 at a characteristic.
  elemental real(wp) function guard_digits(characteristic)
    integer(int32), intent(in) :: characteristic
    integer(int32) :: c
    real(wp), parameter :: table(0:fault%characteristic) = &
      [(no_scale, c = 0, lowest), &
       (16.0_wp**(whole_guard - c), c = lowest + 1, largest_characteristic), &
       (no_scale, c = largest_characteristic + 1, fault%characteristic)]

    guard_digits = table(characteristic)
  end function guard_digits

  ! a + b
  elemental real(wp) function plus(a, b)
    real(wp), intent(in) :: a, b
    ! A double's exponent field is 1023 to 1026 from 1 up to 16, where the characteristic is 65.
    integer(int32), parameter :: field_to_characteristic = 65 - (1023 + 1)/4
    integer(int64) :: exponent_field
    integer(int32) :: c, digits

    exponent_field = max(ibits(transfer(a, 1_int64), 52, 11), ibits(transfer(b, 1_int64), 52, 11))
    c = int(shiftr(exponent_field + 1, 2), int32) + field_to_characteristic
    if (c > lowest .and. c < largest_characteristic) then
      digits = int(a*guard_digits(c), int32) + int(b*guard_digits(c), int32)
      ! Keep six digits. A sum that cancelled has no more; one that carried has eight.
      if (abs(digits) >= past_aligned) then
        digits = digits/256*256
      else if (abs(digits) >= least_aligned) then
        digits = digits/16*16
      end if
      plus = digits*guard_digits(2*whole_guard - c)  ! the reciprocal of guard_digits(c)
    else
      plus = to_double(from_double(a) + from_double(b))
    end if
  end function plus

  ! sums = sums + a*b. Most terms are a digit or more below their sum, and neither carry nor
  ! cancel. Aligning such a term drops every digit that cutting the product would, so it is
  ! added uncut, with no branch, and the compiler does the four at once.
  pure subroutine add_products(sums, a, b)
    type(four_sums), intent(inout) :: sums
    real(wp), intent(in) :: a(4), b(4)
    integer(int32), parameter :: without_guard = not(15)
    real(wp) :: term
    integer(int32) :: digits(4), unusual, i

    unusual = 0
    do i = 1, 4
      term = (a(i)*b(i))*sums%scale(i)
      term = merge(term, real(past_aligned, wp), abs(term) < least_aligned)
      digits(i) = sums%aligned(i) + int(term, int32)
      ! Negative, unless there are seven digits still.
      unusual = ior(unusual, ior(digits(i) - least_aligned, past_aligned - 1 - digits(i)))
    end do
    if (unusual >= 0) then
      sums%aligned = iand(digits, without_guard)
    else
      call add_plainly(sums, a*b)
    end if
  end subroutine add_products

  ! The product of two short numbers is exact in a double, and from_double cuts it.
  pure subroutine add_plainly(sums, products)
    type(four_sums), intent(inout) :: sums
    real(wp), intent(in) :: products(4)
    type(short_float) :: total(4)

    total = totals(sums) + from_double(products)
    sums%aligned = 16*total%fraction
    sums%characteristic = total%characteristic
    sums%scale = total%sign*guard_digits(total%characteristic)
  end subroutine add_plainly

  pure function totals(sums)
    type(four_sums), intent(in) :: sums
    type(short_float) :: totals(4)

    totals%sign = merge(-1, 1, sums%scale < 0)
    totals%characteristic = sums%characteristic
    totals%fraction = sums%aligned/16
  end function totals

end module hex_sums
