! Counts the seeded cases in which the inner loop's operations differ from the plain operators,
! which Hercules has checked. The cases crowd the ends of the range and of the fraction.
program quick_sums
  use, intrinsic :: iso_fortran_env, only: int64
  use hex_float, only: short_float, fault, whole, is_fault, to_word, from_double, &
                       operator(+), operator(*)
  use hex_sums, only: operand, plus, four_sums, no_sums, add_products, totals
  implicit none (type, external)
  integer, parameter :: cases = 2000000
  integer(int64) :: state
  integer :: n, wrong, level
  type(short_float) :: a, b, total, found(4)
  type(four_sums) :: sums

  state = 1967
  wrong = 0
  do n = 1, cases
    level = below(128)
    if (below(2) == 0) level = modulo(below(28) - 6, 128)
    total = number(level + below(10) - 2)
    a = number(level + below(5) - 2)
    b = number(62 + below(5))
    sums = no_sums
    call add_products(sums, spread(operand(total), 1, 4), spread(operand(whole(1)), 1, 2))
    call add_products(sums, spread(operand(a), 1, 4), spread(operand(b), 1, 2))
    found = totals(sums)
    if (differ(found(4), total + a*b)) wrong = wrong + 1
    if (differ(from_double(plus(operand(total), operand(a))), total + a)) wrong = wrong + 1
  end do
  write (*, "(i0, 1x, i0)") cases, wrong

contains

  ! Park and Miller's generator.
  integer function below(limit)
    integer, intent(in) :: limit
    state = modulo(48271*state, 2147483647_int64)
    below = int(modulo(state, int(limit, int64)))
  end function below

  type(short_float) function number(characteristic) result(x)
    integer, intent(in) :: characteristic

    x = short_float(1 - 2*below(2), max(0, min(characteristic, 127)), 16**5 + below(15*16**5))
    select case (below(40))
    case (0:7)
      x%fraction = 16**5 + below(20)
    case (8:15)
      x%fraction = 16**6 - 1 - below(20)
    case (16)
      x = whole(0)
    case (17)
      x = fault
    case default
    end select
  end function number

  logical function differ(x, y)
    type(short_float), intent(in) :: x, y
    differ = is_fault(x) .neqv. is_fault(y)
    if (.not. is_fault(y)) differ = differ .or. to_word(x) /= to_word(y)
  end function differ

end program quick_sums
