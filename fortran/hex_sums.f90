! The inner loop's two System/360 operations, which take most of a job's time. Their operands
! are short numbers held exactly in doubles, so that one multiplication aligns each.
module hex_sums
  use, intrinsic :: iso_fortran_env, only: int32, int64, real64
  use hex_float, only: short_float, fault, from_double, to_double, operator(+)
  implicit none (type, external)
  private
  public :: wp, operand, plus, add_products

  integer, parameter :: wp = real64
  ! Up to this characteristic, underflow can matter, and the plain operators take over.
  integer(int32), parameter :: lowest = 14

contains

  elemental real(wp) function operand(x)
    type(short_float), intent(in) :: x
    operand = to_double(x)
  end function operand

  ! How many guard digits make 1 at a characteristic: 16**(7 + 64 - c). Up to the lowest it
  ! is so many that no term passes for a small one.
  elemental real(wp) function guard_digits(characteristic)
    integer(int32), intent(in) :: characteristic
    integer(int32) :: c
    real(wp), parameter :: table(0:fault%characteristic) = &
      [(1.0e200_wp, c = 0, lowest), &
       (16.0_wp**(71 - min(c, 127)), c = lowest + 1, fault%characteristic)]

    guard_digits = table(characteristic)
  end function guard_digits

  elemental real(wp) function plus(a, b)
    real(wp), intent(in) :: a, b
    integer(int64) :: exponent_field
    integer(int32) :: c, digits

    ! The field is 1023 to 1026 from 1 up to 16, where the characteristic is 65.
    exponent_field = max(ibits(transfer(a, 1_int64), 52, 11), ibits(transfer(b, 1_int64), 52, 11))
    c = int(shiftr(exponent_field + 1, 2), int32) - 191
    if (c > lowest .and. c < 127) then
      digits = int(a*guard_digits(c), int32) + int(b*guard_digits(c), int32)
      ! Keep six digits. A sum that cancelled has no more; one that carried has eight.
      if (abs(digits) >= 16**7) then
        digits = digits/256*256
      else if (abs(digits) >= 16**6) then
        digits = digits/16*16
      end if
      plus = digits*guard_digits(2*71 - c)  ! the reciprocal of guard_digits(c)
    else
      plus = to_double(from_double(a) + from_double(b))
    end if
  end function plus

  pure subroutine add_products(totals, a, b)
    type(short_float), intent(inout) :: totals(4)
    real(wp), intent(in) :: a(4), b(4)
    integer :: i

    !GCC$ unroll 4
    do i = 1, 4
      call add_product(totals(i), a(i)*b(i))
    end do
  end subroutine add_products

  ! The product of two short numbers is exact in a double, and has yet to be cut.
  pure subroutine add_product(total, product)
    type(short_float), intent(inout) :: total
    real(wp), intent(in) :: product
    real(wp) :: aligned
    integer(int32) :: digits

    aligned = product*guard_digits(total%characteristic)
    digits = 0
    if (abs(aligned) < 16**6) then
      ! A digit or more below the total: aligning drops every digit that cutting would.
      digits = 16*total%fraction + total%sign*int(aligned, int32)
    else if (abs(aligned) < 16**7) then
      digits = 16*(total%fraction + total%sign*int(aligned/16, int32))
    end if
    ! Most terms neither carry nor cancel.
    if (digits >= 16**6 .and. digits < 16**7) then
      total%fraction = shiftr(digits, 4)
    else
      total = total + from_double(product)
    end if
  end subroutine add_product

end module hex_sums
